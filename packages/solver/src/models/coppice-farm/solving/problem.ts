import type { RunContext } from "../../../contract";
import { InputError } from "../../../parameters";
import { type CropPlans, planCrops } from "../crops";
import { moneySize, type Values } from "../parameters";
import { discountFactor, type Move, type PlotCalendar, plotCalendar } from "../plot";
import { layOutPrices, type Prices } from "../prices";

/** All that either method needs. */
export interface DecisionProblem {
  values: Values;
  prices: Prices;
  calendar: PlotCalendar;
  /** By set of plots under coppice: the annual payment less the crop margin lost. -Infinity if infeasible. */
  landGains: number[];
  noCoppiceNpv: number;
  /** Tolerances are stated for amounts like the defaults, and scale by this. */
  moneySize: number;
}

export interface Problem extends DecisionProblem {
  plans: CropPlans;
}

export interface Strategy {
  /** The optimum, a certainty equivalent under risk aversion, less the farm's value without coppice. */
  gain: number;
  /** Each plot's move at a node, given each plot's state. `date` is the year less 1. */
  decide(date: number, node: number, states: readonly number[]): Move[];
  /** On a grid: the shares of a node's cell that decide as the node below it does, and as the one above. */
  crossings?(date: number, node: number, states: readonly number[]): [below: number, above: number];
  /** The most at a node. Present where the dynamic programme found it. */
  jointStates?: number;
  /** Present where the search found it: how much more the best strategy may gain. */
  search?: { gap: number };
  /** Present where HiGHS found it. */
  programme?: { variables: number; constraints: number; gap: number; branched: boolean };
}

/** How much more than this strategy the best one may gain. */
export function gapOf({ search, programme }: Strategy): number {
  return (search ?? programme)?.gap ?? 0;
}

export async function poseProblem(values: Values, context: RunContext): Promise<Problem> {
  const prices = layOutPrices(values, context);
  const plans = await planCrops(values, context);
  const without = plans[0];
  if (!without) throw InputError.at("policy.efaShare", "The farm's crops cannot meet this EFA share.");
  const annuity = prices.years.reduce((sum, _, date) => sum + discountFactor(values, date + 1), 0);
  return {
    values,
    prices,
    calendar: plotCalendar(values),
    plans,
    landGains: plans.map((plan) =>
      plan ? plan.margin - without.margin + values.policy.annualPayment * plan.coppiceArea : -Infinity,
    ),
    noCoppiceNpv: annuity * without.margin,
    moneySize: moneySize(values),
  };
}

export function plantingInFirstYearOnly(values: Values): Values {
  return { ...values, coppice: { ...values.coppice, lastPlantingYear: 1 } };
}

/** The same farm and prices, without the option to wait. */
export function nowOrNever(problem: Problem): Problem {
  const values = plantingInFirstYearOnly(problem.values);
  return { ...problem, values, calendar: plotCalendar(values) };
}
