import {
  formatNumber,
  InputError,
  type JsonObject,
  type Model,
  type ParameterChange,
} from "@hedgerow/solver";
import {
  type Fan,
  type Fit,
  fanOf,
  fitProcess,
  type ProcessKind,
  type Refusal,
} from "@hedgerow/solver/calibration";
import { FileError, settledBy } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { type PriceHistory, type PricePoint, readPriceHistory } from "../series/history";
import { STEPS } from "../series/steps";

export interface Calibration {
  history: Omit<PriceHistory, "spells"> & { stepLabel: string; stepsPerYear: number; points: PricePoint[] };
  fit: Fit;
  /** The fit for people to read, in base units. */
  estimates: { key: string; label: string; unit: string; value: number; standardError: number }[];
  last: PricePoint;
  /** From the last price on. Its times are on the axis of the history's. */
  fan: Fan;
  warnings: string[];
}

const PARAMETERS: Record<string, { label: string; unit: string }> = {
  logMean: { label: "Long-run mean of the log price", unit: "" },
  reversion: { label: "Speed of mean reversion", unit: "per year" },
  drift: { label: "Drift", unit: "fraction/year" },
  volatility: { label: "Volatility", unit: "fraction/√year" },
};

/** Dickey and Fuller's 5 % point, with a constant, in large samples. */
const UNIT_ROOT_CRITICAL = -2.86;
const FEW_PAIRS = 20;
const LONGEST_FAN_YEARS = 25;

function explain(refusal: Refusal): FileError {
  const gbm = settledBy("process", { gbm: "Fit geometric Brownian motion instead" });
  if (refusal.refusal === "too-short") {
    const message = `The history is too short. The fit needs ${refusal.fewestPairs} changes from one price to the next, and has ${refusal.pairs}.`;
    return new FileError("no-fit", {}, message);
  }
  if (refusal.refusal === "constant")
    return new FileError("no-fit", {}, "The prices are constant, so there is nothing to fit.");
  const slope = `the slope of each log price on the one before is ${refusal.slope.toFixed(4)}`;
  return refusal.refusal === "no-mean-reversion"
    ? new FileError(
        "no-mean-reversion",
        {},
        `The prices show no mean reversion: ${slope}, and must be below 1.`,
        gbm,
      )
    : new FileError(
        "no-fit",
        {},
        `Mean reversion is too fast to measure at this step: ${slope}, and must be above 0. Use more frequent prices.`,
      );
}

function warningsAbout(fit: Fit): string[] {
  const warnings =
    fit.pairs < FEW_PAIRS
      ? [`The fit rests on only ${fit.pairs} changes of price, so even its standard errors are rough.`]
      : [];
  if (fit.process === "gbm" || fit.unitRootStatistic <= UNIT_ROOT_CRITICAL) return warnings;
  return [
    ...warnings,
    `The evidence of mean reversion is weak: a random walk could have made these prices (Dickey-Fuller statistic ${formatNumber(fit.unitRootStatistic)}, above ${UNIT_ROOT_CRITICAL}).`,
  ];
}

/** Reads a price history, and fits a process to it. */
export async function calibrate(
  file: InputFile,
  process: ProcessKind,
  options: ReadOptions = {},
): Promise<Calibration> {
  const { spells, ...history } = await readPriceHistory(file, options);
  const { label: stepLabel, perYear } = STEPS[history.step];
  const fit = fitProcess(
    process,
    spells.map((spell) => spell.map(({ price }) => price)),
    1 / perYear,
  );
  if ("refusal" in fit) throw explain(fit);

  const points = spells.flat();
  const last = points.at(-1) as PricePoint;
  // Half the history's length keeps both legible on one chart.
  const fan = fanOf(fit, last.price, Math.min(fit.pairs / perYear / 2, LONGEST_FAN_YEARS));
  const errors: Record<string, number> = fit.standardErrors;
  return {
    history: { ...history, stepLabel, stepsPerYear: perYear, points },
    fit,
    estimates: Object.entries(fit.parameters).map(([key, value]) => ({
      key,
      label: key,
      unit: "",
      ...PARAMETERS[key],
      value,
      standardError: errors[key] ?? 0,
    })),
    last,
    fan: { ...fan, times: fan.times.map((years) => last.time + years) },
    warnings: warningsAbout(fit),
  };
}

/** The changes that give a model's price the fitted process. */
export function calibrationChanges(
  model: Model,
  values: JsonObject,
  { fit, last }: Calibration,
): ParameterChange[] {
  const target = model.priceProcess;
  if (target?.process === "gbm" && fit.process === "gbm")
    return target.changes({ ...fit.parameters, last: last.price }, values);
  if (target?.process === "log-ou" && fit.process === "log-ou")
    return target.changes({ ...fit.parameters, last: last.price }, values);
  throw InputError.at(
    "process",
    `${model.title} takes ${target ? `a ${target.process} fit, not ${fit.process}` : "no price history"}.`,
  );
}
