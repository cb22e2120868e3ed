import { type Model, schemaOf } from "../contract";
import {
  isHiddenFromAll,
  isInteger,
  type JsonObject,
  listParameters,
  type NumberSchema,
  type Parameter,
} from "../parameters";
import { defaultEnds, isValid } from "./ranges";
import type { AssumptionRange } from "./spec";
import { openStudy } from "./study";
import type { ParameterLabel } from "./summary";

const MOST_TO_START = 8;
/** A longer list is data, such as a price tree. */
const LONGEST_LIST = 12;
/** What is seldom known well, told by a parameter's path and label. */
const TOPICS = [
  /cost|outlay|upkeep|capex|opex/i,
  /price/i,
  /yield|output|production|margin|revenue/i,
  /volatil/i,
  /rate\b|drift|growth/i,
];

export interface Suggestion extends ParameterLabel {
  /** Its value today. */
  value: number;
  range: AssumptionRange;
  /** One of the few to start with. */
  usual: boolean;
}

function isAssumption({ path, schema, value }: Parameter): boolean {
  if (schema.control !== "number" || typeof value !== "number" || /^(policy|population)\./.test(path))
    return false;
  // Nothing says how far a zero could move, and counts such as a horizon are choices rather than guesses.
  return !schema.lever && !schema.advanced && !isInteger(schema as NumberSchema) && value !== 0;
}

/** Takes turns among the topics, so that a model with many costs still starts with its price and its rate. */
function chooseUsual(candidates: readonly Omit<Suggestion, "usual">[]): Set<string> {
  const topicOf = ({ path, label }: ParameterLabel): number =>
    TOPICS.findLastIndex((topic) => topic.test(`${path.split(".").at(-1)} ${label}`));
  const turnOf = (candidate: (typeof candidates)[number], index: number): number => {
    if (candidate.range.distribution === "normal") return -1;
    const earlier = candidates
      .slice(0, index)
      .filter((other) => topicOf(other) === topicOf(candidate)).length;
    return topicOf(candidate) < 0 ? earlier + 1.5 : earlier;
  };
  const turns = candidates.map((candidate, index) => ({
    path: candidate.path,
    turn: turnOf(candidate, index),
  }));
  const first = turns.sort((a, b) => a.turn - b.turn).slice(0, MOST_TO_START);
  return new Set(first.map(({ path }) => path));
}

/**
 * A range to start from for every assumption: normal where a calibration gives its standard error, by path, and
 * otherwise uniform, a fifth either way.
 */
export function suggestRanges(
  model: Model,
  parameters: JsonObject,
  standardErrors: ReadonlyMap<string, number> = new Map(),
): Suggestion[] {
  const study = openStudy(model, parameters);
  const candidates = listParameters(schemaOf(model), study.base, LONGEST_LIST).flatMap((parameter) => {
    const { path, label, unit } = parameter;
    const [value, sd] = [parameter.value as number, standardErrors.get(path)];
    if ((!sd && !isAssumption(parameter)) || isHiddenFromAll(study.base, path)) return [];
    const [low, high] = (defaultEnds(study, parameter) as [number, number]).map((end) => {
      const round = Number(end.toPrecision(3));
      return Math.abs(round - end) < 0.05 * Math.abs(end - value) && isValid(study, path, round)
        ? round
        : end;
    }) as [number, number];
    const range: AssumptionRange = sd
      ? { path, distribution: "normal", mean: value, sd }
      : { path, distribution: "uniform", low, high };
    return sd || low < high ? [{ path, label, unit, value, range }] : [];
  });
  const usual = chooseUsual(candidates);
  return candidates.map((candidate) => ({ ...candidate, usual: usual.has(candidate.path) }));
}
