import { LRUCache } from "lru-cache";
import type { Values } from "./parameters";

export type Action = "wait" | "plant" | "harvest" | "reconvert";

export interface Move {
  action: Action;
  /** The plot's state in the next year. */
  next: number;
  /** The years of growth that are cut, and their tonnes a hectare. 0 without a harvest. */
  interval: number;
  tonnes: number;
}

/** A plot's situation when a year's decision is due. */
export interface PlotState {
  name: string;
  /** "free" may still be planted. "closed" was cleared, or its last planting year has passed. */
  use: "free" | "coppice" | "closed";
  /** Waiting comes first where it is allowed, and so wins ties. */
  moves: Move[];
}

/** The states that a plot can reach, by year less 1, with one more entry for after the horizon. */
export type PlotCalendar = PlotState[][];

export interface Market {
  price: number;
  /** What the state adds to each tonne, to bring it to the floor. */
  topUp: number;
}

type Situation = { use: "free" | "closed" } | { use: "coppice"; deadline: number; growth: number };

/** Tonnes a hectare after so many years of growth (eq. 4, per hectare). */
export function yieldAfter(coppice: Values["coppice"], years: number): number {
  return years === 0 ? 0 : coppice.growthMultiplier * yieldAfter(coppice, years - 1) + coppice.growthConstant;
}

/** Eq. 7, for one plot. */
export function harvestCost(coppice: Values["coppice"], area: number, tonnes: number): number {
  return coppice.harvestCostFixed + area * (coppice.harvestCostPerHa + coppice.harvestCostPerTonne * tonnes);
}

export function discountFactor({ discountRate }: Values, year: number): number {
  return (1 + discountRate) ** -year;
}

/** The last year in which planting is allowed and still leaves time for a harvest. */
export function lastPlantingYear({ coppice, horizon }: Values): number {
  return Math.max(Math.min(coppice.lastPlantingYear, horizon - coppice.minInterval), 0);
}

function optionsIn(values: Values, year: number, situation: Situation): [Action, Situation][] {
  const { coppice, horizon } = values;
  const lastPlanting = lastPlantingYear(values);
  if (situation.use !== "coppice") {
    // Free and closed stay apart for one year more, which shows what was ever planted.
    if (year > lastPlanting) return [["wait", { use: "closed" }]];
    if (situation.use === "closed") return [["wait", situation]];
    const deadline = Math.min(year + coppice.maxAge, horizon);
    return [
      ["wait", situation],
      ["plant", { use: "coppice", deadline, growth: 1 }],
    ];
  }
  const { deadline, growth } = situation;
  const options: [Action, Situation][] = [];
  if (growth < coppice.maxInterval && year < deadline)
    options.push(["wait", { ...situation, growth: growth + 1 }]);
  if (growth >= coppice.minInterval) {
    if (deadline - year >= coppice.minInterval) options.push(["harvest", { ...situation, growth: 1 }]);
    options.push(["reconvert", { use: "closed" }]);
  }
  return options;
}

const nameOf = (situation: Situation): string =>
  situation.use === "coppice" ? `grown${situation.growth}_until${situation.deadline}` : situation.use;

/** Checks, estimates and solves each ask for it, and the farms of a population mostly share one. */
const calendars = new LRUCache<string, PlotCalendar>({ max: 16 });

/** The rules of a plantation, stated once for both methods. They are the same for every plot, and nobody may change them. */
export function plotCalendar(values: Values): PlotCalendar {
  const { minInterval, maxInterval, maxAge, growthMultiplier, growthConstant } = values.coppice;
  const key = [
    values.horizon,
    lastPlantingYear(values),
    minInterval,
    maxInterval,
    maxAge,
    growthMultiplier,
    growthConstant,
  ].join();
  if (!calendars.has(key)) calendars.set(key, layOutCalendar(values));
  return calendars.get(key)!;
}

function layOutCalendar(values: Values): PlotCalendar {
  const calendar: PlotCalendar = [];
  let situations: Situation[] = [{ use: "free" }];
  for (let year = 1; year <= values.horizon + 1; year++) {
    const following: Situation[] = [];
    const positions = new Map<string, number>();
    const positionOf = (situation: Situation): number => {
      const name = nameOf(situation);
      if (!positions.has(name)) positions.set(name, following.push(situation) - 1);
      return positions.get(name)!;
    };
    calendar.push(
      situations.map((situation) => ({
        name: nameOf(situation),
        use: situation.use,
        moves: optionsIn(values, year, situation).map(([action, next]) => {
          const interval = situation.use === "coppice" && action !== "wait" ? situation.growth : 0;
          return { action, next: positionOf(next), interval, tonnes: yieldAfter(values.coppice, interval) };
        }),
      })),
    );
    situations = following;
  }
  return calendar;
}

/** What the state pays for a move. The annual payment goes with the land, not with a move. */
export function supportFor({ policy }: Values, move: Move, area: number, market: Market): number {
  if (move.action === "plant") return area * policy.plantingGrant;
  const topUp = move.tonnes * market.topUp;
  return area * (topUp + (move.action === "reconvert" ? policy.reconversionGrant : 0));
}

/** The farmer's cash from a move, support included. */
export function cashFrom(values: Values, move: Move, area: number, market: Market): number {
  if (move.action === "wait") return 0;
  const { coppice } = values;
  const support = supportFor(values, move, area, market);
  if (move.action === "plant") return support - area * coppice.plantingCost;
  const clearing = move.action === "reconvert" ? area * coppice.reconversionCost : 0;
  return support + area * move.tonnes * market.price - harvestCost(coppice, area, move.tonnes) - clearing;
}
