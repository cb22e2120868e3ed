import { templates } from "@hedgerow/language/templates";
import { expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const { teamId } = owner;
const source = templates.find(({ slug }) => slug === "solar-park").text;
const model = await owner.mutate("createModel", { teamId, source });
const { id: scenarioId } = await owner.mutate("createScenario", { teamId, name: "Park", model: model.id });
await owner.mutate("createVariant", { scenarioId, name: "Grant", changes: changes({ grant: 0.2 }) });
const { designs } = await owner.mutate("startComparison", { scenarioId }, "designs { run { id } }");
const FIELDS = "metrics { key value methodError } decisions { states { slices { regions { move to } } } }";
const { result, approximate } = await owner.finished(designs[0].run.id, `approximate result { ${FIELDS} }`);
await owner.finished(designs[1].run.id);

it("refines a what-if in steps, up to all that a run gives", async () => {
  const [coarse, usual, checked] = await Promise.all(
    ["COARSE", undefined, "CHECKED"].map((precision) =>
      owner.ask(`query($input: WhatIfInput!) { whatIf(input: $input) { ${FIELDS} } }`, {
        input: { scenarioId, precision },
      }),
    ),
  );
  expect(approximate).toBe(true);
  expect(checked).toEqual(result);
  expect(usual).toEqual({ ...result, metrics: result.metrics.map((one) => ({ ...one, methodError: null })) });

  expect(coarse.metrics[0].value).not.toBe(result.metrics[0].value);
  expect(coarse.metrics[0].value / result.metrics[0].value).toBeCloseTo(1, 2);
  // The first year has a threshold too, although its price is known.
  const [rough, fine] = [coarse, result].map(({ decisions }) => decisions.states[0].slices[0].regions[0].to);
  expect(Math.abs(rough / fine - 1)).toBeLessThan(0.03);
});

it("exports a comparison by the measure on show", async () => {
  const { downloads, findings } = await owner.ask(
    `query($scenarioId: ID!) { comparison(scenarioId: $scenarioId) {
      downloads(measure: "energy", better: MORE) { format url }
      findings(measure: "energy") { possibleUptake designs { effect { costPerUnit } } }
    } }`,
    { scenarioId },
  );
  expect(findings.possibleUptake).toBe(1);
  const { url } = downloads.find(({ format }) => format === "csv");
  const get = (path) => fetch(server.url + path, { headers: owner.headers });
  expect(await (await get(url)).text()).toContain(String(findings.designs[1].effect.costPerUnit));
  expect((await get(url.replace("better=more", "better=up"))).status).toBe(400);
  expect(await (await get(url.replace("energy", "enrgy"))).text()).toContain("Did you mean energy?");
});
