import type { z } from "zod";
import { currencyField, group, HALF_LIFE, list, longRunPrice, moneySizeOf, quantity } from "../../parameters";

const MOST_MONEY = 1_000_000;

const policy = group(
  { label: "Policy", help: "What the state pays a grower who plants. Every payment is certain." },
  {
    plantingGrant: quantity({
      label: "Planting grant",
      help: "Paid once, at planting.",
      unit: "EUR/ha",
      min: 0,
      max: MOST_MONEY,
      default: 0,
      lever: true,
      explore: [0, 3000],
    }),
    annualPayment: quantity({
      label: "Yearly payment",
      help: "Paid every year from year 1 to the last harvest.",
      unit: "EUR/ha/year",
      min: 0,
      max: MOST_MONEY,
      default: 0,
      lever: true,
      explore: [0, 200],
    }),
    recultivationGrant: quantity({
      label: "Recultivation grant",
      help: "Paid once, when the land is cleared after the last harvest.",
      unit: "EUR/ha",
      min: 0,
      max: MOST_MONEY,
      default: 0,
      lever: true,
      explore: [0, 5000],
    }),
  },
);

const price = group(
  {
    label: "Wood chip price",
    help: "The price wanders, and is pulled back towards a long-run level.",
    process: {
      label: "Wood chip price",
      kind: "log-ou",
      start: "start",
      logMean: "logMean",
      reversion: "reversion",
      volatility: "volatility",
      years: 30,
    },
  },
  {
    start: quantity({
      label: "Wood chip price today",
      help: "Per tonne of dry matter, in the year of planting.",
      unit: "EUR/t",
      above: 0,
      max: MOST_MONEY,
      default: 62.76,
      explore: [30, 120],
    }),
    logMean: quantity({
      label: "Long-run mean of the log price",
      help: "The natural logarithm of the level that the price returns to: 3.92 is about 50 EUR/t.",
      unit: "ln(EUR/t)",
      min: -15,
      max: 15,
      default: 3.92,
      explore: [3.4, 4.6],
      meaning: longRunPrice("EUR/t"),
    }),
    reversion: quantity({
      label: "Speed of price reversion",
      help: "How fast a price shock fades: 0.22 halves it in about three years, and 0 never does.",
      unit: "per year",
      min: 0,
      max: 1000,
      default: 0.22,
      explore: [0.05, 1],
      meaning: HALF_LIFE,
    }),
    volatility: quantity({
      label: "Price volatility",
      help: "The size of a typical year's price shock.",
      unit: "fraction/√year",
      min: 0,
      max: 5,
      default: 0.22,
      explore: [0, 0.5],
    }),
  },
);

const harvest = group(
  { label: "Harvest", help: "One cut of the plantation." },
  {
    year: quantity({
      label: "Harvest year",
      help: "Counted from planting.",
      unit: "years",
      min: 1,
      max: 200,
      default: 35,
      integer: true,
    }),
    tonnes: quantity({
      label: "Harvest yield",
      help: "Dry matter from this cut.",
      unit: "t/ha",
      min: 0,
      max: 10_000,
      default: 40,
    }),
  },
);

const plantation = group(
  { label: "Plantation", help: "The costs and yields of one hectare of poplar on fallow land." },
  {
    plantingCost: quantity({
      label: "Planting cost",
      help: "Paid in year 0.",
      unit: "EUR/ha",
      min: 0,
      max: MOST_MONEY,
      default: 2875,
      explore: [1500, 4500],
    }),
    harvestCostPerTonne: quantity({
      label: "Harvest cost",
      help: "Cutting, drying and transport.",
      unit: "EUR/t",
      min: 0,
      max: MOST_MONEY,
      default: 24,
      explore: [10, 40],
    }),
    recultivationCost: quantity({
      label: "Recultivation cost",
      help: "Clearing the land, in the year of the last harvest.",
      unit: "EUR/ha",
      min: 0,
      max: MOST_MONEY,
      default: 1400,
      explore: [0, 3000],
    }),
    harvests: list(
      {
        label: "Harvests",
        help: "When the plantation is cut and what each cut yields. The last ends its life.",
        min: 1,
        max: 200,
        default: [5, 10, 15, 20, 25, 30].map((year) => ({ year, tonnes: year === 5 ? 25 : 40 })),
      },
      harvest,
    ),
  },
);

export const parameters = group(
  { label: "Risk-adjusted value", help: "One hectare of coppice, valued by a grower who dislikes risk." },
  {
    policy,
    riskAversion: quantity({
      label: "Grower's risk aversion",
      help: "Absolute risk aversion: 0 is indifferent to risk, and 0.003 very cautious.",
      unit: "ha/EUR",
      min: 0,
      max: 1,
      default: 0.001,
      explore: [0, 0.003],
      meaning: {
        as: "reciprocal",
        title: "Grower's risk tolerance",
        description:
          "About the largest sum for which the grower would take an even chance of winning it or losing half of it. The lower, the more cautious.",
        unit: "EUR/ha",
        atZero: "indifferent",
      },
    }),
    riskFreeRate: quantity({
      label: "Risk-free interest rate",
      help: "Discounts certain money, for the grower and the state alike.",
      unit: "fraction/year",
      min: -0.05,
      max: 1,
      default: 0.0387,
      explore: [0.01, 0.08],
    }),
    price,
    plantation,
    currency: currencyField("EUR"),
    constantLoadings: list(
      {
        label: "Constant risk loadings",
        help: "Mark-ups on the interest rate, as many appraisals use, to show beside the year-by-year ones.",
        min: 1,
        max: 8,
        default: [0.01, 0.05, 0.1],
        advanced: true,
      },
      quantity({
        label: "Constant risk loading",
        help: "Added to the risk-free rate for every cash flow.",
        unit: "fraction/year",
        min: 0,
        max: 1,
        default: 0.05,
      }),
    ),
  },
);

export type Values = z.infer<typeof parameters>;
export type Policy = Values["policy"];

export const moneySize: (values: Values) => number = moneySizeOf(parameters);
