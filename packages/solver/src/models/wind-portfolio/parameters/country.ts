import type { z } from "zod";
import { group, list, optional, quantity, text } from "../../../parameters";

export type Country = {
  name: string;
  tariff: number;
  cutSize: number;
  cutProbability: number;
  cutMonth: number | null;
  supportMonths: number;
  farmCost: number;
  lifeMonths: number;
  fullOutput: number;
  operatingCost: number;
  riskPremium: number;
  load: { mean: number; volatility: number; seasons: number[] };
  inflation: { level: number; reversion: number; volatility: number };
};

// Tables 2 and 3 of the paper. A volatility is the root of the variance printed there.
export const GERMANY: Country = {
  name: "Germany",
  tariff: 89.3,
  cutSize: 0.135417,
  cutProbability: 0.001197,
  cutMonth: null,
  supportMonths: 240,
  farmCost: 80e6,
  lifeMonths: 360,
  fullOutput: 36_000,
  operatingCost: 177_000,
  riskPremium: 0.00214,
  load: {
    mean: 0.2097,
    volatility: 0.0599333,
    seasons: [
      0.0981, 0.024, 0.0489, -0.0251, -0.0313, -0.0662, -0.0651, -0.0661, -0.0318, -0.0019, 0.0411, 0.0755,
    ],
  },
  inflation: { level: 0.0009679, reversion: 0.7572, volatility: 0.00154464 },
};

export const FRANCE: Country = {
  ...GERMANY,
  name: "France",
  cutSize: 0.130417,
  cutProbability: 0.000759,
  inflation: { level: 0.0011137, reversion: 1.0098, volatility: 0.00201167 },
};

const load = group(
  { label: "Wind", help: "How much of its full output a farm produces.", advanced: true },
  {
    mean: quantity({
      label: "Mean load factor",
      help: "The share of full output produced over a year.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: GERMANY.load.mean,
      explore: [0.18, 0.24],
    }),
    volatility: quantity({
      label: "Load factor volatility",
      help: "The standard deviation of a month's load factor. It acts only with branching on load.",
      unit: "fraction",
      min: 0,
      max: 0.5,
      default: GERMANY.load.volatility,
    }),
    seasons: list(
      {
        label: "Seasonal load",
        help: "What each month, January to December, adds to the mean load factor.",
        min: 12,
        max: 12,
        default: GERMANY.load.seasons,
      },
      quantity({
        label: "Seasonal load",
        help: "Added to the mean load factor in this calendar month.",
        unit: "fraction",
        min: -1,
        max: 1,
        default: 0,
      }),
    ),
  },
);

const inflation = group(
  { label: "Inflation", help: "What drives operating costs. The rate starts at zero.", advanced: true },
  {
    level: quantity({
      label: "Long-run inflation",
      help: "The monthly rate to which inflation returns.",
      unit: "fraction/month",
      min: -0.01,
      max: 0.02,
      default: GERMANY.inflation.level,
      explore: [0, 0.003],
    }),
    reversion: quantity({
      label: "Inflation reversion speed",
      help: "How much of its distance from the long-run rate inflation closes in a month.",
      unit: "fraction/month",
      min: 0.01,
      max: 1.9,
      default: GERMANY.inflation.reversion,
    }),
    volatility: quantity({
      label: "Inflation volatility",
      help: "The standard deviation of a month's shock. It acts only with branching on inflation.",
      unit: "fraction/month",
      min: 0,
      max: 0.01,
      default: GERMANY.inflation.volatility,
    }),
  },
);

export const country: z.ZodType<Country> = group(
  { label: "Country", help: "Its feed-in tariff, the risk of a cut, and a wind farm built there." },
  {
    name: text({ label: "Country name", help: "Shown in tables and charts.", default: "New country" }),
    tariff: quantity({
      label: "Feed-in tariff",
      help: "The least that a supported farm is paid for its power.",
      unit: "EUR/MWh",
      min: 0,
      max: 1000,
      default: GERMANY.tariff,
      lever: true,
      explore: [85, 95],
    }),
    cutSize: quantity({
      label: "Size of the tariff cut",
      help: "The share of the tariff that a cut takes away, once and for good.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: GERMANY.cutSize,
      lever: true,
      explore: [0, 0.4],
    }),
    cutProbability: quantity({
      label: "Monthly chance of a cut",
      help: "The chance that the tariff is cut in a month, if it has not been yet.",
      unit: "fraction/month",
      min: 0,
      max: 1,
      default: GERMANY.cutProbability,
      lever: true,
      explore: [0, 0.005],
    }),
    cutMonth: optional(
      { nullLabel: "at random" },
      quantity({
        label: "Month of the cut",
        help: "Forces the cut this many months after the start, in place of the monthly chance.",
        unit: "months",
        min: 0,
        max: 1200,
        default: 24,
        integer: true,
        lever: true,
        explore: [0, 240],
      }),
    ),
    supportMonths: quantity({
      label: "Length of support",
      help: "For how long after its purchase a farm gets the tariff.",
      unit: "months",
      min: 0,
      max: 600,
      default: GERMANY.supportMonths,
      integer: true,
      lever: true,
      explore: [180, 300],
    }),
    farmCost: quantity({
      label: "Cost of a farm",
      help: "Paid at once, and never recovered by selling.",
      unit: "EUR",
      min: 1000,
      max: 1e11,
      default: GERMANY.farmCost,
      explore: [70e6, 90e6],
    }),
    lifeMonths: quantity({
      label: "Life of a farm",
      help: "For how long after its purchase a farm runs.",
      unit: "months",
      min: 1,
      max: 600,
      default: GERMANY.lifeMonths,
      integer: true,
      explore: [240, 420],
    }),
    fullOutput: quantity({
      label: "Output at full load",
      help: "What a farm would produce in constant strong wind. 36,000 MWh a month is 50 MW.",
      unit: "MWh/month",
      min: 0,
      max: 1e7,
      default: GERMANY.fullOutput,
      explore: [30_000, 42_000],
    }),
    operatingCost: quantity({
      label: "Operating cost of a farm",
      help: "Operation, maintenance, staff and insurance at the start. It rises with inflation.",
      unit: "EUR/month",
      min: 0,
      max: 1e9,
      default: GERMANY.operatingCost,
      explore: [150_000, 200_000],
    }),
    riskPremium: quantity({
      label: "Risk premium on farms",
      help: "Added to the risk-free rate to discount a farm's cash flows.",
      unit: "fraction/month",
      min: 0,
      max: 0.05,
      default: GERMANY.riskPremium,
      explore: [0.001, 0.003],
    }),
    load,
    inflation,
  },
);
