import type { z } from "zod";
import {
  choice,
  currencyField,
  flag,
  group,
  list,
  moneySizeOf,
  optional,
  quantity,
  seedField,
} from "../../../parameters";
import { type Country, country, FRANCE, GERMANY } from "./country";
import { type Asset, assets, type Spot, spot } from "./markets";
import { type Branching, branching, type SolverSettings, solver } from "./technical";

export { type Country, FRANCE, GERMANY } from "./country";
export type { SolverSettings } from "./technical";

export type Shortfall = { floor: number; probability: number };

export type Tail = "maximum-nodes" | "12-nodes" | "1-node";

export type WindValues = {
  policy: { grandfathering: boolean };
  countries: Country[];
  investor: { wealth: number; riskAversion: number; anticipatesCuts: boolean; shortfall: Shortfall | null };
  farms: { allowed: boolean; cap: number; capApplies: "total" | "per-step" };
  riskFreeRate: number;
  assets: Asset[];
  spot: Spot;
  months: number;
  startMonth: number;
  currency: string;
  paths: number;
  lookAhead: number;
  replanEvery: number;
  tail: Tail;
  branching: Branching;
  solver: SolverSettings;
  seed: number;
};

const policy = group(
  { label: "Policy", help: "Rules for all countries. Each country sets its own tariff and cut." },
  {
    grandfathering: flag({
      label: "Grandfathering",
      help: "A cut spares the farms already built.",
      default: false,
      lever: true,
    }),
  },
);

const shortfall = group(
  { label: "Shortfall limit", help: "A solvency rule that every month of every plan must meet." },
  {
    floor: quantity({
      label: "Wealth floor",
      help: "The wealth below which the investor falls short.",
      unit: "EUR",
      min: 0,
      max: 1e13,
      default: 9e8,
      explore: [7e8, 1e9],
    }),
    probability: quantity({
      label: "Allowed chance of a shortfall",
      help: "The most that a plan may risk falling below the floor, in each month that it looks ahead.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: 0.005,
      explore: [0, 0.3],
    }),
  },
);

const investor = group(
  { label: "Investor", help: "An insurer or pension fund that neither borrows nor sells short." },
  {
    wealth: quantity({
      label: "Initial wealth",
      help: "All of it starts in the bank.",
      unit: "EUR",
      min: 1000,
      max: 1e13,
      default: 1e9,
      explore: [2e8, 2e9],
    }),
    riskAversion: quantity({
      label: "Risk aversion",
      help: "How much the investor dislikes uncertain returns. At 0 only the mean counts.",
      unit: "factor",
      min: 0,
      max: 100,
      default: 1,
      explore: [0, 10],
    }),
    anticipatesCuts: flag({
      label: "Investor anticipates cuts",
      help: "The chance or date of a cut is priced into a farm's value. Otherwise a cut is a surprise.",
      default: false,
    }),
    shortfall: optional({ nullLabel: "no limit" }, shortfall),
  },
);

const farms = group(
  { label: "Farms on offer", help: "How many wind farms the investor may buy." },
  {
    allowed: flag({
      label: "Farms can be bought",
      help: "Switch this off to see the portfolio without wind farms.",
      default: true,
    }),
    cap: quantity({
      label: "Most farms",
      help: "The limit on purchases.",
      unit: "farms",
      min: 0,
      max: 100,
      default: 10,
      integer: true,
      explore: [0, 15],
    }),
    capApplies: choice({
      label: "The farm limit applies",
      help: "To all purchases together, or afresh to each month and country.",
      options: { total: "In total", "per-step": "To each month and country" },
      default: "total",
    }),
  },
);

export const parameters: z.ZodType<WindValues> = group(
  { label: "Wind portfolio", help: "An investor who chooses between traded assets and wind farms." },
  {
    policy,
    countries: list(
      {
        label: "Countries",
        help: "Where farms can be bought. The headline farm value is that of the first.",
        min: 0,
        max: 12,
        partialItems: true,
        default: [GERMANY, FRANCE],
      },
      country,
    ),
    investor,
    farms,
    riskFreeRate: quantity({
      label: "Risk-free rate",
      help: "What the bank account earns. It also discounts the public cost.",
      unit: "fraction/month",
      min: -0.01,
      max: 0.05,
      default: 0.00166,
      explore: [0, 0.004],
    }),
    assets,
    spot,
    months: quantity({
      label: "Planning horizon",
      help: "For how long the portfolio is managed.",
      unit: "months",
      min: 1,
      max: 600,
      default: 60,
      integer: true,
      explore: [12, 120],
    }),
    startMonth: quantity({
      label: "Starting calendar month",
      help: "1 is January. A farm is worth most just before the windy season.",
      unit: "",
      min: 1,
      max: 12,
      default: 6,
      integer: true,
    }),
    currency: currencyField("EUR"),
    paths: quantity({
      label: "Simulated paths",
      help: "More paths give smaller standard errors.",
      unit: "paths",
      min: 1,
      max: 20_000,
      default: 100,
      integer: true,
      explore: [20, 400],
      advanced: true,
    }),
    lookAhead: quantity({
      label: "Look-ahead",
      help: "The depth of the scenario tree on which each plan is made.",
      unit: "months",
      min: 1,
      max: 60,
      default: 2,
      integer: true,
      explore: [1, 4],
      advanced: true,
    }),
    replanEvery: quantity({
      label: "Replanning period",
      help: "For how long a plan is followed before the next is made. At most the look-ahead.",
      unit: "months",
      min: 1,
      max: 60,
      default: 1,
      integer: true,
      explore: [1, 2],
      advanced: true,
    }),
    tail: choice({
      label: "Tail approximation",
      help: "How a farm's cash flows beyond the tree are summed. One node ignores the seasons.",
      options: {
        "maximum-nodes": "Maximum nodes: every month",
        "12-nodes": "12 nodes: one for each calendar month",
        "1-node": "1 node: mean load",
      },
      default: "12-nodes",
      advanced: true,
    }),
    branching,
    solver,
    seed: seedField(),
  },
);

export function farmsOnOffer({ farms, countries }: WindValues): boolean {
  return farms.allowed && farms.cap > 0 && countries.length > 0;
}

export const moneySize: (values: WindValues) => number = moneySizeOf(parameters);
