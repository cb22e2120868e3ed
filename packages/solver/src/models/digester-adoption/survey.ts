import type { z } from "zod";
import { group, quantity } from "../../parameters";

type Quantiles = Record<"lowerQuartile" | "median" | "upperQuartile" | "maximum", number>;

export const QUANTILE_KEYS: readonly (keyof Quantiles)[] = [
  "lowerQuartile",
  "median",
  "upperQuartile",
  "maximum",
];

function surveyRow(
  label: string,
  help: string,
  unit: string,
  max: number,
  printed: [number, number, number, number],
): z.ZodObject<Record<keyof Quantiles, z.ZodNumber>> {
  const point = (name: string, meaning: string, initial: number): z.ZodNumber =>
    quantity({
      label: `${label}, ${name}`,
      help: meaning,
      unit,
      min: 0,
      max,
      default: initial,
      advanced: true,
    });
  return group(
    { label, help, advanced: true },
    {
      lowerQuartile: point("lower quartile", "A quarter of the dairies reported less.", printed[0]),
      median: point("median", "Half of the dairies reported less.", printed[1]),
      upperQuartile: point("upper quartile", "Three quarters of the dairies reported less.", printed[2]),
      maximum: point("maximum", "The most that any dairy reported.", printed[3]),
    },
  );
}

export const FIRST_RANK = 1;
export const LAST_RANK = 9;

function importanceRank(
  motive: string,
  mean: number,
  spread: number,
): z.ZodObject<Record<"mean" | "standardDeviation", z.ZodNumber>> {
  return group(
    {
      label: `Importance of ${motive}`,
      help: "Its rank among nine reasons to adopt, 1 being the most important.",
      advanced: true,
    },
    {
      mean: quantity({
        label: `Mean rank of ${motive}`,
        help: "The centre of the bell curve, before it is cut to ranks 1 to 9.",
        unit: "",
        min: FIRST_RANK,
        max: LAST_RANK,
        default: mean,
        advanced: true,
      }),
      standardDeviation: quantity({
        label: `Spread of the rank of ${motive}`,
        help: "The standard deviation of the bell curve, before it is cut to ranks 1 to 9.",
        unit: "",
        min: 0,
        max: 20,
        default: spread,
        advanced: true,
      }),
    },
  );
}

export const YEARLY_MONEY = "USD/head/year";

/** Table 1 of Astill and Shumway (2016), who credit Cowley's 2014 survey. */
export const survey = group(
  {
    label: "Survey",
    help: "What 56 US dairies with digesters reported. Each of a row's four values is equally likely.",
    advanced: true,
  },
  {
    capitalCost: surveyRow(
      "Surveyed capital cost",
      "For comparison only: dairies decide on the capital cost set above.",
      "USD/head",
      1_000_000,
      [523, 912, 1671, 8333],
    ),
    generatorCapacity: surveyRow(
      "Generator capacity",
      "The generator runs at 80 % of this all year.",
      "kW/head",
      100,
      [0.11, 0.16, 0.26, 1.19],
    ),
    electricityPrice: surveyRow(
      "Electricity price",
      "What the electricity sells for.",
      "USD/kWh",
      10,
      [0.07, 0.09, 0.11, 0.17],
    ),
    methaneRevenue: surveyRow(
      "Methane revenue",
      "From gas that is not made into electricity.",
      YEARLY_MONEY,
      100_000,
      [0.89, 3.19, 10.98, 53.57],
    ),
    coproductRevenue: surveyRow(
      "Co-product revenue",
      "Mostly from fibre, net of its costs.",
      YEARLY_MONEY,
      100_000,
      [1.82, 25.89, 63.14, 297.62],
    ),
    operatingCost: surveyRow(
      "Operating cost",
      "Running the digester.",
      YEARLY_MONEY,
      100_000,
      [7.81, 17.66, 29.67, 142.86],
    ),
    environmentRank: importanceRank("caring for the environment", 3.82, 1.45),
    moneyRank: importanceRank("selling energy and co-products", 2.8, 2.07),
  },
);

export type Survey = z.infer<typeof survey>;

export const SURVEY_ROWS = [
  "capitalCost",
  "generatorCapacity",
  "electricityPrice",
  "methaneRevenue",
  "coproductRevenue",
  "operatingCost",
] as const;

export function quantilesOf(row: Quantiles): number[] {
  return QUANTILE_KEYS.map((key) => row[key]);
}

/** Eq. 15: a year at 80 % of capacity. */
const FULL_LOAD_HOURS = 0.8 * 24 * 365;

/** Eq. 14: the 1,024 equally likely net revenues that the five components' quantiles make. */
export function surveyedRevenues(rows: Survey): Float64Array {
  const revenues: number[] = [];
  const [capacities, prices, methanes, coproducts, costs] = [
    rows.generatorCapacity,
    rows.electricityPrice,
    rows.methaneRevenue,
    rows.coproductRevenue,
    rows.operatingCost,
  ].map(quantilesOf);
  for (const capacity of capacities!)
    for (const price of prices!)
      for (const methane of methanes!)
        for (const coproduct of coproducts!)
          for (const cost of costs!)
            revenues.push(capacity * price * FULL_LOAD_HOURS + methane + coproduct - cost);
  return new Float64Array(revenues);
}
