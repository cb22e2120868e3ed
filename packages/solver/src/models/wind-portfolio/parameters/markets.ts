import type { z } from "zod";
import { group, list, quantity, text } from "../../../parameters";

export type Asset = { name: string; meanReturn: number; volatility: number; correlations: number[] };

export type Spot = { start: number; level: number; trend: number; reversion: number; volatility: number };

const MOST_ASSETS = 8;

const asset = group(
  { label: "Traded asset", help: "Something that can be bought and sold every month at no cost." },
  {
    name: text({ label: "Asset name", help: "Shown in charts.", default: "New asset" }),
    meanReturn: quantity({
      label: "Expected asset return",
      help: "The mean of a month's return.",
      unit: "fraction/month",
      min: -0.1,
      max: 0.1,
      default: 0.005,
      explore: [0, 0.01],
    }),
    volatility: quantity({
      label: "Asset volatility",
      help: "The standard deviation of a month's return.",
      unit: "fraction/month",
      min: 0,
      max: 0.5,
      default: 0.03,
      explore: [0, 0.08],
    }),
    correlations: list(
      {
        label: "Correlations with earlier assets",
        help: "One for each asset above this one, 0 if left out. Only moment-matched branches use them.",
        min: 0,
        max: MOST_ASSETS - 1,
        default: [],
        advanced: true,
      },
      quantity({
        label: "Asset correlation",
        help: "Between the two assets' monthly returns.",
        unit: "",
        min: -1,
        max: 1,
        default: 0,
      }),
    ),
  },
);

export const assets: z.ZodType<Asset[]> = list(
  {
    label: "Traded assets",
    help: "What the investor can hold besides farms and the bank account.",
    min: 0,
    max: MOST_ASSETS,
    partialItems: true,
    default: [
      { name: "World shares", meanReturn: 0.006123, volatility: 0.0414367, correlations: [] },
      { name: "German bonds", meanReturn: 0.003737, volatility: 0.01272792, correlations: [-0.238906] },
    ],
  },
  asset,
);

export const spot: z.ZodType<Spot> = group(
  { label: "Electricity price", help: "The spot price, which all countries share." },
  {
    start: quantity({
      label: "Spot price at the start",
      help: "The price of power in month 0.",
      unit: "EUR/MWh",
      min: 0,
      max: 1000,
      default: 41.6986,
      explore: [20, 120],
    }),
    level: quantity({
      label: "Long-run spot price",
      help: "The price to which the spot price returns, before its trend.",
      unit: "EUR/MWh",
      min: 0,
      max: 1000,
      default: 41.6986,
      explore: [20, 100],
    }),
    trend: quantity({
      label: "Spot price trend",
      help: "How much the long-run price rises each month.",
      unit: "EUR/MWh/month",
      min: -1,
      max: 1,
      default: 0.019,
      explore: [-0.05, 0.1],
    }),
    reversion: quantity({
      label: "Spot price reversion speed",
      help: "How much of its distance from the long-run price the spot price closes in a month.",
      unit: "fraction/month",
      min: 0,
      max: 1,
      default: 0.1973,
    }),
    volatility: quantity({
      label: "Spot price volatility",
      help: "The size of a month's shock, up or down.",
      unit: "EUR/MWh",
      min: 0,
      max: 200,
      default: 7.749982,
      explore: [0, 20],
    }),
  },
);
