import { type ChartHint, type ModelResult, type Series, withBudget } from "../../../contract";
import { formatNumber } from "../../../parameters";
import { discountFactor, lastPlantingYear } from "../plot";
import type { Problem } from "../solving/problem";
import { UNLIKELY } from "./answer";
import type { PriceFit } from "./diagnostics";
import type { Outcome } from "./outcome";
import { GRID_WALKS, type Weighted } from "./paths";

type Drawing = Omit<ChartHint, "series"> & { series: Series[] };

const FAN = [5, 25, 50, 75, 95];
const PERCENTILES = Array.from({ length: 99 }, (_, index) => index + 1);

function yearly(key: string, label: string, unit: string, y: number[]): Series {
  const x = y.map((_, date) => date + 1);
  return { key, label, x, y, unit, xLabel: "Year", xUnit: "", time: { step: "year", first: 1 } };
}

/** The least values at or below which these ascending percentages of the probability lie. */
function percentiles(outcomes: Weighted[], levels: number[]): number[] {
  const sorted = outcomes.toSorted((a, b) => a.value - b.value);
  let [at, below] = [0, sorted[0]!.probability];
  return levels.map((level) => {
    while (below < level / 100 - 1e-12 && at + 1 < sorted.length) below += sorted[++at]!.probability;
    return sorted[at]!.value;
  });
}

function alone(kind: ChartHint["kind"], title: string, note: string, series: Series): Drawing {
  return { key: series.key, title, note, kind, series: [series], yLabel: series.label, overlay: series.key };
}

function plantingCharts({ values }: Problem, { years, plantedAreas }: Outcome): Drawing[] {
  const open = years.slice(0, Math.max(lastPlantingYear(values), 1));
  const areas = [...plantedAreas].filter(([, chance]) => chance >= UNLIKELY ** 3).sort(([a], [b]) => a - b);
  return [
    alone(
      "bar",
      "When the farm first plants",
      "What the bars lack of 100 % is the chance that it never plants.",
      yearly(
        "firstPlanting",
        "Chance of first planting",
        "fraction",
        open.map((year) => year.firstPlanting),
      ),
    ),
    alone("bar", "How much it plants", "The total area that is ever planted. Plots are planted whole.", {
      key: "plantedArea",
      label: "Chance of planting this area",
      x: areas.map(([area]) => area),
      y: areas.map(([, chance]) => chance),
      unit: "fraction",
      xLabel: "Area planted",
      xUnit: "ha",
    }),
    {
      key: "landUse",
      title: "Land use by year",
      note: "Expected areas. A plot is coppice from the year after it is planted.",
      kind: "stack",
      yLabel: "Expected area",
      overlay: "coppiceArea",
      series: [
        yearly(
          "coppiceArea",
          "Coppice",
          "ha",
          years.map((year) => year.coppiceArea),
        ),
        ...values.farm.crops.map(({ name }, crop) =>
          yearly(
            `cropArea${crop + 1}`,
            name.replace(/^[a-z]/, (first) => first.toUpperCase()),
            "ha",
            years.map((year) => year.cropAreas[crop]!),
          ),
        ),
      ],
    },
  ];
}

function harvestCharts({ values: { coppice } }: Problem, { intervals, years }: Outcome): Drawing[] {
  const harvests = [...intervals.values()].reduce((sum, count) => sum + count, 0);
  const x = Array.from(
    { length: coppice.maxInterval - coppice.minInterval + 1 },
    (_, at) => coppice.minInterval + at,
  );
  return [
    alone("bar", "Years between harvests", "The farmer may cut early to catch a high price.", {
      key: "harvestInterval",
      label: "Share of harvests",
      x,
      y: x.map((interval) => (intervals.has(interval) ? intervals.get(interval)! / harvests : 0)),
      unit: "fraction",
      xLabel: "Harvest interval",
      xUnit: "years",
    }),
    alone(
      "bar",
      "Biomass harvested",
      "Dry matter, averaged over all price paths.",
      yearly(
        "harvest",
        "Expected harvest",
        "t",
        years.map((year) => year.harvest),
      ),
    ),
  ];
}

function valueChart({ prices, noCoppiceNpv }: Problem, gains: Weighted[]): Drawing {
  const source = prices.tree
    ? "the leaves of the tree"
    : `${formatNumber(GRID_WALKS)} random paths through the grid`;
  const note = `Over ${source}, from the worst to the best. Below ${formatNumber(noCoppiceNpv)} EUR, planting turned out a loss.`;
  return alone("line", "How the farm's value may turn out", note, {
    key: "npvDistribution",
    label: "Farm value",
    x: PERCENTILES,
    y: percentiles(gains, PERCENTILES).map((gain) => noCoppiceNpv + gain),
    unit: "EUR",
    xLabel: "Percentile",
    xUnit: "",
  });
}

function priceCharts({ prices }: Problem, fit: PriceFit): Drawing[] {
  const bands = prices.years.map((nodes) =>
    percentiles(
      nodes.map(({ price, probability }) => ({ value: price, probability })),
      FAN,
    ),
  );
  const fan: Drawing = {
    key: "priceFan",
    title: "Biomass price",
    note: "The bands hold the middle 50 % and 90 % of the market prices on which the farmer decides.",
    kind: "fan",
    yLabel: "Biomass price",
    series: FAN.map((level, at) =>
      yearly(
        `priceP${level}`,
        level === 50 ? "Median price" : `${level}th percentile`,
        "EUR/t",
        bands.map((band) => band[at]!),
      ),
    ),
  };
  const exact = fit.flatMap(({ process }) => process ?? []);
  if (exact.length === 0) return [fan];
  const name = prices.tree ? "tree" : "grid";
  const moments: Drawing = {
    key: "priceFit",
    title: `The ${name} against the price process`,
    note: `Where the ${name}'s standard deviation is lower, it hides some of the uncertainty.`,
    kind: "line",
    yLabel: "Biomass price",
    series: [
      yearly(
        "priceMean",
        `Mean, ${name}`,
        "EUR/t",
        fit.map(({ used }) => used.mean),
      ),
      yearly(
        "processMean",
        "Mean, process",
        "EUR/t",
        exact.map(({ mean }) => mean),
      ),
      yearly(
        "priceSpread",
        `Standard deviation, ${name}`,
        "EUR/t",
        fit.map(({ used }) => used.standardDeviation),
      ),
      yearly(
        "processSpread",
        "Standard deviation, process",
        "EUR/t",
        exact.map(({ standardDeviation }) => standardDeviation),
      ),
    ],
  };
  return [fan, moments];
}

export function draw(
  problem: Problem,
  outcome: Outcome,
  gains: Weighted[] | undefined,
  fit: PriceFit,
): Pick<ModelResult, "series" | "charts"> {
  const drawings = [
    ...plantingCharts(problem, outcome),
    ...(gains ? [valueChart(problem, gains)] : []),
    ...harvestCharts(problem, outcome),
    ...(gains ? priceCharts(problem, fit) : []),
  ];
  const drawn = {
    series: drawings.flatMap(({ series }) => series),
    charts: drawings.map((drawing) => ({ ...drawing, series: drawing.series.map(({ key }) => key) })),
  };
  return withBudget(drawn, {
    amounts: outcome.years.map(({ support }, date) => support / discountFactor(problem.values, date + 1)),
    firstYear: 1,
    unit: "EUR",
    note: "Grants fall at planting and clearing, and top-ups at each harvest.",
  });
}
