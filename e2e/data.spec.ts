import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { createScenario } from "./support/api";
import { expect, expectAccessible, test, type User } from "./support/test";

const LOG_MEAN = 4;
const VOLATILITY = 0.2;

/** Twenty years of a monthly price whose log reverts at 1 a year, by its exact transition. */
function simulatePrices(): number[] {
  let state = 7;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const kept = Math.exp(-1 / 12);
  const spread = VOLATILITY * Math.sqrt((1 - kept ** 2) / 2);
  let log = LOG_MEAN;
  return Array.from({ length: 240 }, () => {
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    log = LOG_MEAN + kept * (log - LOG_MEAN) + spread * normal;
    return Math.exp(log);
  });
}

/** With semicolons, decimal commas and two columns that could be the price. */
function history(): string {
  const rows = simulatePrices().map((price, month) => {
    const date = `15.${(month % 12) + 1}.${2000 + Math.floor(month / 12)}`;
    return [date, ...[price, 3 * price].map((value) => value.toFixed(2).replace(".", ","))].join(";");
  });
  return ["Date;Chips;Pellets", ...rows].join("\n");
}

/** On a coarse grid, which solves at once. */
function createFarm(owner: User, name: string): Promise<string> {
  const farm = { model: "coppice-farm", parameters: { uncertainty: { kind: "grid", points: 31 } } };
  return createScenario(owner.api, { teamId: owner.teamId, name, ...farm });
}

async function downloadBy(page: Page, control: Locator): Promise<{ name: string; buffer: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
}

const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });
const choose = (page: Page, name: string, buffer: Buffer): Promise<void> =>
  page.locator("input[type=file]").setInputFiles({ name, buffer, mimeType: "application/octet-stream" });

test("a pasted history calibrates the farm, past a question and a clash", async ({ page, owner }) => {
  const id = await createFarm(owner, "Calibrated farm");
  await page.goto(`/scenario/data/?id=${id}`);
  await choose(page, "large.csv", Buffer.alloc(10 * 2 ** 20 + 1));
  await expect(page.getByText("“large.csv” has 10.1 MB, and the most allowed is 10 MB.")).toBeVisible();

  await page.getByLabel("Or paste from a spreadsheet").fill(history());
  await page.getByRole("button", { name: /^Pellets/ }).click();
  await page.getByRole("button", { name: /^Undo.*Pellets/ }).click();
  await page.getByRole("button", { name: /^Chips/ }).click();
  const estimate = async (name: RegExp): Promise<number> =>
    Number.parseFloat(
      await page
        .getByRole("table", { name: "Estimates" })
        .getByRole("row", { name })
        .locator("td")
        .first()
        .innerText(),
    );
  // Within three standard errors of what made the prices: 0.2 / √20, and 20 % / √480.
  expect(Math.abs((await estimate(/Long-run mean/)) - LOG_MEAN)).toBeLessThan(0.135);
  expect(Math.abs((await estimate(/Volatility/)) - 100 * VOLATILITY)).toBeLessThan(2.8);
  await expect(page.getByRole("figure").locator(".recharts-area-area")).toHaveCount(2);
  await expectAccessible(page);

  await owner.api("mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }", {
    input: { scenarioId: id, baseVersion: 1, changes: [{ path: "price.volatility", value: 0.5 }] },
  });
  await page.getByLabel("Source").fill("A simulated market");
  await button(page, "Apply as a new version").click();
  await expect(page.getByText("Someone else saved version 2 first")).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "Version 2" })).toBeVisible();
  await button(page, "Apply as a new version").click();
  await expect(page.getByText("Saved as version 3.")).toBeVisible();

  const { scenario } = await owner.api(
    "query ($id: ID!) { scenario(id: $id) { latest { parameters } notes { path text } } }",
    { id },
  );
  expect(Math.abs(scenario.latest.parameters.price.volatility - VOLATILITY)).toBeLessThan(0.028);
  expect(scenario.notes).toContainEqual({
    path: "price.volatility",
    text: expect.stringMatching(/240 prices .* Source: A simulated market$/),
  });
});

