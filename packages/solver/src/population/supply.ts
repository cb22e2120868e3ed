import { changeBeyondRounding } from "../comparison/rounding";
import type { Model, PartContext, RunContext } from "../contract";
import {
  InputError,
  type Issue,
  type JsonObject,
  MOST_ISSUES,
  type ParameterChange,
  populationOf,
  rowsOf,
  withoutPopulation,
} from "../parameters";
import { addsUpOf, chanceOfInvesting, numberIn } from "./adding";
import { investorName, investorsOf } from "./investors";
import { contextWithin, failureOf, runInvestor } from "./member";
import { changesKey } from "./plan";
import { singleOf } from "./wrapper";

/** An investor's threshold is found to this share of the lever's range. */
const PRECISION = 1e-4;
/** Who can wait responds a little to any level, so a rise counts from this share of their largest. */
const LEAST_RISE = 0.01;

/** Asks for the answers of the investors from `first` up to `end` to a lever's levels, which rise. */
export type SupplySlice = { lever: string; levels: number[]; whole: boolean; first: number; end: number };

/** The lists of totals have an entry for each level. */
export interface SupplySums {
  uptake: number[];
  /** The expected number who invest at this level and not at the first. */
  moved: number[];
  uniformCost: number[];
  neededCost: number[];
  /** For each investor: the lowest level that raises their uptake, if any does. */
  thresholds: (number | null)[];
}

interface Trial {
  level: number;
  uptake: number;
  chance: number;
  cost: number;
}

interface Response {
  atLevels: Trial[];
  /** At each level, the least that buys as much uptake from this investor, at that level or a lower one. */
  needed: number[];
  threshold: number | null;
}

const exceeds = (uptake: number, other: number): boolean => changeBeyondRounding(other, uptake) > 0;

async function respond(
  solveAt: (level: number) => Promise<Trial>,
  { levels, whole }: SupplySlice,
): Promise<Response> {
  const tolerance = whole ? 1 : PRECISION * (levels.at(-1)! - levels[0]!);
  const trials = new Map<number, Trial>();
  const trialAt = async (level: number): Promise<Trial> =>
    trials.get(level) ?? trials.set(level, await solveAt(level)).get(level)!;
  /** The lowest level at which `holds`, given that it does at `high` and does not at `low`. */
  const bisect = async (low: number, high: number, holds: (trial: Trial) => boolean): Promise<number> => {
    while (high - low > tolerance) {
      const middle = whole ? Math.floor((low + high) / 2) : (low + high) / 2;
      if (holds(await trialAt(middle))) high = middle;
      else low = middle;
    }
    return high;
  };

  const atLevels: Trial[] = [];
  for (const level of levels) atLevels.push(await trialAt(level));
  const start = atLevels[0]!.uptake;
  const least = start + LEAST_RISE * (Math.max(...atLevels.map(({ uptake }) => uptake)) - start);
  const isMoved = ({ uptake }: Trial): boolean => exceeds(uptake, start) && uptake >= least;
  let threshold: number | null = null;
  for (const [index, high] of atLevels.entries()) {
    const low = atLevels[index - 1];
    if (!low || !exceeds(high.uptake, low.uptake)) continue;
    if (threshold === null && isMoved(high)) threshold = await bisect(low.level, high.level, isMoved);
    // Where uptake still rises just below the level, the level is all needed, and one solve shows it.
    const buysAsMuch = ({ uptake }: Trial): boolean => !exceeds(high.uptake, uptake);
    if (buysAsMuch(await trialAt(high.level - tolerance))) await bisect(low.level, high.level, buysAsMuch);
  }
  const tried = [...trials.values()];
  const needed = atLevels.map((at) =>
    tried.reduce(
      (least, { level, uptake, cost }) =>
        level <= at.level && !exceeds(at.uptake, uptake) ? Math.min(least, cost) : least,
      at.cost,
    ),
  );
  return { atLevels, needed, threshold };
}

/** A targeted lever reaches its group alone. Any other is set for everybody, over their own values. */
function leverFor(values: JsonObject, lever: string): (row: number) => string | undefined {
  const population = populationOf(values);
  const aim = population.targeting[Number(/^population\.targeting\.(\d+)\.value$/.exec(lever)?.[1])];
  return (row) => (!aim ? lever : rowsOf(population)[row]!.group === aim.group ? aim.path : undefined);
}

/** Throws an InputError that names the investors who cannot be solved. */
export async function solveSupply(
  given: Model,
  values: JsonObject,
  slice: SupplySlice,
  context: PartContext & Pick<RunContext, "progress">,
): Promise<SupplySums> {
  const [model, base, pathFor] = [singleOf(given), withoutPopulation(values), leverFor(values, slice.lever)];
  const within = contextWithin(context, { figuresOnly: true, totalsOnly: true, skipMethodError: true });
  const zeros = (): number[] => slice.levels.map(() => 0);
  const sums: SupplySums = {
    uptake: zeros(),
    moved: zeros(),
    uniformCost: zeros(),
    neededCost: zeros(),
    thresholds: [],
  };
  const known = new Map<string, Response>();
  const failures: Issue[] = [];
  const investors = investorsOf(model, values)(slice.first, slice.end);
  for (const [index, { row, count, changes: own }] of investors.entries()) {
    context.progress(index / investors.length, "Finding what moves each investor");
    const path = pathFor(row);
    let changes: ParameterChange[] = own;
    let unmoved: Trial | undefined;
    const solveAt = async (level: number): Promise<Trial> => {
      if (unmoved) return { ...unmoved, level };
      if (path) changes = [...own, { path, value: level }];
      const output = await runInvestor(model, base, { changes }, within);
      const { metrics } = output;
      const chance = chanceOfInvesting(addsUpOf(model), output);
      const trial = {
        level,
        chance,
        uptake: numberIn(metrics.uptake) ?? 0,
        cost: numberIn(metrics.publicCost) ?? 0,
      };
      if (!path) unmoved = trial;
      return trial;
    };
    const key = `${path} ${changesKey(own)}`;
    try {
      const { atLevels, needed, threshold } =
        known.get(key) ?? known.set(key, await respond(solveAt, slice)).get(key)!;
      for (const [at, { uptake, chance, cost }] of atLevels.entries()) {
        sums.uptake[at]! += count * uptake;
        sums.moved[at]! += count * Math.max(0, changeBeyondRounding(atLevels[0]!.chance, chance));
        sums.uniformCost[at]! += count * cost;
        sums.neededCost[at]! += count * needed[at]!;
      }
      sums.thresholds.push(threshold);
    } catch (error) {
      const name = investorName(populationOf(values), slice.first + index);
      if (failures.push(failureOf(model, base, { name, changes }, error)) === MOST_ISSUES) break;
    }
  }
  if (failures.length > 0) throw new InputError(failures);
  return sums;
}
