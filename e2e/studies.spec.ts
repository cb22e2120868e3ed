import type { Page } from "@playwright/test";
import { createScenario } from "./support/api";
import { designRow, field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const POPLAR = { model: "risk-adjusted-npv", name: "Poplar studies" };

const box = (page: Page, parameter: string) => page.getByRole("group", { name: parameter, exact: true });

async function start(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Start study" }).click();
  await expect(page.getByText("Finished", { exact: true })).toBeVisible();
}

test("each kind of study answers its question, and a point becomes a variant", async ({ page, owner }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...POPLAR });
  const ask = async (question: string) => {
    await openTab(page, "Stress tests");
    await page.getByRole("link", { name: question }).click();
  };

  // The model's closed form, which no study reads.
  await owner.api("mutation ($id: ID!) { startRun(input: { scenarioId: $id }) { id } }", { id });
  let breakEven = Number.NaN;
  await expect(async () => {
    const query = "query ($id: ID!) { scenario(id: $id) { latestRun { result { metrics { key value } } } } }";
    const { metrics } = (await owner.api(query, { id })).scenario.latestRun.result;
    breakEven = metrics.find(({ key }: { key: string }) => key === "breakEvenGrant").value;
  }).toPass();
  await page.goto(`/scenario/studies/?id=${id}`);

  await test.step("a sweep of two axes is a heat map", async () => {
    await ask("How does the result change over a range?");
    await box(page, "Planting grant").getByLabel("Number of values").fill("7");
    await page.getByRole("button", { name: "Add a parameter" }).click();
    await page.getByRole("button", { name: /^Price volatility/ }).click();
    await box(page, "Price volatility").getByRole("button", { name: "List" }).click();
    await box(page, "Price volatility").getByLabel("Values (%").fill("22; 25; 30; 35; 40; 45");
    await expect(page.getByText("42 points.")).toBeVisible();
    await expectAccessible(page);
    await start(page);
    await expect(page.getByText(/^Over 42 points, /)).toBeVisible();
    const map = page.getByRole("application", { name: /heat map/ });
    await map.press("ArrowRight");
    await map.press("ArrowRight");
    const value = (500 - breakEven).toPrecision(3);
    await expect(page.getByRole("status").filter({ hasText: "500 EUR/ha" })).toContainText(`${value} EUR/ha`);
    await expectAccessible(page);
  });

  await test.step("a tornado puts the widest bar first", async () => {
    await ask("Which assumptions matter most?");
    await box(page, "Planting grant").getByLabel("High").fill("90000");
    await expectAccessible(page);
    await start(page);
    await expect(page.getByText(/^Planting grant matters most: /)).toBeVisible();
    await expect(page.getByRole("img", { name: /tornado/ })).toContainText(
      /\dPlanting grant0 EUR\/ha90,000 EUR\/ha/,
    );
    await expectAccessible(page);
  });

  await test.step("a goal seek finds the break-even grant", async () => {
    await ask("How much support reaches a target?");
    await page.getByLabel("Result", { exact: true }).selectOption("npv");
    await expect(field(page, "Target (EUR/ha)")).toHaveValue("0");
    await field(page, "To (EUR/ha)").fill("0");
    await page.getByRole("button", { name: "Start study" }).click();
    await expect(field(page, "To (EUR/ha)")).toHaveAccessibleDescription(/must end above its start/);
    await expectAccessible(page);
    await field(page, "To (EUR/ha)").fill("3000");
    await start(page);
    const found = page.getByRole("status").filter({ hasText: "Bracket" });
    await expect(found).toContainText("there");
    const shown = await found.getByRole("definition").first().innerText();
    expect(Number.parseFloat(shown.replaceAll(",", ""))).toBeCloseTo(breakEven, 2);
    await expectAccessible(page);
  });

  await test.step("a frontier's design becomes a variant", async () => {
    await ask("Which mix does most for the money?");
    await box(page, "Planting grant").getByLabel("Number of values").fill("31");
    await box(page, "Yearly payment").getByLabel("Number of values").fill("2");
    await expectAccessible(page);
    await start(page);
    const best = page.getByRole("region", { name: "The best within a budget" });
    await best.getByLabel("Budget").fill("-1");
    await expect(best).toContainText("No design tried fits");
    const cheapest = page.getByRole("region", { name: "The cheapest for an uptake" });
    await cheapest.getByLabel("Land planted, at least").fill("100");
    const name = `Planting grant: ${(Math.ceil(breakEven / 100) * 100).toLocaleString("en-GB")} EUR/ha`;
    await cheapest.getByRole("button", { name: `Keep as variant: ${name}` }).click();
    await expect(cheapest.getByRole("link", { name: "Open variant" })).toBeVisible();
    await expectAccessible(page);
    await cheapest.getByRole("link", { name: "Open variant" }).click();
    await expect(designRow(page, name)).toBeVisible();
  });

  await test.step("the list holds the answers, and archives", async () => {
    await page.goto(`/scenario/studies/?id=${id}`);
    const entries = page.getByRole("region", { name: "Studies of this scenario" }).getByRole("listitem");
    await expect(entries).toHaveCount(4);
    await expect(entries.last()).toContainText("Over 42 points");
    await expectAccessible(page);
    await entries
      .last()
      .getByRole("button", { name: /^Archive/ })
      .click();
    await expect(entries).toHaveCount(3);
    await page.getByRole("button", { name: "Archived" }).click();
    await expect(entries).toContainText(["Over 42 points"]);
  });
});
