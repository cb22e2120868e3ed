import type { z } from "zod";
import { choice, currencyField, group, quantity, seedField } from "../../parameters";

// The paper's numbers have no units. These make its costs those of an offshore wind site.
export const MONEY = "million EUR";
export const CAPACITY = "MW";
export const INDEX = "index points";

const MOST = 1e9;

const policy = group(
  { label: "Policy", help: "What the state pays for each stage that is built." },
  {
    capitalGrantShare: quantity({
      label: "Capital grant",
      help: "The share of the cost per MW that the state pays.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: 0,
      lever: true,
      explore: [0, 0.6],
    }),
    fixedCostGrant: quantity({
      label: "Grant per stage",
      help: "A lump sum for each stage, whatever its size, such as a paid grid connection.",
      unit: MONEY,
      min: 0,
      max: MOST,
      default: 0,
      lever: true,
      explore: [0, 300],
    }),
    premium: quantity({
      label: "Premium on profit",
      help: "The share that the state adds to a stage's profit throughout its lifetime.",
      unit: "fraction",
      min: 0,
      max: 10,
      default: 0,
      lever: true,
      explore: [0, 0.6],
    }),
  },
);

const profit = group(
  {
    label: "Profitability",
    help: "One index of prices, output and running costs, which wanders at random.",
    process: {
      label: "Profitability",
      kind: "gbm",
      start: "start",
      drift: "drift",
      volatility: "volatility",
      years: "horizon",
    },
  },
  {
    start: quantity({
      label: "Profitability today",
      help: "The site's profit is proportional to this index.",
      unit: INDEX,
      above: 0,
      max: MOST,
      default: 100,
      explore: [30, 200],
    }),
    drift: quantity({
      label: "Growth of profitability",
      help: "The expected rate of growth, compounded continuously.",
      unit: "fraction/year",
      min: -0.5,
      max: 0.5,
      default: 0.01,
      explore: [-0.03, 0.05],
    }),
    volatility: quantity({
      label: "Volatility of profitability",
      help: "The size of a year's random change in the index: the standard deviation of its logarithm.",
      unit: "fraction/√year",
      min: 0,
      max: 1.5,
      default: 0.2,
      explore: [0, 0.4],
    }),
  },
);

const site = group(
  { label: "Site", help: "Yearly profit is scale × profitability × capacity to the power of the exponent." },
  {
    scale: quantity({
      label: "Profit scale",
      help: "The yearly profit of the first MW for each index point.",
      unit: `${MONEY}/year`,
      above: 0,
      max: 1e6,
      default: 0.08,
      explore: [0.04, 0.12],
    }),
    exponent: quantity({
      label: "Returns to capacity",
      help: "Below 1, each further turbine earns less, as it stands in the wake of others.",
      unit: "exponent",
      min: 0.01,
      max: 1,
      default: 0.6,
      explore: [0.5, 0.7],
    }),
    capacityLimit: quantity({
      label: "Capacity limit",
      help: "The most that the site can hold, over both stages.",
      unit: CAPACITY,
      above: 0,
      max: MOST,
      default: 4000,
      explore: [1000, 8000],
    }),
    capacityStep: quantity({
      label: "Capacity step",
      help: "The first stage is a multiple of this, or the whole site.",
      unit: CAPACITY,
      above: 0,
      max: MOST,
      default: 40,
      advanced: true,
    }),
  },
);

const cost = group(
  { label: "Building costs", help: "Paid when a stage is built, before any grant." },
  {
    perUnit: quantity({
      label: "Cost per MW",
      help: "The same in both stages.",
      unit: `${MONEY}/${CAPACITY}`,
      min: 0,
      max: MOST,
      default: 3,
      explore: [1.5, 4.5],
    }),
    firstFixed: quantity({
      label: "Fixed cost of the first stage",
      help: "Paid whatever the stage's size, and also by a site built in one go.",
      unit: MONEY,
      min: 0,
      max: MOST,
      default: 300,
      explore: [0, 1500],
    }),
    secondFixed: quantity({
      label: "Fixed cost of the second stage",
      help: "Paid whatever the extension's size: the price of building in stages.",
      unit: MONEY,
      min: 0,
      max: MOST,
      default: 300,
      explore: [0, 1500],
    }),
  },
);

export const parameters = group(
  { label: "Wind site in stages", help: "A developer chooses when to build, and how much." },
  {
    policy,
    profit,
    site,
    cost,
    discountRate: quantity({
      label: "Discount rate",
      help: "Compounded continuously, for the developer and the state alike.",
      unit: "fraction/year",
      min: 0,
      max: 1,
      default: 0.06,
      explore: [0.03, 0.1],
    }),
    lifetime: quantity({
      label: "Lifetime of a stage",
      help: "How long each stage earns, from the year in which it is built.",
      unit: "years",
      above: 0,
      max: 100,
      default: 20,
      explore: [10, 35],
    }),
    horizon: quantity({
      label: "Last year to build",
      help: "The developer decides once a year, from year 0 to this one. Then the permit lapses.",
      unit: "years",
      min: 0,
      max: 100,
      default: 10,
      integer: true,
      explore: [0, 20],
    }),
    currency: currencyField("EUR"),
    method: choice({
      label: "Solution method",
      help: "Simulation is the paper's method. The lattice solves the same problem without sampling error.",
      options: { lsm: "Least-squares Monte Carlo", lattice: "Exact lattice" },
      default: "lsm",
      advanced: true,
    }),
    paths: quantity({
      label: "Simulated paths",
      help: "The decision rules are fitted on this many paths, and valued on as many fresh ones.",
      unit: "paths",
      min: 1,
      max: 200_000,
      default: 10_000,
      integer: true,
      advanced: true,
    }),
    basis: choice({
      label: "Regression basis",
      help: "The shape that the simulation fits to the value of waiting.",
      options: {
        "piecewise-linear": "Broken line",
        quadratic: "Quadratic, as in the paper",
        cubic: "Cubic",
        quintic: "Polynomial of degree 5",
      },
      default: "piecewise-linear",
      advanced: true,
    }),
    seed: seedField(),
  },
);

export type Values = z.infer<typeof parameters>;
