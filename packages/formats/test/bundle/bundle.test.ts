import { expect, it } from "vitest";
import { compareWithBundle, readBundle, writeBundle } from "../../src";
import { file, textOf } from "../files";
import { run } from "../run";

function edited(edit) {
  const document = JSON.parse(textOf(writeBundle(run, { hedgerowVersion: "1.0.0" })));
  edit(document);
  return readBundle(file("run.json", JSON.stringify(document)));
}

it("matches its own result, however that is worded", async () => {
  const bundle = await edited(({ result }) => Object.assign(result, { answer: "Reworded." }));
  expect(bundle.parameters).toEqual(run.parameters);
  expect(compareWithBundle(bundle, run.result)).toMatchObject({ matches: true, differences: [] });
});

it("names each value that differs or is absent", async () => {
  const { metrics, series } = run.result;
  const bundle = await edited(({ result }) => {
    result.metrics.pop();
    result.series[0].y[1] += 0.01;
  });
  const { matches, differences } = compareWithBundle(bundle, run.result);
  expect(matches).toBe(false);
  expect(differences.map(({ path }) => path)).toEqual([
    `metrics.${metrics.at(-1).key}`,
    `series.${series[0].key}.y.1`,
  ]);
});

it("matches although a later engine reports more than the bundle holds", async () => {
  const bundle = await edited(({ result }) => result.series.pop());
  const older = { ...bundle, engineVersion: bundle.model.engineVersion - 1 };
  expect(compareWithBundle(older, run.result).matches).toBe(true);
});

it.each([
  [{ format: "other" }, /not a run bundle/],
  [{ formatVersion: 2 }, /reads bundles of version 1/],
  [{ result: {} }, /result.metrics: The bundle is damaged/],
])("refuses %o", async (change, message) => {
  await expect(edited((document) => Object.assign(document, change))).rejects.toThrow(message);
});
