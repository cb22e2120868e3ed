import { isDeepStrictEqual } from "node:util";
import { checkMetric, measureOf } from "../comparison/measure";
import { scorecardFirst } from "../comparison/scorecard";
import { type Model, refuseTooMuchWork, resolveParameters, schemaOf } from "../contract";
import { formatNumber, InputError, type JsonObject, LimitError, listParameters } from "../parameters";
import { suggestRanges } from "./assumptions";
import { checkAxes, checkPath, checkValue, refuseRepeats } from "./check-fields";
import { planOf } from "./planning";
import { defaultEnds, defaultRange } from "./ranges";
import { MOST_BARS, parseRequest, type StudyRequest } from "./request";
import { checkRobustness } from "./robustness/check";
import type { SeekSpec, SensitivitySpec, StudySpec, SweepSpec } from "./spec";
import { openStudy, type Study } from "./study";
import { checkSupply } from "./supply";

/** In estimated seconds on one core. */
const MOST_WORK_A_STUDY = 12 * 3600;
/** Of JSON, over all points. Each carries its own changes, and each is stored. */
const MOST_CHARACTERS = 20_000_000;
const POINTS_SAMPLED = 64;

type Request<Kind> = Extract<StudyRequest, { kind: Kind }>;

function checkSweep(study: Study, { axes, metrics, settleWithin }: Request<"sweep">): SweepSpec {
  if (settleWithin !== undefined && axes.length > 1)
    throw InputError.at("settleWithin", "Finding where a result settles takes exactly one axis.");
  const keys = metrics?.map((key, index) => checkMetric(study.model, key, `metrics.${index}`));
  return {
    kind: "sweep",
    axes: checkAxes(study, axes, "axes"),
    metrics: keys ? [...new Set(keys)] : scorecardFirst(study.model),
    ...(settleWithin !== undefined && { settleWithin }),
  };
}

function usualBars(
  { model, base }: Study,
  among: Request<"sensitivity">["among"] = "levers",
): { path: string }[] {
  const levers = listParameters(schemaOf(model), base).filter(
    ({ schema, value }) => schema.lever && schema.control !== "text" && (value ?? null) !== null,
  );
  const assumptions = among === "levers" ? [] : suggestRanges(model, base);
  const usualFirst = assumptions.toSorted((first, second) => Number(second.usual) - Number(first.usual));
  return [...(among === "assumptions" ? [] : levers), ...usualFirst]
    .slice(0, MOST_BARS)
    .map(({ path }) => ({ path }));
}

function checkSensitivity(study: Study, request: Request<"sensitivity">): SensitivitySpec {
  const { model, base } = study;
  const metric = checkMetric(model, request.metric ?? "uptake", "metric");
  const chosen: NonNullable<typeof request.parameters> =
    request.parameters ?? usualBars(study, request.among);
  if (chosen.length === 0) throw InputError.at("parameters", "Choose at least one parameter.");
  refuseRepeats(
    chosen.map(({ path }) => path),
    (index) => `parameters.${index}.path`,
  );
  const parameters = chosen.map((range, index) => {
    const field = `parameters.${index}`;
    const parameter = checkPath(model, base, range.path, `${field}.path`);
    const usual = defaultEnds(study, parameter);
    const { path, low = usual?.[0], high = usual?.[1] } = range;
    if (low === undefined || high === undefined)
      throw InputError.at(
        field,
        `${parameter.label} is not a single number or choice, so give its low and high.`,
      );
    checkValue(model, base, parameter, low, `${field}.low`);
    checkValue(model, base, parameter, high, `${field}.high`);
    // Equal ends at the base are a parameter that the model's rules leave no room to move.
    if (isDeepStrictEqual(low, high) && !isDeepStrictEqual(low, parameter.value))
      throw InputError.at(`${field}.high`, `The low and high values of ${parameter.label} must differ.`);
    return { path, low, high };
  });
  return { kind: "sensitivity", metric, parameters };
}

