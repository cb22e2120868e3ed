import type { ModelDefinition } from "@hedgerow/language";
import type { AddsUp, MetricDefinitions } from "../contract";
import type { Ledger } from "./ledger";
import type { Graph, Position } from "./problem/graph";
import { discountAt, FLOW } from "./problem/problem";
import { KEYS } from "./report/keys";

export function metricsOf({ currency, uptakeUnit, tallies }: ModelDefinition): MetricDefinitions {
  return {
    uptake: {
      label: "Uptake",
      unit: uptakeUnit,
      help: "The expected uptake over all years.",
      headline: true,
    },
    privateValue: {
      label: "Investor's value",
      unit: currency,
      help: "The expected present value of all cash and support. Under risk aversion, the sure sum that is as good.",
      headline: true,
    },
    publicCost: {
      label: "Public cost",
      unit: currency,
      help: "The expected present value of all support.",
      headline: true,
    },
    meanWait: {
      label: "Mean wait",
      unit: "years",
      help: "The mean year of the first move with uptake, in the futures that have one.",
      headline: true,
    },
    investmentChance: {
      label: "Chance of investing",
      unit: "fraction",
      help: "The chance of a move with uptake.",
    },
    gain: {
      label: "Investor's gain",
      unit: currency,
      help: "The investor's value, less that of never making a move.",
    },
    valueOfWaiting: {
      label: "Value of waiting",
      unit: currency,
      help: "The investor's value, less what it would be if the first state could be left at the start only.",
    },
    ...Object.fromEntries(
      tallies.map(({ name, label, unit, better }) => [
        name,
        {
          label,
          unit,
          help: "The expected total over all years, not discounted.",
          tally: true,
          ...(better && { better }),
        },
      ]),
    ),
  };
}

export function addsUpOf({ tallies }: ModelDefinition): AddsUp {
  const totals = ["uptake", "privateValue", "publicCost", "gain", "valueOfWaiting"];
  return {
    metrics: {
      ...Object.fromEntries([...totals, ...tallies.map(({ name }) => name)].map((key) => [key, "total"])),
      meanWait: "meanOfInvesting",
      investmentChance: "mean",
    },
    series(key) {
      if (key.startsWith(KEYS.share(""))) return "mean";
      const isTotal = [KEYS.uptake, KEYS.support, KEYS.tally(""), KEYS.activity("")].some((start) =>
        key.startsWith(start),
      );
      return isTotal ? "total" : "none";
    },
    chance: "investmentChance",
    gain: "gain",
  };
}

/** By metric. */
export type Figures = Map<string, number | null>;

/** A chance below this is rounding, or the tail that a grid leaves out. */
export const NO_CHANCE = 1e-9;

const total = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + amount, 0);

export function figuresOf(
  graph: Graph,
  valueAt: (start: Position) => number,
  { flows, firstUptake }: Ledger,
): Figures {
  const { problem, start, passive, hurried } = graph;
  const value = valueAt(start);
  const chance = total(firstUptake);
  const meanStep = total(firstUptake.map((amount, step) => amount * step)) / chance;
  const invests = chance > NO_CHANCE;
  // Less freedom is never worth more, whatever the rounding.
  const advantage = (other: Position | undefined): number | null =>
    other ? Math.max(0, value - valueAt(other)) : null;
  const uptake = total(flows[FLOW.uptake]!);
  return new Map([
    ["uptake", !invests && Math.abs(uptake) < NO_CHANCE ? 0 : uptake],
    ["privateValue", value],
    ["publicCost", total(flows[FLOW.support]!.map((amount, step) => amount * discountAt(problem, step)))],
    ["meanWait", invests ? Math.max(0, Math.min(problem.steps, meanStep)) / problem.stepsPerYear : null],
    ["investmentChance", invests ? Math.min(1, chance) : 0],
    ["gain", advantage(passive)],
    ["valueOfWaiting", advantage(hurried)],
    ...problem.definition.tallies.map(({ name }, index): [string, number] => [
      name,
      total(flows[FLOW.firstTally + index]!),
    ]),
  ]);
}
