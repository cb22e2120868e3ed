import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { createScenario } from "./support/api";
import { field, openTab } from "./support/pages";
import { expect, expectAccessible, test, type User } from "./support/test";

/** Now or never: an investor builds exactly if the cost, less the grant, is below the value of 100. */
const SOURCE = `format: 1
title: Build or not
question: Who builds?
currency: EUR
uptakeUnit: projects
years: 1
discountRate: 0
parameters:
  grant: { label: Grant, unit: EUR, default: 0, min: 0, max: 100, lever: true }
  cost: { label: Building cost, unit: EUR, default: 100, min: 0, max: 1000 }
  worth: { label: Value of the project, unit: EUR, default: 100, min: 0, max: 1000 }
states:
  waiting: { label: Waiting }
  built: { label: Built }
moves:
  build: { label: Build, from: waiting, to: built, cash: worth - cost, support: grant, uptake: 1 }
`;

async function createRegion(owner: User, name: string): Promise<string> {
  const { teamId } = owner;
  const create = "mutation ($input: CreateModelInput!) { createModel(input: $input) { id } }";
  const { createModel } = await owner.api(create, { input: { teamId, source: SOURCE } });
  return createScenario(owner.api, { teamId, name, model: createModel.id });
}

const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole("button", { name, exact: true });
const rowsOf = (page: Page, table: string): Locator =>
  page.getByRole("table", { name: table }).locator("tbody tr");

function paste(cell: Locator, text: string): Promise<void> {
  return cell.evaluate((input, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

async function downloaded(page: Page, menu: Locator, item: string): Promise<string> {
  await menu.click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: item }).click(),
  ]);
  return readFile(await download.path(), "utf8");
}

test("a region is typed and pasted, and a targeted grant shows who gains", async ({ page, owner }) => {
  const id = await createRegion(owner, "Typed region");
  await page.goto(`/scenario/edit/?id=${id}`);
  await button(page, "Add an investor").click();
  await button(page, "Add a column").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Building cost/ })
    .click();
  await paste(
    field(page, "Name, row 1"),
    "Coast\tlarge\t10\t80\r\nHills\tsmall\t20\t110\r\nMoor\tsmall\t30\tdear\r\n",
  );
  await expect(page.getByRole("table", { name: "Investors" })).toContainText("“dear” is not a number.");
  await field(page, "Building cost, row 3").fill("150");
  await button(page, "Copy Moor").click();
  await expect(field(page, "Name, row 4")).toHaveValue("Moor 2");
  await button(page, "Remove Moor 2").click();
  await expect(page.getByText("3 rows in 2 groups, with a count of 60 in all.")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Save version").click();
  await page.getByText("Saved as version 2").waitFor();

  await page.goto(`/scenario/variant/?id=${id}`);
  await field(page, "Variant name").fill("Small only");
  await page.getByLabel("For the group").selectOption("small");
  await button(page, "Target a lever").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Grant/ })
    .click();
  await field(page, "Grant (small)").fill("20");
  await button(page, "Save and run").click();

  await expect(rowsOf(page, "By investor")).toHaveCount(3);
  await page
    .getByRole("table", { name: "By investor" })
    .getByRole("button", { name: /^Support received/ })
    .click();
  await expect(rowsOf(page, "By investor").first()).toContainText("Hills");
  const investors = page.getByRole("region", { name: "Investors" });
  expect(await downloaded(page, button(investors, "Download"), "By investor (CSV)")).toContain(
    "Hills,small,20,1,1,20,10",
  );
  await expectAccessible(page);

  await openTab(page, "Comparison");
  const takers = rowsOf(page, "Who takes up under “Small only”");
  await expect(takers.filter({ hasText: "Are moved" }).getByRole("cell")).toHaveText([
    "20",
    "20",
    "400",
    "100",
  ]);
  await expect(rowsOf(page, "Public cost over all years").last()).toContainText("400");
  await expectAccessible(page);

  await page.goto(`/scenario/studies/new/?id=${id}&kind=supply-curve`);
  await page.getByRole("textbox", { name: /^To/ }).fill("60");
  await field(page, "Levels").fill("4");
  await button(page, "Start study").click();
  // At 60 all build, and need only 20 × 10 + 30 × 50 of the 3,600.
  await expect(rowsOf(page, "Level by level").last().getByRole("cell")).toHaveText([
    "60",
    "50",
    "3,600",
    "1,700",
    "1,900",
  ]);
  await expectAccessible(page);
});

test("a large table is uploaded past a bad cell, spread, kept over a reload and downloaded", async ({
  page,
  owner,
}) => {
  const id = await createRegion(owner, "Uploaded region");
  const lines = Array.from(
    { length: 10_000 },
    (_, at) => `Farm ${at + 1};Ward ${at % 4};2;${50 + (at % 100)},5`,
  );
  const choose = (rows: string[]): Promise<void> =>
    page.locator("input[type=file]").setInputFiles({
      name: "farms.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(["name;group;count;Building cost", ...rows].join("\n")),
    });
  await page.goto(`/scenario/edit/?id=${id}`);
  await button(page, "Upload or paste a table").click();
  await choose(lines.with(41, "Farm 42;Ward 1;2;lots"));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Row 43, column D");
  await choose(lines);
  await expect(page.getByText("Read 10,000 rows in 4 groups, with a count of 20,000 in all.")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Use these rows").click();

  await button(page, "Spread this: Value of the project").click();
  const spread = page.getByRole("dialog", { name: "Spread of Value of the project" });
  await spread.getByLabel("Distribution", { exact: true }).selectOption("normal");
  await spread.getByLabel("Standard deviation").fill("10");
  // 1.645 deviations either way.
  await expect(spread).toContainText("Nine investors in ten lie between 83.6 EUR and 116 EUR");
  await expectAccessible(page);
  await button(spread, "Done").click();
  await expect(page.getByRole("region", { name: "Save" })).toContainText("Choose at most 10 draws");
  await page.getByRole("textbox", { name: /^Draws/ }).fill("4");

  await page.getByLabel("Find investors").fill("farm 9876");
  await field(page, "Building cost, row 9876").fill("77");
  await page.reload();
  await page.getByLabel("Find investors").fill("farm 9876");
  await expect(field(page, "Building cost, row 9876")).toHaveValue("77");
  await button(page, "Save version").click();
  await page.getByText("Saved as version 2").waitFor();

  await openTab(page, "History");
  await expect(page.getByRole("cell", { name: "10,000 rows with a count of 20,000" })).toBeVisible();
  await page.goto(`/scenario/data/?id=${id}&task=investors`);
  const table = await downloaded(page, button(page, "Download"), "Saved table (CSV)");
  expect(table.trim().split("\n")).toHaveLength(10_001);
  expect(table).toContain("Farm 9876,Ward 3,2,77");
  await expectAccessible(page);
});
