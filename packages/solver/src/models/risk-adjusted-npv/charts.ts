import { type ChartHint, type Series, withBudget } from "../../contract";
import type { Values } from "./parameters";
import { constantLoadingLabel } from "./tables";
import { type CashFlow, npvAtRate, type Valuation } from "./valuation";

const LOADING_POINTS = 25;
/** The top of the range that the appraisals reviewed in the paper use. */
const USUAL_HIGHEST_LOADING = 0.12;

function byYear(key: string, label: string, unit: string, x: number[], y: (number | null)[]): Series {
  return { key, label, x, y, unit, xLabel: "Year", xUnit: "", time: { step: "year", first: 0 } };
}

function runningTotal(flows: CashFlow[], amountOf: (flow: CashFlow) => number): number[] {
  let total = 0;
  return flows.map((flow) => {
    total += amountOf(flow);
    return total;
  });
}

export function drawValuation(
  values: Values,
  valuation: Valuation,
): { series: Series[]; charts: ChartHint[] } {
  const { riskFreeRate, constantLoadings } = values;
  const { flows, npv } = valuation;
  const years = flows.map(({ year }) => year);
  const harvests = flows.filter(({ year }) => values.plantation.harvests.some((cut) => cut.year === year));
  const harvestYears = harvests.map(({ year }) => year);

  const cumulative = [
    byYear(
      "cumulativeValue",
      "Year-by-year loadings",
      "EUR/ha",
      years,
      runningTotal(flows, (flow) => flow.presentValue),
    ),
    ...constantLoadings.map((loading, index) =>
      byYear(
        `cumulativeValueAtLoading${index + 1}`,
        constantLoadingLabel(loading),
        "EUR/ha",
        years,
        runningTotal(
          flows,
          (flow) => (flow.expectedMargin + flow.payment) / (1 + riskFreeRate + loading) ** flow.year,
        ),
      ),
    ),
  ];
  const loadings = [
    byYear(
      "loading",
      "Year-by-year loadings",
      "fraction/year",
      harvestYears,
      harvests.map(({ loading }) => loading),
    ),
    ...constantLoadings.map((loading, index) =>
      byYear(
        `constantLoading${index + 1}`,
        constantLoadingLabel(loading),
        "fraction/year",
        harvestYears,
        harvests.map(() => loading),
      ),
    ),
  ];
  const margins = [
    byYear(
      "expectedMargin",
      "Expected margin",
      "EUR/ha",
      harvestYears,
      harvests.map((flow) => flow.expectedMargin),
    ),
    byYear(
      "certaintyEquivalent",
      "Certain sum that the grower would take instead",
      "EUR/ha",
      harvestYears,
      harvests.map((flow) => flow.expectedMargin - flow.riskPremium),
    ),
  ];

  const highest = Math.max(USUAL_HIGHEST_LOADING, ...constantLoadings);
  const x = Array.from({ length: LOADING_POINTS }, (_, point) => (highest * point) / (LOADING_POINTS - 1));
  const axis = { x, unit: "EUR/ha", xLabel: "Constant risk loading", xUnit: "fraction/year" };
  const byLoading: Series[] = [
    {
      key: "npvByLoading",
      label: "With a constant loading",
      ...axis,
      y: x.map((loading) => npvAtRate(flows, riskFreeRate + loading)),
    },
    { key: "npvTimeVarying", label: "With year-by-year loadings", ...axis, y: x.map(() => npv) },
  ];

  const keys = (series: Series[]): string[] => series.map(({ key }) => key);
  const drawn: { series: Series[]; charts: ChartHint[] } = {
    series: [...cumulative, ...loadings, ...byLoading, ...margins],
    charts: [
      {
        key: "cumulativeValue",
        title: "How the value builds up",
        note: "Each line ends at the net present value. Planting pays if it ends at or above zero.",
        kind: "step",
        series: keys(cumulative),
        yLabel: "Present value so far",
        overlay: "cumulativeValue",
      },
      {
        key: "loadings",
        title: "The mark-up on the interest rate that each harvest's risk calls for",
        note: "A harvest that is expected to lose money has a negative loading: risk makes the loss weigh more.",
        kind: "line",
        series: keys(loadings),
        yLabel: "Risk loading",
        overlay: "loading",
      },
      {
        key: "npvByLoading",
        title: "What a constant loading makes of the plantation",
        note: "A constant loading gives the right value only where the two lines cross.",
        kind: "line",
        series: keys(byLoading),
        yLabel: "Net present value",
        overlay: "npvByLoading",
      },
      {
        key: "margins",
        title: "What each harvest is worth to the grower",
        note: "The gap between two bars is the risk premium. The last harvest bears the cost of clearing the land.",
        kind: "bar",
        series: keys(margins),
        yLabel: "Margin",
      },
    ],
  };
  return withBudget(drawn, {
    amounts: flows.map(({ payment }) => (npv >= 0 ? payment : 0)),
    firstYear: 0,
    unit: "EUR/ha",
    note: "It pays only if the grower plants.",
  });
}
