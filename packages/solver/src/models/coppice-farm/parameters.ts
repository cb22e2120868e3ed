import type { z } from "zod";
import {
  choice,
  currencyField,
  flag,
  group,
  HALF_LIFE,
  kinds,
  list,
  longRunPrice,
  moneySizeOf,
  optional,
  quantity,
  seedField,
  text,
} from "../../parameters";

export const MOST_YEARS = 60;
const HORIZON = 24;
const LOG_PRICE = 3.92;

const amount = (label: string, help: string, unit: string, initial: number, max = 1e6): z.ZodNumber =>
  quantity({ label, help, unit, min: 0, max, default: initial });

const years = (label: string, help: string, initial: number, min = 1): z.ZodNumber =>
  quantity({ label, help, unit: "years", min, max: MOST_YEARS, default: initial, integer: true });

const count = (
  label: string,
  help: string,
  unit: string,
  [min, max]: [number, number],
  initial: number,
): z.ZodNumber => quantity({ label, help, unit, min, max, default: initial, integer: true });

const lever = (
  label: string,
  help: string,
  unit: string,
  initial: number,
  explored: number,
  max = 1e5,
): z.ZodNumber =>
  quantity({ label, help, unit, min: 0, max, default: initial, lever: true, explore: [0, explored] });

const policy = group(
  { label: "Policy", help: "What the state asks of the farm, and what it pays for coppice." },
  {
    efaShare: lever(
      "Required ecological focus area",
      "The share of the farm that must be ecological focus area (EFA).",
      "fraction",
      0.05,
      0.15,
      1,
    ),
    efaWeight: lever(
      "EFA weight of coppice",
      "How much ecological focus area a hectare of coppice counts for.",
      "factor",
      0.3,
      1,
      10,
    ),
    plantingGrant: lever("Planting grant", "Paid once, in the year of planting.", "EUR/ha", 0, 3000),
    annualPayment: lever(
      "Annual payment for coppice",
      "Paid in every year in which the land is coppice.",
      "EUR/ha/year",
      0,
      400,
    ),
    reconversionGrant: lever(
      "Reconversion grant",
      "Paid when coppice is cleared and the land returns to crops.",
      "EUR/ha",
      0,
      3000,
    ),
    priceFloor: lever(
      "Biomass price floor",
      "The state tops the price of every harvest up to this.",
      "EUR/t",
      0,
      80,
    ),
  },
);

const crop = group(
  { label: "Crop", help: "A use of land that the farmer chooses afresh each year." },
  {
    name: text({ label: "Crop name", help: "Names the crop in charts.", default: "new crop" }),
    margin: quantity({
      label: "Gross margin",
      help: "Revenue less variable costs, each year.",
      unit: "EUR/ha",
      min: -1e6,
      max: 1e6,
      default: 0,
    }),
    labour: amount("Labour for the crop", "Field work on a hectare, each year.", "hours/ha", 0, 1e4),
    efaWeight: amount(
      "EFA weight of the crop",
      "How much ecological focus area a hectare counts for.",
      "factor",
      0,
      10,
    ),
  },
);

const farm = group(
  { label: "Farm", help: "Its land, labour and annual crops." },
  {
    land: quantity({
      label: "Farm land",
      help: "All the land that crops and coppice share.",
      unit: "ha",
      above: 0,
      max: 1e5,
      default: 100,
    }),
    labour: amount("Farm labour", "The field work that the farm can do each year.", "hours", 455, 1e8),
    plots: list(
      {
        label: "Plots open to coppice",
        help: "Each is planted whole, at most once.",
        min: 1,
        max: 8,
        default: [10, 20, 40],
      },
      quantity({
        label: "Plot size",
        help: "The area of one plot.",
        unit: "ha",
        above: 0,
        max: 1e5,
        default: 10,
      }),
    ),
    crops: list(
      {
        label: "Annual crops",
        help: "They share the land and labour that coppice leaves. Those with an EFA weight count as set-aside.",
        min: 1,
        max: 20,
        default: [
          { name: "wheat", margin: 537.15, labour: 5.32, efaWeight: 0 },
          { name: "rapeseed", margin: 460.64, labour: 4.16, efaWeight: 0 },
          { name: "set-aside", margin: -50, labour: 1, efaWeight: 1 },
        ],
      },
      crop,
    ),
  },
);

const coppice = group(
  { label: "Coppice", help: "How the trees grow, and what they cost." },
  {
    labour: amount("Labour for coppice", "The farm's own work on a hectare, each year.", "hours/ha", 0, 1e4),
    lastPlantingYear: years("Last planting year", "The farmer can put off planting until this year.", 4),
    minInterval: years("Shortest harvest interval", "Years of growth before a harvest is allowed.", 2),
    maxInterval: years("Longest harvest interval", "Years of growth after which a harvest is forced.", 5),
    maxAge: years("Longest life of a plantation", "Years after planting by which it must be cleared.", 20),
    growthMultiplier: amount(
      "Growth multiplier",
      "Each year multiplies the standing biomass by this.",
      "factor",
      1.651,
      5,
    ),
    growthConstant: amount(
      "Growth constant",
      "Each year then adds this much dry matter.",
      "t/ha",
      3.962,
      100,
    ),
    plantingCost: amount("Planting cost", "Paid in the year of planting.", "EUR/ha", 2875),
    reconversionCost: amount(
      "Reconversion cost",
      "Clearing the plantation after its last harvest.",
      "EUR/ha",
      1400,
    ),
    harvestCostFixed: amount("Fixed harvest cost", "For each plot that is harvested.", "EUR", 66.75),
    harvestCostPerHa: amount("Harvest cost by area", "For each hectare that is harvested.", "EUR/ha", 272.13),
    harvestCostPerTonne: amount("Harvest cost by weight", "For each tonne of dry matter.", "EUR/t", 10.67),
  },
);

