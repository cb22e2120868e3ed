import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Api } from "./support/api";
import { publishBrief } from "./support/briefs";
import { editorOf, replace, resultOf, select } from "./support/editor";
import { designRow, field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const idOf = (page: Page) => new URL(page.url()).searchParams.get("id")!;

async function sourceOf(api: Api, id: string): Promise<string> {
  return (await api("query ($id: ID!) { model(id: $id) { source } }", { id })).model.source;
}

async function save(page: Page, message: string): Promise<void> {
  await page.getByLabel("What you changed, and why").fill(message);
  await button(page, "Save").click();
}

async function upload(page: Page, name: string, content: string | Buffer, by = "Upload YAML"): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, by).click();
  await (await chooser).setFiles({ name, mimeType: "application/yaml", buffer: Buffer.from(content) });
}

test("two editors take a template to a published brief", async ({ page, owner, invite, newVisitor }) => {
  const bea = await invite("EDITOR", "Bea");
  const dialog = page.getByRole("dialog");
  await page.goto("/models/");
  await link(page, "New model").first().click();
  await expect(page.getByRole("list", { name: "Templates" }).getByRole("listitem")).toHaveCount(6);
  await expectAccessible(page);
  await link(page, "A solar park under five kinds of support").click();
  await expect(resultOf(page)).toContainText("Up to date");
  await expect(resultOf(page)).toContainText(/12[01],\d{3}/);
  await button(page, "Create model").click();
  await expect(page.getByText("Version 1", { exact: true })).toBeVisible();
  const id = idOf(page);
  await bea.page.goto(page.url());
  await expect(resultOf(page)).toContainText("Up to date");

  await test.step("a slip is underlined, and completion works in the broken text", async () => {
    await page.getByRole("button", { name: /^Move “Build”/ }).click();
    await expect(page.locator(".cm-activeLine")).toHaveText("  build:");
    await replace(
      page,
      "  repealRate:",
      "  bonus: { label: Early bonus, unit: EUR/MW, default: 0, min: 0, lever: true }\n  repealRate:",
    );
    await select(page, "grant * outlay");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type(" + if(year < 3, bon, 0)");
    await expect(page.locator(".cm-lintRange-error")).toHaveText("bon");
    await expect(resultOf(page)).toContainText("From before your last edit");
    await expect(button(page, "Save")).toBeDisabled();
    await expectAccessible(page);
    await page.getByRole("list", { name: "Problems" }).getByRole("button").click();
    await page.keyboard.press("ControlOrMeta+ArrowRight");
    await page.keyboard.type("u");
    await page.getByRole("option", { name: /bonus.*Early bonus: a lever/ }).waitFor();
    await page.getByRole("option", { name: /bonus.*Early bonus: a lever/ }).click();
    await expect(resultOf(page)).toContainText("Up to date");
    await editorOf(page).getByText("bonus", { exact: true }).last().hover();
    await expect(page.getByText("Early bonus: a lever")).toBeVisible();
  });

  await test.step("the unsaved text survives a reload, and its save reaches a colleague", async () => {
    await page.reload();
    await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
    await save(page, "A bonus for early parks");
    await expect(bea.page.getByText("Owner saved version 2: A bonus for early parks")).toBeVisible();
    await select(bea.page, "Early bonus");
    await expect(editorOf(bea.page)).toContainText("Early bonus");
  });

  await test.step("edits to different lines merge", async () => {
    await replace(page, "default: 700000", "default: 650000");
    await replace(bea.page, "default: 12000", "default: 11000");
    await save(bea.page, "Cheaper upkeep");
    await expect(page.getByText("Bea saved version 3 while you were editing")).toBeVisible();
    await save(page, "Cheaper panels");
    await expect(page.getByText("Saved as version 4, merged")).toBeVisible();
    expect(await sourceOf(owner.api, id)).toMatch(/default: 650000[\s\S]*default: 11000[\s\S]*bonus, 0/);
    await expect(bea.page.getByText("Version 4", { exact: true })).toBeVisible();
  });

  await test.step("edits to one line open side by side", async () => {
    await replace(page, "default: 55", "default: 50");
    await replace(page, "lasts: 25", "lasts: 24");
    await replace(bea.page, "default: 55", "default: 52");
    await save(bea.page, "This year's price");
    await expect(bea.page.getByText("Saved as version 5")).toBeVisible();
    await save(page, "Shorter life");
    await expect(dialog).toContainText(/Bea saved first.*default: 55.*default: 52.*default: 50/);
    await dialog.getByRole("radio", { name: "Theirs, by Bea" }).check();
    await expectAccessible(page);
    await button(page, "Save with these choices").click();
    await expect(page.getByText("Saved as version 6")).toBeVisible();
    await expect(page.getByText("Not saved", { exact: true })).toBeHidden();
    expect(await sourceOf(owner.api, id)).toMatch(/default: 52[\s\S]*lasts: 24/);
  });

  await test.step("a colleague's save is brought into an unsaved text, and edits that fail together are shown", async () => {
    await expect(bea.page.getByText("Version 6", { exact: true })).toBeVisible();
    await replace(page, "lasts: 24", "lasts: 23");
    await replace(bea.page, "default: 52", "default: 53");
    await save(bea.page, "A newer price");
    await button(page, "Bring it into my text").click();
    await save(page, "Shorter still");
    await expect(page.getByText("Saved as version 8")).toBeVisible();
    expect(await sourceOf(owner.api, id)).toMatch(/default: 53[\s\S]*lasts: 23/);

    // Both add the same key, in different places.
    await expect(bea.page.getByText("Version 8", { exact: true })).toBeVisible();
    await replace(page, "format: 1", "format: 1\nstepsPerYear: 1");
    await replace(bea.page, "years: 35", "years: 35\nstepsPerYear: 1");
    await save(bea.page, "Yearly steps");
    await expect(bea.page.getByText("Saved as version 9")).toBeVisible();
    await save(page, "Yearly steps too");
    await expect(dialog).toContainText('"stepsPerYear" is given twice');
    const saved = await sourceOf(owner.api, id);
    expect(saved.match(/stepsPerYear/g)).toHaveLength(1);
    await button(page, "Back to my text").click();
    await upload(page, "saved.yaml", saved, "Replace from a file");
    await expect(editorOf(page)).toContainText(/format: 1title.*years: 35stepsPerYear: 1/);
    await bea.page.close();
  });

  await link(page, "Read as a document").click();
  await expect(page.getByText("It takes the investor from “Waiting” to “Running”.")).toBeVisible();
  await expect(page.getByRole("table", { name: "Levers" })).toContainText("Early bonus");
  await expectAccessible(page);

  await test.step("the new lever is compared with an old one, and published", async () => {
    await button(page, "New scenario").click();
    await dialog.getByLabel("Start from").selectOption("");
    await button(page, "Create scenario").click();
    await page.waitForURL(/\/scenario\//);
    const scenario = idOf(page);
    for (const [name, lever, value] of [
      ["Bonus", "Early bonus", "100000"],
      ["Grant", "Capital grant", "15"],
    ] as const) {
      await page.goto(`/scenario/variant/?id=${scenario}`);
      await field(page, lever).fill(value);
      await field(page, "Variant name").fill(name);
      await page.getByRole("button", { name: "Save and run" }).click();
      await expect(designRow(page, name)).toContainText("Solved");
    }
    await openTab(page, "Comparison");
    const address = await publishBrief(page, { title: "A bonus or a grant" });
    await expectAccessible(page);
    const reader = await newVisitor();
    await reader.goto(address);
    const effects = reader.getByRole("table", { name: "Effects against the baseline" });
    for (const name of ["Bonus", "Grant"]) await expect(effects).toContainText(name);
    await expectAccessible(reader);
  });
});

test("a file becomes a model with a history, a discussion and an archive", async ({
  page,
  owner,
  invite,
}) => {
  const { modelTemplates } = await owner.api("{ modelTemplates { slug source } }");
  const smallest: string = modelTemplates.find(({ slug }) => slug === "smallest").source;
  const title = "Build <b>now</b> or later";
  const file = `\uFEFF${smallest.replace("Build now or later", title).replaceAll("\n", "\r\n")}`;
  await page.goto("/models/");

  await test.step("a faulty file is refused, or opens with its problems", async () => {
    await upload(page, "old.yaml", Buffer.from("title: Förster", "latin1"));
    await expect(page.getByText("“old.yaml” is not text in UTF-8.")).toBeVisible();
    await upload(page, "slip.yaml", smallest.replace("to: built", "to: bilt"));
    await expect(page.getByRole("list", { name: "Problems" })).toContainText('Unknown state "bilt"');
    await link(page, "Models").click();
    await expect(page.getByText("You began “Build now or later”")).toBeVisible();
  });

  await upload(page, "smallest.yaml", file);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  const id = idOf(page);
  const download = page.waitForEvent("download");
  await button(page, "Download").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(file);

  await test.step("what only solving can find is marked at its line too", async () => {
    await replace(page, "worth - cost", "worth - cost / grant");
    await expect(page.getByRole("list", { name: "Problems" })).toContainText(/Line 27: .*by zero/);
    await replace(page, "cost / grant", "cost - 500");
    await page.keyboard.press("ControlOrMeta+End");
    await expect(page.getByText("No errors")).toBeVisible();
    await page.keyboard.press("ControlOrMeta+s");
    await expect(page.getByText("Saved as version 2")).toBeVisible();
    expect(await sourceOf(owner.api, id)).toBe(file.replace("worth - cost", "worth - cost - 500"));
  });

  await link(page, "Discussion").click();
  await page.getByLabel("Comment on the model").fill("Why 500?");
  await button(page, "Comment").click();
  await expect(page.getByRole("list", { name: "Threads" })).toContainText("Why 500?");
  await link(page, "Activity").click();
  await page.getByRole("link", { name: `commented on “${title}”` }).click();
  await expect(page.getByRole("list", { name: "Threads" })).toContainText("Why 500?");
  await page.goBack();
  await page.getByRole("link", { name: `saved version 2 of “${title}”` }).click();
  await expect(page.getByRole("insertion").locator("mark")).toHaveText(" - 500");
  await expectAccessible(page);
  await button(page, "Restore version 1").click();
  await expect(page.getByText("Version 1 is back, as version 3.")).toBeVisible();
  expect(await sourceOf(owner.api, id)).toBe(file);

  await test.step("a viewer reads, on a phone too", async () => {
    const { page: phone } = await invite("VIEWER", "Vic");
    await phone.setViewportSize({ width: 390, height: 800 });
    await link(phone, "Models").click();
    await link(phone, title).last().click();
    await expect(phone.getByRole("article")).toContainText("They stay here for good.");
    await link(phone, "Text").click();
    await expect(resultOf(phone)).toContainText("Up to date");
    await editorOf(phone).press("x");
    await expect(editorOf(phone)).toHaveText(/^# The smallest/);
    await expect(button(phone, "Save")).toBeHidden();
    expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(phone);
  });

  await link(page, "Scenarios").click();
  await button(page, "New scenario").click();
  await page.getByRole("dialog").getByLabel("Model").selectOption(id);
  await expect(page.getByRole("dialog").getByLabel("Name")).toHaveValue("A small or a large grant");
  await page.goto("/models/");
  await link(page, title).waitFor();
  await link(page, title).click();
  await button(page, "Model actions").click();
  await page.getByRole("menuitem", { name: "Archive" }).click();
  await expect(page.getByText("Read only")).toBeVisible();
  await link(page, "Models").click();
  await button(page, "Archived").click();
  await expect(link(page, title)).toBeVisible();
  await expectAccessible(page);
  await link(page, title).click();
  await button(page, "Bring back").click();
  await expect(button(page, "New scenario")).toBeVisible();
});