function usualScanPoints(secondsARun: number): number {
  if (secondsARun <= 0.05) return 101;
  if (secondsARun <= 0.5) return 41;
  return secondsARun <= 5 ? 21 : 11;
}

function checkSeek({ model, base }: Study, request: Request<"seek">): SeekSpec {
  const parameter = checkPath(model, base, request.lever, "lever");
  if (parameter.schema.control !== "number")
    throw InputError.at("lever", `${parameter.label} is not a number. Sweep over its values instead.`);
  const [lowest, highest] = defaultRange(parameter.schema);
  const { lever, from = lowest, to = highest, target, direction = "auto" } = request;
  checkValue(model, base, parameter, from, "from");
  checkValue(model, base, parameter, to, "to");
  if (to <= from) throw InputError.at("to", `The range must end above its start of ${from}, not at ${to}.`);
  const metric = checkMetric(model, request.metric, "metric");
  const scanPoints = request.scanPoints ?? usualScanPoints(model.estimateWork(base));
  return { kind: "seek", lever, from, to, metric, target, direction, scanPoints };
}

function checkKind(study: Study, request: StudyRequest): StudySpec {
  switch (request.kind) {
    case "sweep":
      return checkSweep(study, request);
    case "sensitivity":
      return checkSensitivity(study, request);
    case "seek":
      return checkSeek(study, request);
    case "supply":
      return checkSupply(study, request, MOST_WORK_A_STUDY);
    case "robustness":
      return checkRobustness(study, request);
    case "frontier": {
      const { levers, budget, uptake, measure, better } = request;
      measureOf(study.model, request);
      return {
        kind: "frontier",
        levers: checkAxes(study, levers, "levers"),
        ...(budget !== undefined && { budget }),
        ...(uptake !== undefined && { uptake }),
        ...(measure !== undefined && { measure }),
        ...(better !== undefined && { better }),
      };
    }
  }
}

/** Golden-ratio steps, which fall in with no axis of a grid as even steps would. */
function sampleOf<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= POINTS_SAMPLED) return items;
  const place = (index: number): number => Math.floor(((index * 0.6180339887) % 1) * items.length);
  return Array.from({ length: POINTS_SAMPLED }, (_, index) => items[place(index)]!);
}

function refuseTooLarge(study: Study, spec: StudySpec): void {
  const { model, base } = study;
  const { needed, further } = planOf(study, spec);
  const sample = sampleOf(needed);
  const scale = (needed.length + further) / sample.length;
  if (scale * JSON.stringify(sample.map(study.pointOf)).length > MOST_CHARACTERS) {
    throw new LimitError(
      "the size of a study",
      "its points repeat too much data. Save long lists in the scenario, not in the study's changes.",
    );
  }
  let seconds = 0;
  const refusals: Error[] = [];
  for (const changes of sample) {
    try {
      const values = resolveParameters(model, base, changes);
      refuseTooMuchWork(model, values);
      seconds += scale * model.estimateWork(values);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof LimitError)) throw error;
      refusals.push(error);
    }
  }
  // A run that is too large would only fail as a point, but the user should hear of it before waiting.
  const tooLarge = refusals.find((error) => error instanceof LimitError);
  if (tooLarge || refusals.length === needed.length) throw tooLarge ?? refusals[0];
  if (seconds <= MOST_WORK_A_STUDY) return;
  throw new LimitError(
    "the estimated work of a study",
    `this one would take about ${formatNumber(seconds / 3600)} hours on one core, and the limit is ` +
      `${MOST_WORK_A_STUDY / 3600}. Choose fewer points, or smaller sizes among the technical settings.`,
  );
}

/** Checks a request and fills in its defaults. Checking the outcome again changes nothing. */
export function checkStudy(model: Model, parameters: JsonObject, given: unknown): StudySpec {
  const request = parseRequest(given);
  const { changes = [] } = request;
  const study = openStudy(model, parameters, changes);
  const spec = { ...checkKind(study, request), ...(changes.length > 0 && { changes }) };
  if (spec.kind !== "supply") refuseTooLarge(study, spec);
  return spec;
}
