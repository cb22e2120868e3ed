import { expect, it } from "vitest";
import { parse } from "yaml";
import { templates } from "../../../language/src/templates";
import { readScenarioFile, writeScenarioFile } from "../../src";

const { text } = templates.find(({ slug }) => slug === "smallest");
const read = (name, content) => readScenarioFile({ name, bytes: new TextEncoder().encode(content) });

it.each(["json", "yaml"])("carries a text through %s, comments and all", async (format) => {
  const scenario = await read("model.yaml", text);
  expect(scenario.variants.length).toBeGreaterThan(0);
  const { bytes } = await writeScenarioFile(scenario, format);
  const again = await readScenarioFile({ name: `scenario.${format}`, bytes });
  expect(again.model.written.text).toBe(text);
  expect(again).toEqual(scenario);
});

it.each([0, 2, "\t"])("reads a model inline in JSON that is indented by %j", async (indent) => {
  const { model } = await read("scenario.json", JSON.stringify({ model: parse(text) }, null, indent));
  expect(model.written.digest).toBe((await read("model.yaml", text)).model.written.digest);
});

it("follows no path unless it is given a reader", async () => {
  await expect(read("scenario.yaml", "model: model.yaml")).rejects.toThrow("an upload cannot follow");
});

it.each(["csv", "xlsx"])(
  "carries the designs through a %s sheet, which needs the text beside it",
  async (format) => {
    const scenario = await read("model.yaml", text);
    const sheet = { name: `designs.${format}`, bytes: (await writeScenarioFile(scenario, format)).bytes };
    const readModelFile = async (name) => ({ name, bytes: new TextEncoder().encode(text) });
    expect(await readScenarioFile(sheet, { model: scenario.model })).toEqual(scenario);
    expect(await readScenarioFile(sheet, { model: "model.yaml", readModelFile })).toEqual(scenario);
    await expect(readScenarioFile(sheet)).rejects.toThrow("whose text it does not hold");
    await expect(readScenarioFile(sheet, { model: "coppice-farm" })).rejects.toThrow("not coppice-farm");
  },
);
