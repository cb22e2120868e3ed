import { expect, it } from "vitest";
import { changes } from "../../../api/test/client";
import { startTestServer } from "../../../api/test/harness";
import { hedgerow, scratchFile } from "../command";

// Without a grant, this grower's net present value is -491.88 EUR/ha.
const grants = { Small: 300, Enough: 600, Generous: 900 };
const variants = Object.entries(grants).map(([name, grant]) => ({
  name,
  changes: { "policy.plantingGrant": grant },
}));
const file = scratchFile("poplar.json", { model: "risk-adjusted-npv", variants });
const json = async (...args) => JSON.parse((await hedgerow([...args, "--json"])).stdout);
const server = await startTestServer();

it("compare gives the ranking of the API", async () => {
  const user = await server.user("analyst", "Energy");
  const model = "risk-adjusted-npv";
  const { id: scenarioId } = await user.mutate("createScenario", {
    teamId: user.teamId,
    name: "Poplar",
    model,
  });
  for (const variant of variants)
    await user.mutate("createVariant", { scenarioId, name: variant.name, changes: changes(variant.changes) });
  const started = await user.mutate("startComparison", { scenarioId }, "designs { run { id } }");
  for (const { run } of started.designs) await user.finished(run.id);

  for (const measure of ["uptake", "privateValue"]) {
    const { findings } = await user.ask(
      `query($scenarioId: ID!, $measure: String) { comparison(scenarioId: $scenarioId) { findings(measure: $measure) {
        sentence measure { key better } method { couldChangeVerdict } designs { name best effect { rank costPerUnit windfallShare } } } } }`,
      { scenarioId, measure },
    );
    const printed = await json("compare", file, "--measure", measure);
    expect(findings.measure).toEqual({ key: measure, better: "MORE" });
    expect(printed.sentence).toBe(findings.sentence);
    expect(printed.best).toBe(findings.designs.find(({ best }) => best).name);
    expect(printed.designs).toMatchObject(findings.designs.map(({ name, effect }) => ({ name, ...effect })));
  }
});

it("compare prints the best design first, and CSV with the baseline", async () => {
  const text = await hedgerow(["compare", file]);
  expect(text.stdout).toMatch(/Baseline.*\n +1 +Enough.*\n +2 +Generous.*\n +Small/);
  const { stdout } = await hedgerow(["compare", file, "--variant", "enough", "--csv"]);
  expect(stdout).toMatch(/^design,uptake \(fraction\),.*,rank\nBaseline,0,.*\nEnough,1,.*,1\n$/);
});

it("sweep takes a range or a list for each lever", async () => {
  const levers = [
    "--lever",
    "policy.plantingGrant",
    "--from",
    "0",
    "--to",
    "600",
    "--steps",
    "3",
    "--vary",
    "plantation.plantingCost=2875,2775",
  ];
  const { cells } = await json("sweep", file, ...levers, "--metric", "npv");
  expect(cells).toHaveLength(6);
  for (const { parameters, metrics } of cells)
    expect(metrics.npv.value).toBeCloseTo(
      -491.88 + parameters["policy.plantingGrant"] + 2875 - parameters["plantation.plantingCost"],
      1,
    );
});

it("sensitivity moves the assumptions too", async () => {
  const { bars } = await json("sensitivity", file, "--metric", "npv");
  expect(bars.find(({ path }) => path === "plantation.plantingCost").swing).toBeCloseTo(0.4 * 2875, 6);
  expect(bars.map(({ path }) => path)).toContain("policy.plantingGrant");
});

it("frontier finds the cheapest mix", async () => {
  const levers = ["--vary", "policy.plantingGrant=0:1000:5", "--vary", "policy.annualPayment=0,100"];
  const { cheapestForUptake } = await json("frontier", file, ...levers, "--uptake", "1");
  expect(cheapestForUptake.design).toMatchObject({ at: [2, 0], publicCost: 500 });
});

it("robustness gives each grant the share of costs at which it is just enough", async () => {
  // The grower plants below a cost of 2,383.12 plus the grant, so each grant is best over 300 of the 1,200 EUR/ha.
  const found = await json(
    "robustness",
    file,
    "--vary",
    "plantation.plantingCost=2300:3500",
    "--worth",
    "2000",
    "--samples",
    "128",
  );
  expect(found.designs.map(({ name }) => name)).toEqual(["Baseline", ...Object.keys(grants)]);
  for (const { chanceBest } of found.designs) expect(Math.abs(chanceBest - 0.25)).toBeLessThan(0.02);
  expect(found.importance).toMatchObject([{ path: "plantation.plantingCost", total: expect.closeTo(1, 6) }]);
  expect(found.valueOfInformation).toBe(Math.min(...found.designs.map(({ meanRegret }) => meanRegret)));
});

it.each([
  [
    ["sweep", "--vary", "plantation.plantingCost=-5:10"],
    /^--lever plantation.plantingCost: Planting cost must be .*, not -5\./,
  ],
  [["sweep", "--vary", "plantation.plantingCost=1,000"], /write 1000 for 1,000/],
  [["frontier", "--lever", "policy.plantingGrant"], /^--lever: Name 2 or more levers/],
  [
    ["robustness", "--vary", "plantation.plantingCots=1:2"],
    /^--vary: plantation.plantingCots: .*Did you mean plantation.plantingCost\?/,
  ],
  [["compare", "--measure", "nvp"], /^--measure: There is no metric "nvp"\. Did you mean npv\?/],
])("%j exits with 2 and names the flag", async ([command, ...flags], message) => {
  const { code, stdout, stderr } = await hedgerow([command, file, ...flags]);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});
