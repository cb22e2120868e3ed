import { createScenario } from "./support/api";
import { publishBrief } from "./support/briefs";
import { designRow, field, openTab, shownFigure } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const FARM = { model: "coppice-farm", name: "Farm in forints", example: "farm-weak-market" };

test("the farm goes in forints from the form to a published brief", async ({ page, owner, newVisitor }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...FARM });
  const dialog = page.getByRole("dialog");
  await page.goto(`/scenario/?id=${id}`);
  await page.getByRole("button", { name: "Run Grant of 1,000 EUR/ha" }).click();
  await expect(designRow(page, "Grant of 1,000 EUR/ha")).toContainText("Solved");
  const inEuros = await shownFigure(page, "Grant of 1,000 EUR/ha", "Public cost");

  await test.step("naming the currency converts nothing, and says so", async () => {
    await openTab(page, "Assumptions");
    await page.getByRole("combobox", { name: "Currency" }).selectOption("HUF");
    await expect(page.getByText("setting the currency converts nothing")).toBeVisible();
    await expect(field(page, "Planting cost")).toHaveValue("2875");
    await expect(field(page, "Planting cost")).toHaveAccessibleDescription(/^HUF\/ha/);
    await page.getByRole("button", { name: "Discard" }).click();
    await dialog.getByRole("button", { name: "Discard" }).click();
  });

  await test.step("a conversion shows what each amount will become", async () => {
    await page.getByRole("button", { name: "Scenario actions" }).click();
    await page.getByRole("menuitem", { name: "Convert at a rate" }).click();
    await page.getByLabel("New currency").selectOption("HUF");
    await page.getByLabel("What 1 EUR buys").fill("400");
    await expect(
      dialog.getByRole("row", { name: "Planting cost 2,875 EUR/ha 1,150,000 HUF/ha" }),
    ).toBeVisible();
    await expectAccessible(page);
    await dialog.getByRole("button", { name: "Convert" }).click();
    await expect(field(page, "Planting cost")).toHaveValue("1 150 000");
  });

  await test.step("the form speaks of prices, and asks about a number that reads in two ways", async () => {
    await expect(field(page, "Long-run price")).toHaveValue("20160.2");
    await expect(page.getByText("the model uses 15,120 HUF/t")).toHaveCount(2);
    await expect(page.getByRole("figure", { name: "The futures that these values give" })).toContainText(
      "HUF/t",
    );
    await field(page, "Reconversion grant").fill("12.500");
    await page.getByRole("button", { name: "I mean 12500" }).click();
    await expect(field(page, "Reconversion grant")).toHaveValue("12500");
    await expectAccessible(page);
  });

  await openTab(page, "Comparison");
  await expect(page.getByText("Reconversion grant: 12,500 HUF/ha")).toBeVisible();
  const link = await publishBrief(page, {
    beforePublishing: () => expect(page.getByText("The brief will not have them")).toBeVisible(),
  });

  await openTab(page, "Designs");
  await expect(designRow(page, "Grant of 400,000 HUF/ha")).toContainText("Solved");
  const inForints = await shownFigure(page, "Grant of 400,000 HUF/ha", "Public cost");
  expect(inForints / inEuros).toBeCloseTo(400, 0);

  const reader = await newVisitor();
  await reader.setViewportSize({ width: 390, height: 800 });
  await reader.goto(link);
  const best = reader
    .getByRole("table", { name: "Effects against the baseline" })
    .locator("tbody tr")
    .first();
  await best.scrollIntoViewIfNeeded();
  await expect(best).toContainText("1. ");
  await expect(best).toBeInViewport({ ratio: 0.99 });
  await expect(reader.locator("body")).toContainText("HUF per ha");
  expect(await reader.locator("body").innerText()).not.toContain("EUR");
});