test("a long table in another currency is filtered, cut to a range and deflated", async ({ page, owner }) => {
  const id = await createFarm(owner, "Farm with a download");
  await page.goto(`/scenario/data/?id=${id}`);
  const rows = ["Barley", "Wheat"].flatMap((item) =>
    simulatePrices().map(
      (price, month) =>
        `Poland,${item},${2000 + Math.floor(month / 12)},${(month % 12) + 1},PLN/t,${price.toFixed(2)}`,
    ),
  );
  await choose(page, "offices.csv", Buffer.from(["Area,Item,Year,Month,Unit,Value", ...rows].join("\n")));
  await button(page, "Wheat").click();
  await expect(page.getByText("The file is in PLN, but the scenario is in EUR.")).toBeVisible();
  await page.getByRole("button", { name: /^Take the PLN amounts/ }).click();
  await page.getByLabel("First date").fill("2005");
  await page.getByText("Take out inflation").click();
  const index = Array.from({ length: 20 }, (_, year) => `${2000 + year}\t${100 + year}`);
  await page.getByLabel("Or paste the index").fill(index.join("\n"));
  await expect(page.getByText(/The prices are deflated/)).toBeVisible();
  await expect(page.getByText("Left out: rows 242–301 (it is before 2005).")).toBeVisible();
  const table = page.getByRole("table", { name: "The table as read" });
  await expect(table.getByRole("columnheader", { name: /Prices/ })).toContainText("Value");
  await expectAccessible(page);

  await button(page, "Apply as a new version").click();
  await expect(page.getByText("Saved as version 2.")).toBeVisible();
  const { scenario } = await owner.api("query ($id: ID!) { scenario(id: $id) { latest { message } } }", {
    id,
  });
  expect(scenario.latest.message).toMatch(/180 prices .* Filter: Item=Wheat\. Unit: PLN\/t\..* deflated/);
});

test("pasted price paths become the farm's tree", async ({ page, owner }) => {
  const id = await createFarm(owner, "Farm with own prices");
  await page.goto(`/scenario/data/?id=${id}&task=paths`);
  const years = Array.from({ length: 24 }, (_, year) => [2030 + year, 50 - year, 50, 50 + year].join("\t"));
  await page.getByLabel("Or paste from a spreadsheet").fill(["Year\tLow\tMiddle\tHigh", ...years].join("\n"));
  await button(page, "Apply as a new version").click();
  await expect(page.getByText("Saved as version 2.")).toBeVisible();

  const { scenario } = await owner.api("query ($id: ID!) { scenario(id: $id) { latest { parameters } } }", {
    id,
  });
  const { kind, nodes } = scenario.latest.parameters.uncertainty;
  expect(kind).toBe("given");
  // Close paths may share their early nodes, but each ends in a leaf of its own.
  const leaves = nodes.filter(({ year }: { year: number }) => year === 24);
  expect(leaves.map(({ price }: { price: number }) => price).sort()).toEqual([27, 50, 73]);
});

