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
