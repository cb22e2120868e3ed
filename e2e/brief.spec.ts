import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { createScenario } from "./support/api";
import { publishBrief } from "./support/briefs";
import { field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const HEADLINE = "Pay at planting <b>& nowhere else</b>.";
const SAVE = "mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }";

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const sidewaysScroll = (page: Page) => page.evaluate("document.documentElement.scrollWidth - innerWidth");

test("a brief is previewed, published as seen, downloaded and given a new edition", async ({
  page,
  owner,
  newVisitor,
}) => {
  const { teamId, api } = owner;
  const scenarioId = await createScenario(api, { teamId, model: "risk-adjusted-npv", name: "Poplar" });
  await api("mutation ($input: CreateVariantInput!) { createVariant(input: $input) { id } }", {
    input: { scenarioId, name: "Grant", changes: [{ path: "policy.plantingGrant", value: 900 }] },
  });
  const ranges = [
    { path: "riskAversion", low: 0, high: 0.003 },
    { path: "riskFreeRate", low: 0.02, high: 0.06 },
  ];
  await api("mutation ($input: StartRobustnessInput!) { startRobustness(input: $input) { id } }", {
    input: { scenarioId, name: "Other growers", ranges, samples: 32 },
  });
  await page.goto(`/scenario/compare/?id=${scenarioId}`);

  const preview = page.getByRole("article", { name: "Preview" });
  let previewed: string[] = [];
  const linesOf = (text: string) =>
    text.split("\n").filter((line) => !/^(Download for Word|Print|)$/.test(line.trim()));
  const link = await publishBrief(page, {
    title: "Support for poplar",
    headline: HEADLINE,
    text: "Growers fear the price.",
    async beforePublishing() {
      await page.getByRole("checkbox", { name: "Scorecard" }).uncheck();
      await page.getByLabel("Robustness study").selectOption({ label: "Other growers" });
      await page.reload();
      await expect(field(page, "Headline")).toHaveValue(HEADLINE);
      await expect(region(page, "If the assumptions are wrong")).toBeVisible();
      await expect(region(page, "Scorecard")).toHaveCount(0);
      await expectAccessible(page);
      previewed = await preview.locator("h1, h2, h3, p, li, table, dl").allTextContents();
    },
  });

  const reader = await newVisitor();
  await test.step("a stranger reads the preview's very words, the author's first", async () => {
    await reader.goto(link);
    await expect(reader.getByRole("main").locator("h1, h2, h3, p, li, table, dl")).toHaveText(previewed);
    const lines = linesOf(await reader.getByRole("main").innerText());
    const at = lines.indexOf("Support for poplar");
    expect(lines.slice(at + 2, at + 5)).toEqual([
      HEADLINE,
      "Growers fear the price.",
      "What the comparison shows",
    ]);
    await expect(region(reader, "How far to trust it")).toContainText("The decision is now or never");
    await expect(region(reader, "How far to trust it")).toContainText("still the paper's");
    await expectAccessible(reader);
  });

  await test.step("and takes it to Word", async () => {
    const [download] = await Promise.all([
      reader.waitForEvent("download"),
      reader.getByRole("button", { name: "Download for Word" }).click(),
    ]);
    expect(download.suggestedFilename()).toBe("support-for-poplar.docx");
    const parts = unzipSync(await readFile(await download.path()));
    expect(strFromU8(parts["word/document.xml"]!)).toContain("Pay at planting &lt;b&gt;&amp; nowhere else");
    expect(Object.keys(parts).some((name) => name.startsWith("word/charts/"))).toBe(true);
  });

  await test.step("a new edition follows the scenario, and asks for a second look", async () => {
    await openTab(page, "Brief");
    await expectAccessible(page);
    await page.getByRole("button", { name: "New edition of “Support for poplar”" }).click();
    await expect(preview).toContainText(HEADLINE);
    await field(page, "What has changed").fill("Planting costs more.");
    const changes = [{ path: "plantation.plantingCost", value: 3100 }];
    await api(SAVE, { input: { scenarioId, baseVersion: 1, changes } });
    await expect(page.getByRole("alert").filter({ hasText: "Run it again, or leave it out" })).toBeVisible();
    await expect(page.getByRole("button", { name: "Publish", exact: true })).toBeDisabled();
    await page.getByLabel("Robustness study").selectOption({ label: "None" });
    await expect(preview).toContainText("3,100 EUR/ha");
    await page.getByRole("button", { name: "I have checked" }).click();
    await field(page, "Headline").fill("Pay more at planting.");
    await page.getByRole("button", { name: "Publish", exact: true }).click();
    await expect(page.getByLabel("Link to the brief")).toHaveValue(link);
  });

  await test.step("on a phone, the link opens the new edition and leads to the old", async () => {
    await reader.setViewportSize({ width: 390, height: 800 });
    await reader.reload();
    await expect(reader.getByText("Pay more at planting.")).toBeInViewport();
    await expect(region(reader, "Editions")).toContainText("Planting costs more.");
    await reader.getByRole("link", { name: "Edition 1" }).click();
    await expect(reader.getByText("This is edition 1, which has been replaced.")).toBeVisible();
    await expect(reader.getByText(HEADLINE)).toBeVisible();
    await expect.poll(() => sidewaysScroll(reader)).toBe(0);
    await expectAccessible(reader);
  });
});
