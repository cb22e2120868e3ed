import {
  accountOf,
  type Calibration,
  calibrationChanges,
  calibrationErrors,
  carryErrors,
  correlationChanges,
  type FitTarget,
  type FittedSeries,
  fitTargetsOf,
  parseReadOptions,
  unitWarnings,
} from "@hedgerow/formats";
import { currencyOf, InputError, schemaOf } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { ScenarioVersion } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import type { EditConflict } from "../scenarios/versions";
import { type Applied, type PriceRequest, type Proposal, propose, readBase, saveWithSource } from "./prices";
import { openUpload, type Upload } from "./upload";

interface FitRequest {
  /** The key of one of the model's processes. */
  process?: string | null;
  index?: Upload | null;
  second?: { process: string; file?: Upload | null; options?: unknown } | null;
}

export type SeriesFit = FittedSeries & { target: FitTarget };
export type PriceFit = SeriesFit &
  Pick<Calibration, "correlation"> & { second?: SeriesFit; proposal: Proposal };

export async function priceProcessesOf(caller: Caller, scenarioId: string): Promise<FitTarget[]> {
  const { model, base } = await readBase(caller, { scenarioId });
  return fitTargetsOf(model, base.parameters);
}

function pickTarget(targets: FitTarget[], key: string | null | undefined, path: string): FitTarget {
  const target = key ? targets.find((each) => each.key === key) : targets.length === 1 && targets[0];
  if (target) return target;
  const keys = targets.map((each) => each.key).join(", ");
  throw InputError.at(
    path,
    keys ? `Name the process to fit, one of: ${keys}.` : "The model has no other process.",
  );
}

function onto(target: FitTarget, series: FittedSeries): SeriesFit {
  return { ...series, target, warnings: [...unitWarnings(target, series), ...series.warnings] };
}

/** Fits one or two of the processes of the scenario's model to their histories. */
export async function previewCalibration(
  caller: Caller,
  request: PriceRequest & FitRequest,
): Promise<PriceFit> {
  const { model, base } = await readBase(caller, request);
  const values = base.parameters;
  const targets = fitTargetsOf(model, values);
  if (targets.length === 0) throw InputError.at("scenarioId", `${model.title} takes no price history.`);
  const target = pickTarget(targets, request.process, "process");
  const other =
    request.second &&
    pickTarget(
      targets.filter((each) => each !== target),
      request.second.process,
      "second.process",
    );

  const { file, options } = openUpload(request.file);
  const secondFile = request.second?.file ? openUpload(request.second.file) : undefined;
  const currency = currencyOf(schemaOf(model), values);
  const { second, correlation, ...first } = await caller.core.files.run(
    "calibrate",
    file,
    target.process,
    { ...options, currency },
    {
      index: request.index ? openUpload(request.index) : undefined,
      second: other
        ? {
            file: secondFile?.file,
            process: other.process,
            options: { ...secondFile?.options, ...parseReadOptions(request.second?.options), currency },
          }
        : undefined,
    },
  );

  const fit = onto(target, first);
  const changes = calibrationChanges(target, values, first);
  if (changes.length === 0)
    fit.warnings.push(`The model has no parameters for “${target.label}”, so the fit changes nothing.`);
  if (!other || !second || !correlation) return { ...fit, proposal: propose(model, base, changes) };
  const correlated = correlationChanges(model, [target, other], values, correlation.value);
  if (correlated.length === 0)
    fit.warnings.push(
      `The model has no parameter for the correlation of “${target.label}” and “${other.label}”, so it is not applied.`,
    );
  const all = [...changes, ...calibrationChanges(other, values, second), ...correlated];
  return { ...fit, second: onto(other, second), correlation, proposal: propose(model, base, all) };
}

function describeFit(fit: PriceFit, longest: number): string {
  const { second, correlation } = fit;
  if (!second || !correlation) return accountOf(fit, longest);
  const ending = ` Their shocks have a correlation of ${correlation.value.toFixed(4)}, over ${correlation.pairs} steps.`;
  const accounts = [fit, second].map((series) => {
    const label = `${series.target.label.slice(0, 100)}: `;
    return label + accountOf(series, Math.floor((longest - ending.length - 1) / 2) - label.length);
  });
  return accounts.join(" ") + ending;
}

/** The standard error of each parameter that the fit sets, by path. */
async function errorsOfFit(
  caller: Caller,
  request: PriceRequest,
  fit: PriceFit,
): Promise<Map<string, number>> {
  const { model, base } = await readBase(caller, request);
  const fitted = fit.second ? [fit, fit.second] : [fit];
  const targets = fitted.map(({ target }) => target);
  const ofCorrelation = carryErrors(
    fit.correlation ? [{ ...fit.correlation, key: "correlation" }] : [],
    (_, value) => correlationChanges(model, targets, base.parameters, value),
  );
  const ofSeries = fitted.flatMap((series) => [...calibrationErrors(series.target, base.parameters, series)]);
  return new Map([...ofSeries, ...ofCorrelation]);
}

export async function applyCalibration(
  caller: Caller,
  request: Applied & FitRequest,
): Promise<ScenarioVersion | EditConflict> {
  await getScenario(caller, request.scenarioId, "edit");
  const fit = await previewCalibration(caller, request);
  const errors = await errorsOfFit(caller, request, fit);
  return saveWithSource(caller, request, fit.proposal, (longest) => describeFit(fit, longest), errors);
}
