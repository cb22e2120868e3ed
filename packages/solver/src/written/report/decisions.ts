import { Rows } from "@hedgerow/language/evaluation";
import { deviationOfValue, levelDeviation, valueAtDeviation, valuesAt } from "@hedgerow/stochastic/processes";
import type { DecisionMap, DecisionRegion, DecisionSlice } from "../../contract";
import { InputError } from "../../parameters";
import type { Policy } from "../decide";
import type { Ledger } from "../ledger";
import { NO_CHANCE } from "../metrics";
import type { Graph, Position } from "../problem/graph";
import { stepsToShow } from "./series";

const MOST_SLICES = 60;
const MOST_STATES = 12;
const CELLS = 24;
/** A line is searched at this many points, and each change of move then this many times as closely, twice. */
const SEARCH = { points: 240, parts: 32, rounds: 2 };
/** In standard deviations of the last step of decision: what is drawn at least, and what is searched. */
const REACH = { drawn: 1.96, searched: 4 };

/** Says which move is made, as 1 more than its index, at deviations of the first processes. The rest have none. */
type MoveAt = (...deviations: number[][]) => number[];

function askPolicy(graph: Graph, policy: Policy, step: number, position: Position): MoveAt {
  const { law } = graph.problem;
  const ask: MoveAt = (...given) => {
    const count = given[0]!.length;
    const deviations = law.diffusions.map((_, index) =>
      given[index] ? new Float64Array(given[index]) : new Float64Array(count),
    );
    const choices = new Int32Array(count);
    try {
      policy(
        step,
        position,
        new Rows().moveTo(valuesAt(law, step, deviations, count), count),
        deviations,
        choices,
      );
    } catch (error) {
      // A formula need have no value at prices that cannot occur.
      if (!(error instanceof InputError)) throw error;
      return count === 1 ? [-1] : given[0]!.flatMap((_, at) => ask(...given.map((row) => [row[at]!])));
    }
    const moves: number[] = [];
    for (let at = 0; at < count; at++)
      moves.push(choices[at]! < 0 ? -1 : 1 + (position.options[choices[at]!]!.move?.index ?? -1));
    return moves;
  };
  return ask;
}

function spaced(from: number, to: number, parts: number): number[] {
  const points: number[] = [];
  for (let index = 0; index <= parts; index++) points.push(from + ((to - from) * index) / parts);
  return points;
}

function regionsAlong(
  moveAt: MoveAt,
  reach: number,
  valueAt: (deviation: number) => number,
): DecisionRegion[] {
  const regions: DecisionRegion[] = [];
  const search = (points: number[], rounds: number): void => {
    for (const [at, move] of moveAt(points).entries()) {
      const last = regions.at(-1);
      if (move < 0 || move === last?.move) continue;
      if (last && at > 0 && rounds > 0) {
        search(spaced(points[at - 1]!, points[at]!, SEARCH.parts), rounds - 1);
        continue;
      }
      if (last) last.to = Number(valueAt((points[at]! + points[Math.max(0, at - 1)]!) / 2).toPrecision(5));
      regions.push({ move, from: last?.to ?? null, to: null });
    }
  };
  search(spaced(-reach, reach, SEARCH.points), SEARCH.rounds);
  return regions;
}

/** By state and step, the likeliest position in which a move is open. */
function likeliestPositions({ layers, problem }: Graph, { visits }: Ledger): Map<number, Position>[] {
  const likeliest = problem.states.map(() => new Map<number, Position>());
  for (const [step, { positions }] of layers.entries()) {
    for (const position of positions) {
      const own = likeliest[position.situation.state]!;
      const least = own.has(step) ? visits[step]![own.get(step)!.index]! : NO_CHANCE;
      if (visits[step]![position.index]! > least && position.options.some(({ move }) => move))
        own.set(step, position);
    }
  }
  return likeliest;
}

