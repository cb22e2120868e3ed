import { models, pickModel, resolveParameters } from "@hedgerow/solver";
import { expect, it } from "vitest";
import { pastedText, readPopulation, readScenarioFile, writePopulation, writeScenarioFile } from "../../src";

const model = pickModel(models, "coppice-farm");
const scenario = { model, parameters: resolveParameters(model) };
const read = (text, options) => readPopulation(pastedText(text), scenario, options);
const set = (settings) => Object.entries(settings).map(([path, value]) => ({ path, value }));

it("matches columns by path or label, in a file as a spreadsheet leaves it", async () => {
  const { investors, columns, warnings } = await read(
    "Farms of the county;;;\n\nName;Group;Count;farm.labour;Discount rate;Planting cost (€/ha);Notes\n" +
      "Höhe;small;1.200,5;380;4,5 %;;steep\nTal;;3;;;2.900,5;\nTotal;;1.203,5;;;;\n",
  );
  expect(investors).toEqual([
    {
      name: "Höhe",
      group: "small",
      count: 1200.5,
      changes: set({ "farm.labour": 380, discountRate: 0.045 }),
    },
    { name: "Tal", group: "", count: 3, changes: set({ "coppice.plantingCost": 2900.5 }) },
  ]);
  expect(columns.map(({ path }) => path)).toEqual(["farm.labour", "discountRate", "coppice.plantingCost"]);
  expect(warnings).toEqual(['The column "Notes" was left out.', "Row 6 is a total, and was left out."]);
});

it("takes units from a row below the headings", async () => {
  const { investors } = await read("name,count,discountRate\n,farms,[%]\nA,2,4", { shares: "percent" });
  expect(investors).toEqual([{ name: "A", group: "", count: 2, changes: set({ discountRate: 0.04 }) }]);
});

it.each([
  ["name,count,farm.labour\nA,1,400\nB,1,lots", /^Row 3, column C: "lots"/],
  ["name,count,farm.labour\nA,1,n/a", /^Row 2, column C: .*leave the cell empty/],
  ["name,count,discountRate\nA,1,5", /^Row 2, column C: Discount rate must be .* not 5/],
  ["name,count\nA,-2", /^Row 2, column B: Count must be/],
  ["name,count,farm.labour\nA,,400", /^Row 2, column B: The count is empty/],
  ["name,farm.labor\nA,1", /^Row 1, column B: .*Did you mean farm.labour/],
  ["name,seed\nA,1", /^Row 1, column B: .*cannot differ/],
  ["name,margin\nA,1", /^Row 1, column B: .*may mean farm.crops.0.margin or/],
  ["name,farm.land,farm.land\nA,90,90", /^Row 1, column C: .*second column/],
  ["name,farm.land\nA,100\nB,20", /^Row 3/],
  ["name,Planting cost (USD/ha)\nA,100", /USD/],
  ["name,discountRate (%)\nA,4", /may be a percentage or a fraction/],
  ["name,count\n", /No investor follows/],
  ["1,2\n3,4", /No row is a header/],
  [`name\n${"A\n".repeat(10_001)}`, /10,001, and the limit is 10,000/],
])("refuses a bad table, and says where (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

const population = {
  investors: [
    {
      name: "=1+1",
      group: "a, b",
      count: 0.125,
      changes: set({ "farm.plots": [5, 7.5], "price.logMean": 3.125 }),
    },
    {
      name: "007",
      group: "",
      count: 1200,
      changes: set({ "uncertainty.kind": "grid", "uncertainty.points": 31, discountRate: 0.031 }),
    },
  ],
  spread: [{ path: "discountRate", distribution: "normal", mean: 1, sd: 0.1, relative: true }],
  targeting: [{ group: "a, b", path: "policy.plantingGrant", value: 900 }],
};
const parameters = resolveParameters(model, { population });

it.each(["csv", "xlsx"])("reads back the table and the scenario that it wrote as %s", async (format) => {
  const table = await writePopulation({ model, parameters }, format);
  const { investors } = await readPopulation({ name: `farms.${format}`, ...table }, scenario);
  expect(investors).toEqual(
    population.investors.map((row) => ({ ...row, changes: expect.arrayContaining(row.changes) })),
  );

  const variants = [
    { name: "More", description: "", changes: set({ "population.targeting.0.value": 1250.5 }) },
  ];
  const sheet = await writeScenarioFile({ model, parameters, variants }, format);
  expect(await readScenarioFile({ name: `farms.${format}`, ...sheet }, {})).toMatchObject({
    parameters,
    variants,
  });
});
