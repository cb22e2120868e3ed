import { ok } from "node:assert";
import { templates } from "@hedgerow/language/templates";
import {
  compileModel,
  createLocalContext,
  type JsonObject,
  type Model,
  metricOf,
  models,
  pickModel,
  resolveParameters,
  solve,
} from "@hedgerow/solver";
import { type BenchRow, timed } from "../row";
import { FIGURES, fixture, warmSolve } from "../written";

/** Each with its value from an independent fine grid, and the most seconds that a warm solve may take. */
const MODELS = [
  { name: "solar-park", value: 120_935, most: 0.5 },
  { name: "farm-plan", value: 710_037, most: 2 },
];
const TOLERANCE = 0.001;
const PARKS = 500;
/** 10,000 in a minute on two cores. */
const MOST_SECONDS_A_PARK = 0.012;
const SLIDER_SECONDS = { oneProcess: 0.1, twoProcesses: 0.4 };

async function wholeRuns(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const { name, value: truth, most } of MODELS) {
    const { value: result, seconds } = await warmSolve(fixture(name), {}, {}, 5);
    const value = metricOf(result, "privateValue").value!;
    const agreement = `${value.toFixed(0)} against ${truth}`;
    ok(Math.abs(value / truth - 1) <= TOLERANCE, `${name} is worth ${agreement}.`);
    const work = `The written ${name}, warm, with its errors of method and charts`;
    rows.push({ work, seconds, target: `under ${most} s`, met: seconds < most, agreement });
  }
  return rows;
}

async function sliders(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const { slug, text } of templates) {
    const model = compileModel(text);
    const whole = await warmSolve(model, {}, {}, 3);
    const { value: result, seconds } = await warmSolve(model, {}, { skipMethodError: true }, 9);
    const { value } = metricOf(result, "privateValue");
    ok(value === metricOf(whole.value, "privateValue").value, `A slider on ${slug} differs from its run.`);
    const most =
      result.decisions?.axes.length === 2 ? SLIDER_SECONDS.twoProcesses : SLIDER_SECONDS.oneProcess;
    rows.push({
      work: `The template ${slug}, as a slider solves it: the full grid, with charts`,
      seconds,
      baseline: { name: "a run, with its errors of method", seconds: whole.seconds },
      target: `${1000 * most} ms`,
      met: seconds <= most,
      agreement: "equal values",
    });
  }
  return rows;
}

/** The built-in counts years from 1, so its present values are smaller by one year's discount. */
const YEAR = 1.0387;
const MARKET = 0.75;
const MOST_TIMES = 3;

/** The coarsest of the grids, from the finest down, whose gain and uptake stay near those of the finest. */
async function coarsestNear(model: Model, grids: JsonObject[]): Promise<{ gain: number; seconds: number }> {
  const figuresOn = async (given: JsonObject): Promise<number[]> => {
    const { value: result } = await warmSolve(model, given, FIGURES, 1);
    return ["gain", "uptake"].map((key) => metricOf(result, key).value!);
  };
  const truth = await figuresOn(grids[0]!);
  let near = grids[0]!;
  for (const given of grids.slice(1)) {
    if ((await figuresOn(given)).some((value, at) => Math.abs(value / truth[at]! - 1) > TOLERANCE)) break;
    near = given;
  }
  const { value: result, seconds } = await warmSolve(model, near, FIGURES, 21);
  return { gain: metricOf(result, "gain").value!, seconds };
}

async function againstBuiltIn(): Promise<BenchRow> {
  const written = await coarsestNear(
    fixture("farm-plan"),
    [4, 2, 1.4, 1, 0.7, 0.5, 0.35].map((fineness) => ({ market: MARKET, numerics: { fineness } })),
  );
  const builtIn = await coarsestNear(
    pickModel(models, "coppice-farm"),
    [301, 121, 85, 61, 43, 31, 21].map((points) => ({
      farm: { plots: [10] },
      price: { multiplier: MARKET },
      uncertainty: { kind: "grid", points },
    })),
  );
  const agreement = `gains of ${(written.gain / YEAR).toFixed(1)} and ${builtIn.gain.toFixed(1)} EUR`;
  ok(Math.abs(written.gain / YEAR / builtIn.gain - 1) <= 2 * TOLERANCE, `The farms differ: ${agreement}.`);
  return {
    work: "The written farm with one plot in a weak market, gain and uptake to 0.1 %",
    seconds: written.seconds,
    baseline: { name: "the built-in on a grid as accurate", seconds: builtIn.seconds },
    target: `within ${MOST_TIMES} times`,
    met: written.seconds <= MOST_TIMES * builtIn.seconds,
    agreement,
  };
}

async function parks(): Promise<BenchRow> {
  const model = fixture("solar-park");
  const context = { ...createLocalContext(), ...FIGURES };
  const { seconds } = await timed(async () => {
    for (let park = 0; park < PARKS; park++)
      await solve(
        model,
        resolveParameters(model, { scheme: "premium", level: 15, output: 800 + park }),
        context,
      );
  });
  const most = PARKS * MOST_SECONDS_A_PARK;
  const work = `${PARKS} different solar parks under a premium, figures alone, one thread`;
  return { work, seconds, target: `under ${most} s`, met: seconds < most };
}

export default async function writtenModels(): Promise<BenchRow[]> {
  return [...(await wholeRuns()), ...(await sliders()), await againstBuiltIn(), await parks()];
}
