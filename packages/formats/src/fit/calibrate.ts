import {
  type Correlation,
  correlationOf,
  type Fan,
  type Fit,
  fanOf,
  fitProcess,
  type ProcessKind,
  type Refusal,
  shocksOf,
} from "@hedgerow/solver/calibration";
import { FileError, settledBy } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import type { Index } from "../series/deflate";
import { type PriceHistory, readPriceHistory } from "../series/history";
import { inSpells, type PricePoint, pointAt } from "../series/points";
import { periodOfDay, STEPS } from "../series/steps";
import { warningsAbout } from "./warnings";

export interface FittedSeries {
  history: PriceHistory & { stepLabel: string; stepsPerYear: number };
  fit: Fit;
  /** The fit for people to read, in base units. */
  estimates: { key: string; label: string; unit: string; value: number; standardError: number }[];
  last: PricePoint;
  /** From the last price on. Its times are on the axis of the history's. */
  fan: Fan;
  warnings: string[];
}

export interface Calibration extends FittedSeries {
  second?: FittedSeries;
  /** Of the shocks of the two series. */
  correlation?: Correlation;
}

export interface FurtherFiles {
  /** A price index, by which the prices are deflated. */
  index?: { file: InputFile; options: ReadOptions };
  /** Another series, in the first file unless it has its own. It takes the first one's range and step. */
  second?: { file?: InputFile; options: ReadOptions; process?: ProcessKind };
}

const PARAMETERS: Record<string, { label: string; unit: string }> = {
  logMean: { label: "Long-run mean of the log price", unit: "" },
  mean: { label: "Long-run mean", unit: "" },
  reversion: { label: "Speed of mean reversion", unit: "per year" },
  drift: { label: "Drift", unit: "fraction/year" },
  volatility: { label: "Volatility", unit: "fraction/√year" },
};

const LONGEST_FAN_YEARS = 25;

function explain(refusal: Refusal, process: ProcessKind): FileError {
  const gbm = settledBy("process", { gbm: "Fit geometric Brownian motion instead" });
  if (refusal.refusal === "too-short") {
    const message = `The history is too short. The fit needs ${refusal.fewestPairs} changes from one price to the next, and has ${refusal.pairs}.`;
    return new FileError("no-fit", {}, message);
  }
  if (refusal.refusal === "constant")
    return new FileError("no-fit", {}, "The prices are constant, so there is nothing to fit.");
  const slope = `the slope of each ${process === "ou" ? "price" : "log price"} on the one before is ${refusal.slope.toFixed(4)}`;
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

const shocksIn = ({ history, fit }: Pick<FittedSeries, "history" | "fit">): number[] =>
  inSpells(history, [...history.prices]).flatMap((spell) => shocksOf(fit, spell, 1 / history.stepsPerYear));

/** The fourth stage: a process fitted to a series. */
function fitSeries(read: PriceHistory, process: ProcessKind): FittedSeries {
  const { label: stepLabel, perYear } = STEPS[read.step];
  const history = { ...read, stepLabel, stepsPerYear: perYear };
  const fit = fitProcess(process, inSpells(history, [...history.prices]), 1 / perYear);
  if ("refusal" in fit) throw explain(fit, process);

  const last = pointAt(history, -1);
  // Half the history's length keeps both legible on one chart.
  const fan = fanOf(fit, last.price, Math.min(fit.pairs / perYear / 2, LONGEST_FAN_YEARS));
  const errors: Record<string, number> = fit.standardErrors;
  // The arithmetic process moves in the price's own unit.
  const { unit = "" } = history;
  const ownUnits: Record<string, string> =
    process === "ou" ? { mean: unit, volatility: `${unit} per √year`.trim() } : {};
  return {
    history,
    fit,
    estimates: Object.entries(fit.parameters).map(([key, value]) => ({
      key,
      label: PARAMETERS[key]?.label ?? key,
      unit: ownUnits[key] ?? PARAMETERS[key]?.unit ?? "",
      value,
      standardError: errors[key] ?? 0,
    })),
    last,
    fan: { ...fan, times: fan.times.map((years) => last.time + years) },
    warnings: warningsAbout(history, fit, shocksIn({ history, fit })),
  };
}

function correlate(first: FittedSeries, second: FittedSeries): Correlation {
  const { step, stepsPerYear } = first.history;
  if (second.history.step !== step) {
    const coarser = second.history.stepsPerYear < stepsPerYear ? second.history.step : step;
    const message = `The first series is ${step}, and the second ${second.history.step}. A correlation needs one step.`;
    const settlement =
      coarser === "trading-daily"
        ? settledBy("aggregate", { weekly: "Take weekly means of both" })
        : settledBy("aggregate", { [coarser]: `Take ${coarser} means of both` });
    throw new FileError("step", {}, message, settlement);
  }
  const [ours, theirs] = [first, second].map((series) => {
    const periods = Array.from(series.history.days, (days) => periodOfDay(days, step));
    // A shock is matched by where it begins too, since the two markets may keep different holidays.
    const spans = shocksIn(series).map(
      (shock, place) => [`${periods[place - 1]} ${periods[place]}`, shock] as const,
    );
    return new Map(spans.filter(([, shock]) => !Number.isNaN(shock)));
  }) as [Map<string, number>, Map<string, number>];
  const shared = [...ours].flatMap(([span, shock]): [number, number][] => {
    const other = theirs.get(span);
    return other === undefined ? [] : [[shock, other]];
  });
  const correlation = correlationOf([first.fit, second.fit], shared, 1 / stepsPerYear);
  if (correlation) return correlation;
  const message = `The two series vary together over too few steps for a correlation: they share ${shared.length}.`;
  throw new FileError("no-fit", {}, message);
}

/** Says which file an error is about, and whose option settles it. */
async function aboutFile<Value>(file: "index" | "second", work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof FileError ? error.inFile(file) : error;
  }
}

async function readIndex({ file, options }: NonNullable<FurtherFiles["index"]>): Promise<Index> {
  // A gap in the index matters only where a price needs it.
  return { ...(await readPriceHistory(file, { gaps: "skip", ...options })), name: file.name };
}

/** Reads a price history, and fits a process to it. */
export async function calibrate(
  file: InputFile,
  process: ProcessKind,
  options: ReadOptions = {},
  { index, second }: FurtherFiles = {},
): Promise<Calibration> {
  const deflator = index && (await aboutFile("index", () => readIndex(index)));
  const fitFile = async (input: InputFile, kind: ProcessKind, asked: ReadOptions): Promise<FittedSeries> =>
    fitSeries(await readPriceHistory(input, asked, { anySign: kind === "ou", deflator }), kind);
  const first = await fitFile(file, process, options);
  if (!second) return first;

  const { column, where, ...ofTheFile } = options;
  const { from, to, step, aggregate, repeats, gaps, currency } = options;
  const inherited = second.file ? { from, to, step, aggregate, repeats, gaps, currency } : ofTheFile;
  const other = await aboutFile("second", () =>
    fitFile(second.file ?? file, second.process ?? process, { ...inherited, ...second.options }),
  );
  return { ...first, second: other, correlation: correlate(first, other) };
}
