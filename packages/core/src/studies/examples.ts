import { type ExampleSweep, InputError, type JsonObject, LimitError, type Model } from "@hedgerow/solver";
import { checkStudy } from "@hedgerow/solver/studies";
import type { Caller } from "../access/caller";
import { readModel } from "../models/stored";
import { type Batch, certain } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import type { Study } from "./lookup";
import { type NewStudy, startStudy } from "./start";

export interface OfferedSweep {
  key: string;
  sweep: ExampleSweep;
  exampleName: string;
  /** It comes with the example that the scenario began as. */
  own: boolean;
}

/** Those of the scenario's own example first. */
function sweepsOf(model: Model, { example: slug }: Scenario): OfferedSweep[] {
  const all = model.examples.flatMap((example) =>
    (example.sweeps ?? []).map((sweep, index) => ({
      key: `${example.slug}/${index + 1}`,
      sweep,
      exampleName: example.name,
      own: example.slug === slug,
    })),
  );
  return all.sort((first, second) => Number(second.own) - Number(first.own));
}

function fits(
  model: Model,
  parameters: JsonObject,
  { name, description, ...request }: ExampleSweep,
): boolean {
  try {
    checkStudy(model, parameters, { kind: "sweep", ...request });
    return true;
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError) return false;
    throw error;
  }
}

/** The model's example sweeps that can start on each scenario's latest version. */
export const exampleSweepsByScenario: Batch<Scenario, OfferedSweep[]> = async (core, scenarios) => {
  const versions = await scenarioLine.latest(core, scenarios);
  return scenarios.map((scenario, index) => {
    const { model, parameters } = certain(versions[index]);
    return sweepsOf(model, scenario).filter(({ sweep }) => fits(model, parameters, sweep));
  });
};

export async function startExampleSweep(
  caller: Caller,
  { key, ...design }: Pick<NewStudy, "scenarioId" | "variantId"> & { key: string },
): Promise<Study> {
  const scenario = await getScenario(caller, design.scenarioId, "edit");
  const offered = sweepsOf(await readModel(caller.core, scenario), scenario);
  const chosen = offered.find((candidate) => candidate.key === key);
  if (chosen) return startStudy(caller, "sweep", { ...design, ...chosen.sweep });
  const known = offered.map((candidate) => candidate.key).join(", ") || "none";
  throw InputError.at("key", `This model has no example sweep "${key.slice(0, 80)}". It has: ${known}.`);
}
