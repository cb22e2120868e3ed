import { defaultsOf, models, pickModel } from "@hedgerow/solver";
import { expect, it } from "vitest";
import { readScenarioFile, SCENARIO_FORMATS, writeScenarioFile } from "../../src";
import { file } from "../files";

const model = pickModel(models, "risk-adjusted-npv");
const NAMES = [
  "Notes",
  "Source",
  "comment",
  "Description",
  "Help",
  "Unit",
  "units",
  "Label",
  "base",
  "Value",
  "parameter",
  "path",
  "model",
  "name",
  "NA",
  "None",
  "-20% price",
  "=1+1",
  "'quoted",
  "# 1",
  "007",
  "2030",
  "a;b|c",
  "true",
];

it.each(SCENARIO_FORMATS)("keeps any name of a variant through %s", async (format) => {
  const variants = NAMES.map((name, index) => ({
    name,
    description: "",
    changes: index % 2 ? [] : [{ path: "riskAversion", value: 0.004 }],
  }));
  const { bytes } = await writeScenarioFile({ model, parameters: defaultsOf(model), variants }, format);
  expect((await readScenarioFile(file(`a.${format}`, bytes))).variants).toEqual(variants);
});

it("tells a variant named Notes from a column of notes", async () => {
  const namesWith = async (cell) =>
    (
      await readScenarioFile(
        file("a.csv", `parameter,label,unit,base,Notes\nmodel,,,${model.id},\nriskAversion,,,0,${cell}`),
      )
    ).variants.map(({ name }) => name);
  expect([await namesWith("0.004"), await namesWith("From the survey")]).toEqual([["Notes"], []]);
});

it("says that the quotes around a number are the cause", async () => {
  const text = `model: ${model.id}\nparameters:\n  price: {volatility: "0.15"}`;
  await expect(readScenarioFile(file("a.yaml", text))).rejects.toThrow(
    /The quotes make it text: write 0.15 without/,
  );
});
