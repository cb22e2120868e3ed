import { LimitError, models, pickModel, resolveParameters } from "@hedgerow/solver";
import { describe, expect, it } from "vitest";
import { MOST_UPLOAD_BYTES, readScenarioFile, SCENARIO_FORMATS, writeScenarioFile } from "../../src";
import { csv, failureOf, file } from "../files";

const farm = pickModel(models, "coppice-farm");
const nodes = Array.from({ length: 70 }, (_, id) => ({
  id,
  parent: id === 0 ? null : Math.max(0, id - 3),
  year: Math.ceil(id / 3) + 1,
  probability: id === 0 ? 1 : 1 / 3,
  price: 40 + id / 7,
}));
const awkward = {
  slug: "awkward",
  name: "=SUM(A1) é",
  description: '\'-2; "quoted"\nand a second line',
  parameters: { uncertainty: { kind: "given", nodes } },
  variants: [
    { name: "+10 %", description: "@home", changes: [{ path: "uncertainty.nodes.69.price", value: 1.234 }] },
    {
      name: "Base",
      description: "",
      changes: [
        { path: "uncertainty.kind", value: "grid" },
        { path: "uncertainty.points", value: 21 },
      ],
    },
    { name: "Label", description: "", changes: [{ path: "policy.efaWeight", value: 0.3 }] },
  ],
};
const cases = [
  ...models.flatMap((model) => model.examples.map((example) => [example.slug, model, example])),
  ["awkward", farm, awkward],
];
const resolved = ({ model, parameters, variants }) =>
  variants.map(({ changes, ...about }) => ({
    ...about,
    values: resolveParameters(model, parameters, changes),
  }));

describe.each(SCENARIO_FORMATS)("%s", (format) => {
  it.each(cases)("round-trips %s", async (_, model, { name, description, parameters, variants }) => {
    const scenario = { model, name, description, parameters: resolveParameters(model, parameters), variants };
    const { bytes } = await writeScenarioFile(scenario, format);
    const back = await readScenarioFile(file("no extension", bytes));
    expect(back).toMatchObject({ name, description });
    expect(back.parameters).toEqual(scenario.parameters);
    expect(resolved(back)).toEqual(resolved(scenario));
  });
});

describe("a document", () => {
  const bomb = `a: &a [1,1,1,1,1,1,1,1,1]\n${[..."bcdefghi"].map((name, index) => `${name}: &${name} [${Array(9).fill(`*${"abcdefgh"[index]}`)}]`).join("\n")}`;

  it.each([
    ["a.json", '{\n  "model": "coppice-farm",\n}', /Line 3, column 1: .*Expected a key/],
    ["a.json", '{"model": "a",\n "model": "b"}', /Line 2, column 2: Duplicate key "model"/],
    ["a.json", "[".repeat(50_000), /limit on nesting/],
    ["a.yaml", "model: a\nmodel: b", /Line 2, column 1: Duplicate key "model"/],
    ["a.yaml", "model: a\nparameters:\n  x: [1", /Line 3, column \d+: This is not valid YAML/],
    ["a.yaml", "model: coppice-farm\nparamters: {}", /paramters: Unknown key/],
    ["a.yaml", `a: ${"[".repeat(5000)}${"]".repeat(5000)}`, /limit on nesting/],
    ["a.yaml", "a: &a [*a]", /limit on (nesting|YAML aliases)/],
    ["a.yaml", bomb, /limit on YAML aliases/],
    [
      "a.yaml",
      "model: coppice-farm\nvariants: [{name: A, changes: {horizon: -1}}]",
      /horizon: In the variant "A"/,
    ],
    ["a.yaml", "model: coppice-farm\nvariants: [{name: A}, {name: a}]", /Two variants are named/],
    ["a.yaml", " \n", /empty/],
  ])("is refused by name (%#)", async (name, text, message) => {
    await expect(readScenarioFile(file(name, text))).rejects.toThrow(message);
  });

  it("may be copied from a web page, with no-break spaces", async () => {
    const text = "model: coppice-farm\nparameters:\n  horizon: 20".replaceAll(" ", "\u00a0");
    expect((await readScenarioFile(file("a.yaml", text))).parameters.horizon).toBe(20);
  });

  it("is refused above the size limit", async () => {
    await expect(readScenarioFile(file("a.json", new Uint8Array(MOST_UPLOAD_BYTES + 1)))).rejects.toThrow(
      LimitError,
    );
  });
});

describe("a sheet", () => {
  const read = (text, options = {}) => readScenarioFile(csv(text), { model: "coppice-farm", ...options });

  it("is read as people type it, in any order of rows", async () => {
    const text =
      "Our farm;;\r\n\r\nPARAMETER;Base;Grid\r\nuncertainty.points;;21\r\nDiscountRate;3,87 %;\r\nUncertainty.Kind;;Price grid\r\nuncertainty.paths;2.000;\r\n;;\r\n";
    const { parameters, variants } = await read(text);
    expect(parameters).toMatchObject({ discountRate: 0.0387, uncertainty: { paths: 2000 } });
    expect(variants[0].changes).toEqual([
      { path: "uncertainty.kind", value: "grid" },
      { path: "uncertainty.points", value: 21 },
    ]);
  });

  it("takes its columns in any order", async () => {
    const { parameters, variants } = await read("Short,base,parameter\n18,20,horizon");
    expect([parameters.horizon, variants[0].changes[0].value]).toEqual([20, 18]);
  });

  it("asks whether a value under the unit % is a percentage", async () => {
    const text = "parameter,unit,value\ndiscountRate,%,0.5";
    expect(await failureOf(read(text))).toMatchObject({
      row: 2,
      column: 3,
      settlement: { option: "shares" },
    });
    expect((await read(text, { shares: "percent" })).parameters.discountRate).toBe(0.005);
  });

  it("offers the models when none is named", async () => {
    const { settlement } = await failureOf(readScenarioFile(csv("parameter,base\nhorizon,20")));
    expect(settlement.choices.map(({ value }) => value)).toEqual(models.map(({ id }) => id));
  });

  it.each([
    ["parameter,base\nhorizn,20", /Row 2, column A: .*Did you mean horizon/],
    ["parameter,base\nhorizon,20\nHorizon,21", /Row 3, column A: horizon is already in row 2/],
    ["parameter,base,Short\nhorizon,20,-1", /Row 2, column C: horizon: .*not -1/],
    ["parameter,base\ndiscountRate,0,05", /Row 2, column C: "05" has no heading/],
    ["parameter,base\nprice.start,50 %", /Row 2, column B: .*is in EUR\/t/],
    ["parameter,base\nprice.start,$50", /is in USD/],
    ["parameter,unit,base\nprice.start,EUR/MWh,50", /Row 2, column B: The unit is given as "EUR\/MWh"/],
    ["parameter,base\nuncertainty.kind,given\nuncertainty.nodes,2 items", /nothing for uncertainty.nodes.0/],
    ["parameter,base\nmodel,wind-portfolio", /is for the model wind-portfolio/],
  ])("names the cell at fault (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
