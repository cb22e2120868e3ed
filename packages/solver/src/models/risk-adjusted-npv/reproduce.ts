import { type ReproducedFigure, resolveParameters } from "../../contract";
import { riskAdjustedNpv } from "./index";
import { constantRiskLoading, riskLoading } from "./loadings";
import type { Values } from "./parameters";
import { npvAtRate, type Valuation, valuePlantation } from "./valuation";

/** Finger (2016), Tables 3 and 5, the loadings being those at an aversion of 0.001. */
const PRINTED_YEARS = [
  { year: 5, margin: 823, variance: 179_900, loading: 0.0245 },
  { year: 10, margin: 1221, variance: 520_007, loading: 0.0248 },
  { year: 15, margin: 1187, variance: 526_708, loading: 0.0173 },
  { year: 20, margin: 1176, variance: 527_452, loading: 0.013 },
  { year: 25, margin: 1172, variance: 527_534, loading: 0.0109 },
  { year: 30, margin: -229, variance: 527_543, loading: -0.0262 },
];
const NPV_BY_AVERSION = [
  [0, -222],
  [0.001, -832],
  [0.002, -1485],
  [0.003, -2130],
] as const;
const NPV_BY_LOADING = [
  [0.01, -530],
  [0.05, -1450],
  [0.1, -2036],
] as const;
/** Table 1, as rate, c, year and loading. All but the first are misprinted. */
const PRINTED_LOADINGS = [
  [0.01, 0.9, 1, 0.1122],
  [0.01, 0.2, 5, 0.3825],
  [0.05, 0.1, 5, 0.6114],
  [0.05, 0.1, 20, 0.1228],
] as const;

const RATE = "fraction/year";
const NPV_NOTE = "Table 6 does not follow from the paper's own margins and rate.";

function yearlyFigures({ riskFreeRate, riskAversion }: Values, { flows }: Valuation): ReproducedFigure[] {
  return [
    ...PRINTED_YEARS.map(({ year, margin }) => ({
      figure: `Expected margin, year ${year}`,
      where: "Table 3",
      unit: "EUR/ha",
      paper: margin,
      ours: flows[year]!.expectedMargin,
    })),
    ...PRINTED_YEARS.map(({ year, variance }) => ({
      figure: `Variance of the margin, year ${year}`,
      where: "Table 3",
      unit: "(EUR/ha)²",
      paper: variance,
      ours: flows[year]!.variance,
      note: "The table uses the long-run mean in place of the expected log price.",
    })),
    ...PRINTED_YEARS.map(({ year, margin, variance, loading }) => ({
      figure: `Loading from Table 3's moments, year ${year}`,
      where: "Table 5",
      unit: RATE,
      paper: loading,
      ours: riskLoading(riskFreeRate, 1 - (0.5 * riskAversion * variance) / margin, year)!,
    })),
  ];
}

export async function reproduce(): Promise<ReproducedFigure[]> {
  const values = resolveParameters(riskAdjustedNpv) as Values;
  const valuation = valuePlantation(values);
  return [
    ...PRINTED_LOADINGS.map(([rate, ratio, year, paper], index) => ({
      figure: `Loading at i = ${rate}, c = ${ratio}, year ${year}`,
      where: "Table 1",
      unit: RATE,
      paper,
      ours: riskLoading(rate, ratio, year)!,
      ...(index > 0 && { note: "A misprint: eq. 5 gives ours." }),
    })),
    {
      figure: "Constant loading at i = 0.05, d = 0.1",
      where: "Table 2",
      unit: RATE,
      paper: 0.117,
      ours: constantRiskLoading(0.05, 0.1),
    },
    ...yearlyFigures(values, valuation),
    {
      figure: "Present value of year 5, ignoring risk",
      where: "Table 6",
      unit: "EUR/ha",
      paper: 380,
      ours: valuePlantation({ ...values, riskAversion: 0 }).flows[5]!.presentValue,
      note: "823 discounted for five years at 3.87 % is not 380.",
    },
    ...NPV_BY_AVERSION.map(([riskAversion, paper]) => ({
      figure: `NPV at risk aversion ${riskAversion}`,
      where: "Table 6",
      unit: "EUR/ha",
      paper,
      ours: valuePlantation({ ...values, riskAversion }).npv,
      note: NPV_NOTE,
    })),
    ...NPV_BY_LOADING.map(([loading, paper]) => ({
      figure: `NPV at a constant loading of ${loading}`,
      where: "Table 6",
      unit: "EUR/ha",
      paper,
      ours: npvAtRate(valuation.flows, values.riskFreeRate + loading),
      note: NPV_NOTE,
    })),
  ];
}