const price = group(
  {
    label: "Biomass price",
    help: "It moves at random, and is drawn back to a long-run level.",
    process: {
      label: "Biomass price",
      kind: "log-ou",
      start: "start",
      logMean: "logMean",
      reversion: "reversion",
      volatility: "volatility",
      years: "horizon",
      unless: { path: "uncertainty.kind", value: "given" },
    },
  },
  {
    start: quantity({
      label: "Biomass price in year 1",
      help: "For a tonne of dry matter, before the price multiplier.",
      unit: "EUR/t",
      above: 0,
      max: 1e5,
      default: Math.exp(LOG_PRICE),
      explore: [25, 80],
      scaledBy: "multiplier",
    }),
    logMean: quantity({
      label: "Long-run log price",
      help: "The natural logarithm of the level to which the price returns: 3.92 is about 50 EUR/t.",
      unit: "",
      min: -10,
      max: 12,
      default: LOG_PRICE,
      explore: [3.4, 4.4],
      money: "log",
      meaning: longRunPrice("EUR/t"),
      scaledBy: "multiplier",
    }),
    reversion: quantity({
      label: "Speed of price reversion",
      help: "How fast the price returns to its long-run level. At 0 it never does.",
      unit: "per year",
      min: 0,
      max: 100,
      default: 0.22,
      explore: [0.05, 1],
      meaning: HALF_LIFE,
    }),
    volatility: quantity({
      label: "Price volatility",
      help: "The size of a year's random change in the price.",
      unit: "fraction/√year",
      min: 0,
      max: 2,
      default: 0.28,
      explore: [0, 0.5],
    }),
    multiplier: quantity({
      label: "Price multiplier",
      help: "Scales every price in every year, those of a given tree too: 0.75 is a market a quarter weaker.",
      unit: "factor",
      min: 0,
      max: 100,
      default: 1,
      explore: [0.5, 1.5],
    }),
  },
);

const ID_RANGE: [number, number] = [0, Number.MAX_SAFE_INTEGER];

const node = group(
  { label: "Node", help: "One price that one year may bring." },
  {
    id: count("Node id", "Any number that no other node has.", "", ID_RANGE, 0),
    parent: optional(
      { nullLabel: "None: the root" },
      count("Parent node", "The id of the node a year before.", "", ID_RANGE, 0),
    ),
    year: years("Year of the node", "The root is in year 1.", 1),
    probability: quantity({
      label: "Probability of the node",
      help: "The chance of reaching it from the root.",
      unit: "fraction",
      above: 0,
      max: 1,
      default: 1,
    }),
    price: amount("Price at the node", "Known when the node's decisions are taken.", "EUR/t", 50),
  },
);

export const MOST_GIVEN_NODES = 20_000;

const uncertainty = kinds(
  { label: "Price uncertainty", help: "How the possible futures of the price are laid out.", advanced: true },
  {
    tree: group(
      { label: "Scenario tree", help: "Simulated paths, bundled into a tree. The paper's method." },
      {
        paths: count("Simulated price paths", "The tree is made from these.", "paths", [1, 200_000], 10_000),
        leaves: count(
          "Leaves of the tree",
          "More leaves keep more of the price's spread.",
          "leaves",
          [1, 5000],
          100,
        ),
        keepSpread: flag({
          label: "Keep each year's spread",
          help: "Moves each year's nodes apart until their standard deviation is that of the price.",
          default: false,
          added: true,
        }),
      },
    ),
    grid: group(
      { label: "Price grid", help: "A fine grid of prices in every year, free of a tree's error." },
      {
        points: count(
          "Points of the price grid",
          "Prices in each year. The first years of planting get four times as many.",
          "points",
          [3, 401],
          61,
        ),
      },
    ),
    given: group(
      { label: "Given tree", help: "A price tree of your own." },
      {
        nodes: list(
          {
            label: "Nodes of the given tree",
            help: "Every branch runs from year 1 to the horizon.",
            min: 1,
            max: MOST_GIVEN_NODES,
            default: Array.from({ length: HORIZON }, (_, id) => ({
              id,
              parent: id === 0 ? null : id - 1,
              year: id + 1,
              probability: 1,
              price: 50,
            })),
          },
          node,
        ),
      },
    ),
  },
);

export const parameters = group(
  { label: "Coppice on a farm", help: "A farm that may plant short rotation coppice." },
  {
    policy,
    price,
    farm,
    coppice,
    horizon: years("Horizon", "All coppice is cleared by this year.", HORIZON, 2),
    discountRate: quantity({
      label: "Discount rate",
      help: "Real and free of risk, for the farmer and the state alike.",
      unit: "fraction/year",
      min: -0.1,
      max: 1,
      default: 0.0387,
      explore: [0.01, 0.1],
    }),
    riskAversion: quantity({
      label: "Farmer's risk aversion",
      help: "Absolute, towards the farm's net present value. At 0 only its mean counts.",
      unit: "per EUR",
      min: 0,
      max: 1,
      default: 0,
      explore: [0, 0.0002],
      added: true,
    }),
    currency: currencyField("EUR"),
    uncertainty,
    method: choice({
      label: "Solution method",
      help: "Automatic takes the dynamic programme for a few plots, and a search with a proven bound for more.",
      advanced: true,
      options: { auto: "Automatic", dp: "Dynamic programme", milp: "Mixed-integer programme" },
      default: "auto",
    }),
    seed: seedField(),
  },
);

export type Values = z.infer<typeof parameters>;

export const moneySize: (values: Values) => number = moneySizeOf(parameters);
