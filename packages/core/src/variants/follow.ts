import {
  applyKnownChanges,
  type FollowedChanges,
  followChanges,
  type JsonObject,
  type ParameterChange,
  valueAtRate,
} from "@hedgerow/parameters";
import { InputError, resolveParameters, schemaOf } from "@hedgerow/solver";
import type { Reader } from "../rows";
import type { Scenario, ScenarioVersion } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { labelOfPath } from "../scenarios/notes";
import type { Written } from "./line";

type Baseline = Pick<ScenarioVersion, "model" | "parameters" | "rate">;

/** Changes that were written for one version of a scenario, with the list indices and the money of another. */
export function carryChanges(from: Baseline, onto: Baseline, written: ParameterChange[]): FollowedChanges {
  const { changes, lost } = followChanges(from.parameters, onto.parameters, written);
  if (from.rate === onto.rate) return { changes, lost };
  const changed = applyKnownChanges(schemaOf(onto.model), onto.parameters, changes);
  const restate = ({ path, value }: ParameterChange): ParameterChange => ({
    path,
    value: valueAtRate(schemaOf(onto.model), path, value, onto.rate / from.rate, changed),
  });
  return { changes: changes.map(restate), lost };
}

/** The full parameters of a variant over a baseline. Throws an InputError if it no longer fits. */
export function resolveVariant(from: Baseline, onto: Baseline, written: ParameterChange[]): JsonObject {
  const { changes, lost } = carryChanges(from, onto, written);
  // A parameter that went with a move to another version of the model.
  const hasGone = (path: string): boolean =>
    Object.hasOwn(from.parameters, path) && !Object.hasOwn(onto.parameters, path);
  lost.push(...changes.map(({ path }) => path).filter(hasGone));
  if (lost.length === 0) return resolveParameters(onto.model, onto.parameters, changes);
  throw new InputError(
    lost.map((path) => {
      const label = labelOfPath(from.model, from.parameters, path);
      return { path, message: `This variant changes ${label}, which the scenario no longer has.` };
    }),
  );
}

async function readWrittenFor(
  reader: Reader,
  scenario: Scenario,
  near: ScenarioVersion,
  { scenarioVersion }: Written,
): Promise<ScenarioVersion> {
  return scenarioVersion === near.number ? near : scenarioLine.read(reader, scenario, scenarioVersion);
}

export async function followVariant(
  reader: Reader,
  scenario: Scenario,
  onto: ScenarioVersion,
  written: Written,
): Promise<FollowedChanges> {
  return carryChanges(await readWrittenFor(reader, scenario, onto, written), onto, written.changes);
}

export async function layVariant(
  reader: Reader,
  scenario: Scenario,
  onto: ScenarioVersion,
  written: Written,
): Promise<JsonObject> {
  return resolveVariant(await readWrittenFor(reader, scenario, onto, written), onto, written.changes);
}
