import { expect, it } from "vitest";
import { hedgerow, scratchFile } from "../command";

const file = scratchFile("poplar.json", {
  model: "risk-adjusted-npv",
  variants: [{ name: "Grant", changes: { "policy.plantingGrant": 1300 } }],
});
// Without a grant, planting is worth -1,226.96 EUR/ha to the careful grower.
const growers = scratchFile(
  "growers.csv",
  "name,group,count,riskAversion\nCareful,a,300,0.002\nFearful,b,100,0.02\n",
);
const withGrowers = (command, ...flags) => hedgerow([command, file, "--population", growers, ...flags]);

it("solves, compares and traces a table of investors", async () => {
  const [table, compared, curve] = await Promise.all([
    withGrowers("run", "--variant", "Grant", "--table", "investors"),
    withGrowers("compare", "--json"),
    withGrowers("supply", "--lever", "policy.plantingGrant", "--to", "1300", "--steps", "3", "--json"),
  ]);
  expect(table.stdout).toMatch(/\nCareful,a,300,1,1,1300,73\.0\d*\r?\nFearful,b,100,0,0,0,0/);
  const { metrics, incidence } = JSON.parse(compared.stdout).designs[1];
  expect(metrics).toMatchObject({
    uptake: { value: 300, unit: "ha" },
    publicCost: { value: 390_000, unit: "EUR" },
  });
  expect(incidence.kinds.map(({ count }) => count)).toEqual([0, 300, 0, 100]);
  expect(JSON.parse(curve.stdout).levels[2].neededCost / 300).toBeCloseTo(1227, 0);
}, 120_000);

it("names a bad cell and its file", async () => {
  const bad = scratchFile("bad.csv", "name,count\nA,many\n");
  const { code, stderr } = await hedgerow(["run", file, "--population", bad]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/bad\.csv: Row 2, column B: "many"/);
}, 120_000);
