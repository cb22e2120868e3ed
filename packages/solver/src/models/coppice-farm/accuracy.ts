import { logMoments } from "@hedgerow/stochastic/processes";
import { type CrossCheck, type MetricValue, withMethodErrors } from "../../contract";
import type { Values } from "./parameters";
import { lastPlantingYear } from "./plot";
import { processOf } from "./prices";
import { fitOfPrices, largestMeanError } from "./report/diagnostics";
import { type Figures, metrics } from "./report/metrics";
import type { Solution } from "./solution";
import { effortFor, MOST_BYTES } from "./solving/method";
import { gapOf } from "./solving/problem";

const POINTS = { fewestTrusted: 31, usual: 61, most: 401 };
/** The grid spans this many standard deviations of the last year's log price. */
const SPAN = 9;
/** Two grids can agree by chance, so a share of a figure is added to their distance. */
const ALLOWANCE = { ownGrid: 0.002, secondGrid: 0.01, tails: 2e-5 };
/** A second solve may take this long, or twice as long as the first. */
const MOST_SECONDS = 10;

function onGrid(values: Values, points: number): Values {
  return { ...values, method: "auto", uncertainty: { kind: "grid", points } };
}

/** A given tree is the question itself, and a certain price needs no approximating. */
function isExact({ uncertainty, price }: Values): boolean {
  return uncertainty.kind === "given" || price.volatility === 0;
}

/** Enough that the points lie no further apart than a year's shock. */
function trustedPoints(values: Values): number {
  const spreadAfter = (years: number): number => logMoments(processOf(values), years).standardDeviation;
  return Math.max(
    Math.ceil((SPAN * spreadAfter(values.horizon - 1)) / spreadAfter(1)) + 1 || 0,
    POINTS.fewestTrusted,
  );
}

/** The same farm on the grid against which its error is measured, if one is needed and can be afforded. */
export function secondOpinion(values: Values): Values | undefined {
  if (isExact(values)) return undefined;
  const { uncertainty } = values;
  const trusted = trustedPoints(values);
  const own = uncertainty.kind === "grid" ? uncertainty.points : 0;
  // Too like the run's own grid, a second one would share its error.
  const isAlike = own > trusted / 1.5 && own < trusted * 1.5;
  const second = onGrid(values, isAlike ? 2 * trusted - 1 : Math.max(trusted, Math.ceil(own / 2)));
  const { seconds, bytes } = effortFor(second);
  return bytes <= MOST_BYTES && seconds <= Math.max(MOST_SECONDS, 2 * effortFor(values).seconds)
    ? second
    : undefined;
}

/** What a metric's allowance is a share of: the part of it that coppice moves. */
function movingPart(key: keyof Figures, figures: Figures): number {
  if (key === "noCoppiceNpv" || key === "nowOrNeverArea") return 0;
  if (key === "farmNpv" || (key === "valueOfWaiting" && figures.valueOfWaiting > 0)) return figures.gain;
  return /^mean.*Area$/.test(key) ? figures.meanCoppiceArea : Math.abs(figures[key] ?? 0);
}

/** The most that a metric could be in the prices beyond the grid's ends. */
function fullScale(key: keyof Figures, { farm, coppice }: Values): number {
  const area = farm.plots.reduce((sum, plot) => sum + plot);
  const { unit } = metrics[key];
  return unit === "ha" ? area : unit === "EUR" ? area * coppice.plantingCost : 1;
}

/** What a solve that stopped short of the optimum may have missed of a value. */
function gapIn(key: keyof Figures, { best, immediate }: Solution): number {
  if (key === "valueOfWaiting") return gapOf(best) + gapOf(immediate);
  if (key === "nowOrNeverGain") return gapOf(immediate);
  return key === "gain" || key === "privateValue" || key === "farmNpv" ? gapOf(best) : 0;
}

/** The run's figures with their errors. Without a second solution only an exact run has any. */
export function measureErrors(
  own: Solution,
  second: Solution | undefined,
): Record<keyof Figures, MetricValue> {
  const { values } = own.problem;
  if (!second) return isExact(values) ? withMethodErrors(own.figures, (key) => gapIn(key, own)) : own.figures;

  const pointsOf = ({ problem }: Solution): number =>
    problem.prices.tree ? 0 : problem.prices.years.at(-1)!.length;
  const isOwnFiner = pointsOf(own) > pointsOf(second);
  const meanError = largestMeanError(fitOfPrices((isOwnFiner ? own : second).problem));
  const share = (isOwnFiner ? ALLOWANCE.ownGrid : ALLOWANCE.secondGrid) + 3 * meanError;
  return withMethodErrors(own.figures, (key, value) => {
    const other = second.figures[key];
    if (other === null) return Math.max(value, lastPlantingYear(values) - 1 - value);
    const moving = movingPart(key, isOwnFiner ? own.figures : second.figures);
    const tails = moving > 0 ? ALLOWANCE.tails * fullScale(key, values) : 0;
    return Math.abs(value - other) + share * moving + tails + gapIn(key, own) + gapIn(key, second);
  });
}

export function lacksErrors(values: Values): boolean {
  return !isExact(values) && secondOpinion(values) === undefined;
}

/** The grid for a tree, and twice the points for a grid. */
export function finerMethod(values: Values): CrossCheck | undefined {
  if (isExact(values)) return undefined;
  const { uncertainty, method } = values;
  const own = uncertainty.kind === "grid" ? uncertainty.points : 0;
  const points = Math.min(Math.max(2 * own - 1, POINTS.usual), POINTS.most);
  if (points === own || effortFor(onGrid(values, points)).bytes > MOST_BYTES) return undefined;
  return {
    key: own ? "finerGrid" : "grid",
    label: own ? `Check on a grid of ${points} points` : "Check against the price grid",
    help: own
      ? "Shows how much the answer owes to the spacing of the prices."
      : "A tree loses some of the price's spread. The grid shows how much that changes the answer.",
    changes: [
      { path: "uncertainty", value: { kind: "grid", points } },
      ...(method === "milp" ? [{ path: "method", value: "auto" }] : []),
    ],
  };
}
