import { publishBrief } from "./support/briefs";
import { field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

test("an analyst goes from a question to a brief, in the order of the tabs", async ({
  page,
  owner,
  newVisitor,
}) => {
  const design = (letter: string) => page.getByRole("region", { name: `Design ${letter}` });

  await test.step("the first page asks, and offers every model and template", async () => {
    await page.goto("/");
    await expect(page.getByRole("heading", { name: "What do you want to find out?" })).toBeVisible();
    const questions = page.getByRole("list", { name: "Questions" });
    const { models } = await owner.api("{ models { question } }");
    for (const { question } of models)
      await expect(questions.getByRole("link", { name: question })).toBeVisible();
    await expectAccessible(page);
    await questions.getByRole("button", { name: /forest/i }).click();
    await expect(page.getByRole("region", { name: "1. The baseline" })).toBeVisible();
    await page.getByRole("link", { name: "Choose another question" }).click();
    await questions.getByRole("link", { name: /plantation worth/ }).click();
  });

  await test.step("one page takes a baseline and two designs, and keeps them through a reload", async () => {
    await field(page, "Planting cost").fill("3000");
    const grant = design("B").getByRole("textbox", { name: "Planting grant", exact: true });
    await grant.fill("0");
    await page.getByRole("button", { name: "Compare the designs" }).click();
    await expect(page.getByText("Design B is the same as the baseline.")).toBeVisible();
    await grant.fill("900");
    await page.getByLabel("Name of the scenario").fill("Poplar for the minister");
    await page.reload();
    await expect(grant).toHaveValue("900");
    await expect(field(page, "Planting cost")).toHaveValue("3000");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Compare the designs" }).click();
  });

  const sentence = await test.step("the comparison opens by itself", async () => {
    await expect(page.getByRole("button", { name: "Publish as a brief" })).toBeEnabled();
    const { comparison } = await owner.api(
      `query ($id: ID!) { comparison(scenarioId: $id) {
        findings { sentence } designs { name result { metrics(keys: ["npv"]) { value } } }
      } }`,
      { id: new URL(page.url()).searchParams.get("id") },
    );
    const [baseline, , second] = comparison.designs;
    expect(second.name).toContain("900");
    // A grant that is paid at planting adds itself to the plantation's value.
    expect(second.result.metrics[0].value - baseline.result.metrics[0].value).toBeCloseTo(900, 6);
    await expect(page.getByText(comparison.findings.sentence)).toBeVisible();
    return comparison.findings.sentence;
  });

  await test.step("a stress test is a question", async () => {
    const steps = page.getByRole("navigation", { name: "Scenario" }).locator("[data-step]");
    await expect(steps).toHaveText(["Assumptions", "Designs", "Comparison", "Stress tests", "Brief"]);
    await openTab(page, "Stress tests");
    await page.getByRole("link", { name: "Which design holds up if we are wrong?" }).click();
    await page.getByLabel("Futures", { exact: true }).selectOption("64");
    await page.getByRole("button", { name: "Start study" }).click();
    await expect(page.getByText(/^At a worth of .* of 64 futures\./)).toBeVisible({ timeout: 120_000 });
  });

  await test.step("the brief opens on a phone, without an account", async () => {
    await openTab(page, "Comparison");
    const link = await publishBrief(page);
    const reader = await newVisitor();
    await reader.setViewportSize({ width: 390, height: 844 });
    await reader.goto(link);
    await expect(reader.getByText(sentence)).toBeVisible();
    await expectAccessible(reader);
  });
});
