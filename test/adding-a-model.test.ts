import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { metricOf, resolveParameters, solve } from "@hedgerow/solver";
import { compareDesigns } from "@hedgerow/solver/comparison";
import { checkStudy, runStudy } from "@hedgerow/solver/studies";
import { afterAll, expect, it } from "vitest";

// Inside the checkout, so that its imports resolve.
mkdirSync("dist-test", { recursive: true });
const folder = mkdtempSync(resolve("dist-test/guide-"));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(
  `${folder}/model.ts`,
  /```ts\n(.*?)```/s.exec(readFileSync("docs/adding-a-model.md", "utf8"))[1],
);
const { solarRoof: model } = await import(`${folder}/model.ts`);

async function design(name, changes) {
  const parameters = resolveParameters(model, {}, changes);
  return { name, parameters, result: await solve(model, parameters) };
}

it("the guide's model solves, validates and compares", async () => {
  const baseline = await design("Baseline", []);
  expect(metricOf(baseline.result, "privateValue").value).toBe(2000);
  expect(() => resolveParameters(model, { swing: 9000 })).toThrow("swing: The cost cannot fall below zero.");
  const [{ name, changes }] = model.examples[0].variants;
  const { effects } = compareDesigns(model, baseline, [await design(name, changes)]);
  expect(effects).toMatchObject([{ additionalUptake: { value: 0.5 }, windfallShare: 0.5, rank: 1 }]);
});

it("a goal seek on it finds the grant that the guide names", async () => {
  const values = resolveParameters(model);
  const spec = checkStudy(model, values, {
    kind: "seek",
    lever: "policy.grant",
    metric: "uptake",
    target: 1,
  });
  const { summary } = await runStudy(model, values, spec, (point) => solve(model, point));
  expect(summary.value).toBeCloseTo(1000, 1);
});
