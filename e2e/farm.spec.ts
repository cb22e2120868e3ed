import { readFileSync } from "node:fs";
import { apiAt, createScenario } from "./support/api";
import { designRow, field, shownFigure } from "./support/pages";
import { hedgerow } from "./support/server";
import { expect, expectAccessible, PASSWORD, test } from "./support/test";

const VARIANT = "EFA coefficient of 1";

test("a variant of the paper's farm gives one answer in the browser, the API and the command line, and outlasts a restart", async ({
  page,
  server,
  owner,
  newVisitor,
}) => {
  await test.step("make the paper's farm", async () => {
    await page.goto("/");
    await page.getByRole("button", { name: "New scenario" }).click();
    await page.getByLabel("Start from").selectOption({ label: "Example: Coppice farm of the paper" });
    await expectAccessible(page);
    await page.getByRole("button", { name: "Create scenario" }).click();
    await page.getByRole("link", { name: "Add variant" }).click();
  });

  await test.step("bad input is named at its field", async () => {
    await page.getByLabel("Variant name").fill(VARIANT);
    const grant = field(page, "Planting grant");
    await grant.fill("1,500");
    await expect(grant).toHaveAccessibleDescription(/Do you mean 1500 or 1\.5/);
    await grant.fill("-5");
    await expect(grant).toHaveAccessibleDescription(/-5/);
    await expect(grant).toHaveAttribute("aria-invalid", "true");
    await page.getByRole("button", { name: "Reset Planting grant" }).click();
    await expect(grant).toHaveAttribute("aria-invalid", "false");
  });

  await test.step("a draft survives a reload", async () => {
    await field(page, "EFA weight of coppice").fill("1,0");
    await page.reload();
    await expect(field(page, "EFA weight of coppice")).toHaveValue("1");
    await expect(page.getByLabel("Variant name")).toHaveValue(VARIANT);
    await expectAccessible(page);
  });

  const gain = await test.step("the gain rises from about 20,843 to about 28,842 EUR", async () => {
    await page.getByRole("button", { name: "Save and run" }).click();
    await expect(designRow(page, VARIANT)).toContainText("Solved");
    await expect(designRow(page, "Baseline")).toContainText("Solved");
    const shown = await shownFigure(page, VARIANT, "Gain from coppice");
    // The two figures come from a fine price grid. A tree of 100 leaves meets them within a thousandth.
    const baseline = await shownFigure(page, "Baseline", "Gain from coppice");
    expect(Math.abs(baseline / 20_843 - 1)).toBeLessThan(0.001);
    expect(Math.abs(shown / 28_842 - 1)).toBeLessThan(0.001);
    return shown;
  });

  await test.step("the tree is drawn, and answers to the keyboard", async () => {
    const tree = page.getByRole("figure", { name: `Price tree: ${VARIANT}` });
    await tree.getByRole("application").press("ArrowRight");
    await expect(tree).toContainText("Year 2:");
    await expectAccessible(page);
    for (const [item, start] of [
      ["Data as CSV", "Node,Parent,Year"],
      ["Image as SVG", "<svg"],
      ["Image as PNG", "PNG"],
    ] as const) {
      await tree.getByRole("button", { name: "Download" }).click();
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("menuitem", { name: item }).click(),
      ]);
      expect(readFileSync(await download.path(), "utf8").slice(0, 20)).toContain(start);
    }
  });

  await test.step("a token and the command line give the same result", async () => {
    const { createApiToken } = await owner.api(
      'mutation { createApiToken(input: { name: "Script", readOnly: true }) { secret } }',
    );
    const { variant } = await apiAt(server.url, { authorization: `Bearer ${createApiToken.secret}` })(
      'query ($id: ID!) { variant(id: $id) { changes { path value } latestRun { result { answer metrics(keys: ["gain"]) { value } } } } }',
      { id: new URL(page.url()).searchParams.get("variant") },
    );
    const { answer, metrics } = variant.latestRun.result;
    expect(variant.changes).toEqual([{ path: "policy.efaWeight", value: 1 }]);
    expect(Math.round(metrics[0].value)).toBe(gain);
    await expect(page.getByText(answer)).toBeVisible();

    const printed = await hedgerow(
      "run",
      "examples/farm-paper.yaml",
      "--set",
      "policy.efaWeight=1",
      "--json",
    );
    expect(printed).toContain(JSON.stringify(answer));
    expect(printed).toContain(String(metrics[0].value));
  });

  await test.step("it is all there after a restart, and the open page catches up", async () => {
    await server.restart();
    await owner.api(
      'mutation ($id: ID!) { updateScenario(input: { scenarioId: $id, name: "Farm, renamed" }) { id } }',
      { id: new URL(page.url()).searchParams.get("id") },
    );
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Farm, renamed");

    const again = await newVisitor();
    await again.goto(page.url());
    await again.getByLabel("Email address").fill(owner.email);
    await again.getByLabel("Password").fill(PASSWORD);
    await again.getByRole("button", { name: "Sign in" }).click();
    await expect(again.getByRole("heading", { name: `Result of “${VARIANT}”` })).toBeVisible();
    expect(await shownFigure(again, VARIANT, "Gain from coppice")).toBe(gain);
  });
});

test("the weak market gives its areas and costs", async ({ page, owner }) => {
  const id = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "coppice-farm",
    name: "Weak market",
    example: "farm-weak-market",
  });
  await page.goto(`/scenario/?id=${id}`);
  await page.getByRole("button", { name: "Run all" }).click();
  for (const [design, area, cost] of [
    ["No EFA credit", 0, 0],
    ["Baseline", 3.3, 0],
    ["Full EFA credit", 9.6, 0],
    ["Grant of 500 EUR/ha", 8.1, 3603],
    ["Grant of 1,000 EUR/ha", 9.9, 8913],
  ] as const) {
    await expect(designRow(page, design)).toContainText("Solved");
    const { metricRows } = await owner.api(
      'query ($id: ID!) { metricRows(scenarioId: $id, keys: ["uptake"]) { design value } }',
      { id },
    );
    const { value } = metricRows.find((row: { design: string }) => row.design === design);
    expect(value).toBeCloseTo(area, 1);
    expect(await shownFigure(page, design, "Area planted")).toBeCloseTo(value, 2);
    expect(await shownFigure(page, design, "Public cost")).toBe(cost);
  }

  await test.step("a run is cross-checked in one click", async () => {
    await page.getByRole("link", { name: "Run details" }).click();
    await page.getByRole("button", { name: "Check against a scenario tree" }).click();
    const gain = page
      .getByRole("table", { name: "This run against its cross-check" })
      .getByRole("row", { name: "Gain from coppice" });
    await expect(gain.getByRole("cell")).toHaveText([/^775method ± \d/, /\d/, /\d/, "EUR"]);
  });

  await test.step("a new version makes it stale, and says why", async () => {
    await owner.api("mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }", {
      input: { scenarioId: id, baseVersion: 1, changes: [{ path: "farm.land", value: 120 }] },
    });
    await expect(page.getByRole("row", { name: "Farm land" })).toContainText(/100\sha120\sha/);
  });
});