/** The map, with names in place of labels. */
export function mapDecisions(graph: Graph, ledger: Ledger, policy: Policy): DecisionMap | undefined {
  const { problem, situations } = graph;
  const { definition, law, random, stepsPerYear } = problem;
  const shown = new Set(stepsToShow(problem, MOST_SLICES));
  const states = likeliestPositions(graph, ledger)
    .map((byStep, state) => {
      const all = [...byStep];
      const usual = all.filter(([step]) => shown.has(step));
      const stride = Math.ceil(all.length / MOST_SLICES);
      return {
        state,
        positions: stride > 1 && usual.length > 4 ? usual : all.filter((_, at) => at % stride === 0),
      };
    })
    .filter(({ positions }) => positions.length > 0)
    .slice(0, MOST_STATES);
  if (states.length === 0) return undefined;

  const last = Math.max(1, ...states.map(({ positions }) => positions.at(-1)![0])) / stepsPerYear;
  const axes = law.diffusions.slice(0, 2).map((diffusion, index) => {
    const { name, unit } = definition.processes[random[index]!]!;
    const ends = spaced(0, last, 20).flatMap((year) =>
      [-1, 1].map((side) =>
        valueAtDeviation(diffusion, year, side * REACH.drawn * levelDeviation(diffusion, year)),
      ),
    );
    return { key: name, label: name, unit, low: Math.min(...ends), high: Math.max(...ends) };
  });
  const slice = (step: number, position: Position): DecisionSlice => {
    const year = step / stepsPerYear;
    const moveAt = askPolicy(graph, policy, step, position);
    const detail = situations.detailsOf(position.situation).join(", ");
    const known = { year, detail, chance: Math.min(1, ledger.visits[step]![position.index]!) };
    const [first] = law.diffusions;
    if (!first) return { ...known, regions: [{ move: moveAt([0])[0]!, from: null, to: null }] };
    if (axes.length === 1) {
      const reach = REACH.searched * levelDeviation(first, Math.max(last, problem.steps / stepsPerYear));
      return {
        ...known,
        regions: regionsAlong(moveAt, reach, (deviation) => valueAtDeviation(first, year, deviation)),
      };
    }
    const [across, up] = axes.map(({ low, high }, index) =>
      Array.from({ length: CELLS }, (_, cell) =>
        deviationOfValue(law.diffusions[index]!, year, low + ((high - low) * (cell + 0.5)) / CELLS),
      ),
    ) as [number[], number[]];
    const moves = moveAt(
      up.flatMap(() => across),
      up.flatMap((deviation) => across.map(() => deviation)),
    );
    return { ...known, cells: up.map((_, row) => moves.slice(row * CELLS, (row + 1) * CELLS)) };
  };
  const drawn = states.map(({ state, positions }) => {
    const { name } = definition.states[state]!;
    return { key: name, label: name, slices: positions.map(([step, position]) => slice(step, position)) };
  });

  // The legend keeps the moves that are made, and the range widens to the thresholds near it.
  const slices = drawn.flatMap((state) => state.slices);
  const regions = slices.flatMap((one) => one.regions ?? []);
  const made = [
    ...new Set([
      0,
      ...regions.map(({ move }) => move),
      ...slices.flatMap(({ cells }) => cells?.flat() ?? []),
    ]),
  ]
    .filter((move) => move >= 0)
    .sort((left, right) => left - right);
  for (const region of regions) region.move = made.indexOf(region.move);
  for (const one of slices)
    if (one.cells) one.cells = one.cells.map((row) => row.map((move) => made.indexOf(move)));
  if (axes.length === 1)
    widen(
      axes[0]!,
      regions.flatMap(({ to }) => to ?? []),
      law.diffusions[0]!.logarithmic,
    );
  const moves = made.map((move) => {
    const { definition: own, chosen } = problem.moves[move - 1] ?? {};
    return {
      key: own ? `${own.name}${chosen && ` (${chosen})`}` : "",
      label: own?.name ?? "",
      ...(chosen && { chosen }),
    };
  });
  const note = law.diffusions.length > 2 ? "The other processes are at their medians." : undefined;
  return { axes, moves, states: drawn, ...(note && { note }) };
}

function widen(axis: DecisionMap["axes"][number], thresholds: number[], isPositive: boolean): void {
  const span = axis.high - axis.low;
  const near = thresholds.filter((value) => value > axis.low - span && value < axis.high + span);
  const below = (value: number): number =>
    Math.max(value - span / 20, isPositive ? value / 2 : Number.NEGATIVE_INFINITY);
  axis.low = Math.min(axis.low, ...near.map(below));
  axis.high = Math.max(axis.high, ...near.map((value) => value + span / 20));
}
