import type { PartContext } from "../../../contract";
import type { CropPlan } from "../crops";
import { cashFrom, discountFactor, lastPlantingYear, type Move, supportFor } from "../plot";
import type { Problem, Strategy } from "../solving/problem";

/** One year at one node, from one joint state. Money is in present values. */
export interface Step {
  moves: Move[];
  plan: CropPlan;
  /** Of the coppice alone, support included. */
  cash: number;
  support: number;
  /** The coppice's cash less the crop margin that it displaces. */
  gain: number;
}

export function takeStep(
  problem: Problem,
  strategy: Strategy,
  date: number,
  node: number,
  states: readonly number[],
  decidingAs: number = node,
): Step {
  const { values, calendar, plans } = problem;
  const market = problem.prices.years[date]![node]!;
  const moves = strategy.decide(date, decidingAs, states);
  let [set, cash, support] = [0, 0, 0];
  for (let plot = 0; plot < moves.length; plot++) {
    if (calendar[date]![states[plot]!]!.use === "coppice") set |= 1 << plot;
    cash += cashFrom(values, moves[plot]!, values.farm.plots[plot]!, market);
    support += supportFor(values, moves[plot]!, values.farm.plots[plot]!, market);
  }
  const plan = plans[set]!;
  const payment = values.policy.annualPayment * plan.coppiceArea;
  const discount = discountFactor(values, date + 1);
  return {
    moves,
    plan,
    cash: discount * (cash + payment),
    support: discount * (support + payment),
    gain: discount * (cash + payment + plan.margin - plans[0]!.margin),
  };
}

export interface YearOutcome {
  /** The probability that the farm's first planting falls in this year. */
  firstPlanting: number;
  /** Expected hectares. */
  planted: number;
  coppiceArea: number;
  cropAreas: number[];
  /** Expected tonnes. */
  harvest: number;
  /** Expected present values. */
  cash: number;
  support: number;
}

/** What a strategy leads to, exactly. */
export interface Outcome {
  years: YearOutcome[];
  /** The mean, whatever the farmer thinks of risk. */
  gain: number;
  /** The probability of each total area that is ever planted. */
  plantedAreas: Map<number, number>;
  /** The expected number of plot harvests after each interval. */
  intervals: Map<number, number>;
}

/** A joint state, and the probability of being in it at each node of a year. */
interface Presence {
  states: number[];
  masses: Float64Array;
}

/** Less likely ways through a grid change no figure, and there are very many of them. */
const NEGLIGIBLE = { onTree: 1e-18, onGrid: 1e-13 };

function addTo(totals: Map<number, number>, key: number, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

function record(
  year: YearOutcome,
  intervals: Map<number, number>,
  plots: number[],
  step: Step,
  mass: number,
): void {
  year.coppiceArea += mass * step.plan.coppiceArea;
  year.cash += mass * step.cash;
  year.support += mass * step.support;
  for (let crop = 0; crop < year.cropAreas.length; crop++)
    year.cropAreas[crop]! += mass * step.plan.areas[crop]!;
  for (let plot = 0; plot < plots.length; plot++) {
    const { action, interval, tonnes } = step.moves[plot]!;
    if (action === "plant") year.planted += mass * plots[plot]!;
    if (interval > 0) addTo(intervals, interval, mass);
    year.harvest += mass * plots[plot]! * tonnes;
  }
}

/** Carries the probability of every joint state forward from the root, on a tree or a grid. */
export function followStrategy(problem: Problem, strategy: Strategy, context: PartContext): Outcome {
  const { values, prices, calendar } = problem;
  const { plots, crops } = values.farm;
  const negligible = prices.tree ? NEGLIGIBLE.onTree : NEGLIGIBLE.onGrid;
  const outcome: Outcome = { years: [], gain: 0, plantedAreas: new Map(), intervals: new Map() };
  let presences: Presence[] = [{ states: plots.map(() => 0), masses: Float64Array.of(1) }];
  for (const [date, nodes] of prices.years.entries()) {
    context.throwIfCancelled();
    const year = {
      firstPlanting: 0,
      planted: 0,
      coppiceArea: 0,
      cropAreas: crops.map(() => 0),
      harvest: 0,
      cash: 0,
      support: 0,
    };
    const following = new Map<string, Presence>();
    for (const { states, masses } of presences) {
      const used = plots.filter((_, plot) => calendar[date]![states[plot]!]!.use !== "free");
      const usedArea = Number(used.reduce((sum, area) => sum + area, 0).toPrecision(12));
      const carry = (node: number, decidingAs: number, mass: number): void => {
        const step = takeStep(problem, strategy, date, node, states, decidingAs);
        record(year, outcome.intervals, plots, step, mass);
        outcome.gain += mass * step.gain;
        if (used.length === 0 && step.moves.some(({ action }) => action === "plant"))
          year.firstPlanting += mass;
        if (date === lastPlantingYear(values)) addTo(outcome.plantedAreas, usedArea, mass);

        const next = step.moves.map((move) => move.next);
        const key = String.fromCharCode(...next);
        if (!following.has(key))
          following.set(key, { states: next, masses: new Float64Array(prices.years[date + 1]?.length ?? 0) });
        const arriving = following.get(key)!.masses;
        const { successors, chances } = nodes[node]!;
        for (let at = 0; at < successors.length; at++) arriving[successors[at]!]! += mass * chances[at]!;
      };
      for (let node = 0; node < nodes.length; node++) {
        const mass = masses[node]!;
        if (mass < negligible) continue;
        const [below, above] = strategy.crossings?.(date, node, states) ?? [0, 0];
        carry(node, node, mass * (1 - below - above));
        if (below > 0) carry(node, node - 1, mass * below);
        if (above > 0) carry(node, node + 1, mass * above);
      }
    }
    outcome.years.push(year);
    presences = [...following.values()];
  }
  return outcome;
}