test("an exported scenario imports again, into itself and as a new one", async ({ page, owner }) => {
  const id = await createFarm(owner, "Exported farm");
  await owner.api("mutation ($input: CreateVariantInput!) { createVariant(input: $input) { id } }", {
    input: { scenarioId: id, name: "Grant", changes: [{ path: "policy.plantingGrant", value: 517 }] },
  });
  await page.goto(`/scenario/data/?id=${id}&task=files`);
  const workbook = await downloadBy(page, button(page, "Sheet (xlsx)"));
  await choose(page, workbook.name, workbook.buffer);
  await expect(page.getByText("There is nothing to import")).toBeVisible();

  const sheet = await downloadBy(page, button(page, "Sheet (CSV)"));
  await choose(page, sheet.name, Buffer.from(String(sheet.buffer).replace(",517", ",640")));
  await expect(page.getByRole("row", { name: /517 EUR\/ha 640 EUR\/ha/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Import these changes").click();
  await expect(page.getByRole("table", { name: "Designs" })).toContainText("640 EUR/ha");

  await page.goto("/import/");
  await choose(page, workbook.name, workbook.buffer);
  await expect(page.getByLabel("Name")).toHaveValue("Exported farm");
  await page.getByLabel("Name").fill("Imported farm");
  await expectAccessible(page);
  await button(page, "Create scenario").click();
  await expect(page.getByRole("heading", { name: "Imported farm" })).toBeVisible();
  await expect(page.getByRole("table", { name: "Designs" })).toContainText("517 EUR/ha");
});

test("a run downloads, and its query opens in an explorer that no other page loads", async ({
  page,
  owner,
  server,
}) => {
  const scenarioId = await createFarm(owner, "Queried farm");
  const { startRun } = await owner.api(
    "mutation ($input: StartRunInput!) { startRun(input: $input) { id } }",
    {
      input: { scenarioId },
    },
  );
  const requested: string[] = [];
  page.context().on("request", (request) => requested.push(request.url()));
  /** The scripts and style sheets fetched so far that hold GraphiQL or its editor. */
  async function explorerAssets(): Promise<string[]> {
    const assets = [...new Set(requested)].filter((url) => /\.(js|css)$/.test(new URL(url).pathname));
    const texts = await Promise.all(assets.map(async (url) => (await fetch(url)).text()));
    return assets.filter((_, index) => /graphiql-|monaco/i.test(texts[index] ?? ""));
  }

  await page.goto("/");
  await page.getByRole("link", { name: "API", exact: true }).hover();
  await page.goto(`/run/?id=${startRun.id}`);
  await button(page, "Download").click();
  const workbook = await downloadBy(page, page.getByRole("menuitem", { name: "Workbook (xlsx)" }));
  expect(workbook.name).toBe("queried-farm.xlsx");
  expect(workbook.buffer.includes("xl/workbook.xml")).toBe(true);

  await button(page, "Download").click();
  await page.getByRole("menuitem", { name: "Yearly series (IAMC)" }).click();
  await page.getByLabel("Start year").fill("2031");
  await page.getByLabel("Region").fill("Baden & Württemberg");
  const iamc = await downloadBy(page, page.getByRole("dialog").getByRole("button", { name: "Download" }));
  expect(String(iamc.buffer)).toMatch(
    /^Model,Scenario,Region,Variable,Unit,2031,2032,.*\r?\n.*,Baden & Württemberg,/,
  );

  await button(page, "Query this").click();
  await expect(page.getByRole("dialog")).toContainText(`${server.url}/graphql`);
  await expect(page.getByRole("dialog")).toContainText('answer["data"]["run"]["result"]["metrics"]');
  await expectAccessible(page);
  expect(await explorerAssets()).toEqual([]);

  await page.getByRole("link", { name: "Open in the explorer" }).click();
  const execute = page.getByRole("button", { name: "Run operation" });
  const response = page.locator(".result-window");
  await expect(page.locator(".graphiql-query-editor")).toContainText("RunMetrics");
  await execute.click();
  await expect(response).toContainText(/"key":\s"uptake"/);

  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name: "Follow the team's changes live" }).click();
  await expect(page.locator(".graphiql-query-editor")).toContainText("teamChanged");
  await execute.click();
  await expect(response).toContainText("CATCH_UP");
  await createFarm(owner, "Announced");
  await expect(response).toContainText("Announced");

  // Only a worker that has loaded, and knows the schema, can mark a field that does not exist.
  await page.goto(`/api-explorer/?${new URLSearchParams({ query: "{ viewer { shoeSize } }" })}`);
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expectAccessible(page);
  expect(await explorerAssets()).not.toEqual([]);
  expect(requested.filter((url) => /^(http|ws)/.test(url) && !url.startsWith(`${server.url}/`))).toEqual([]);
});
