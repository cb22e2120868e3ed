import { type ChartHint, type Series, type Table, withBudget } from "../../contract";
import { CAPACITY, INDEX, MONEY } from "./parameters";
import type { Project } from "./project";
import {
  chanceOf,
  type Design,
  type Designs,
  meanFirstCapacity,
  meanYear,
  paymentsByYear,
  total,
} from "./tally";

const DESIGNS = [
  ["twoStage", "In two stages"],
  ["oneStage", "In one go"],
] as const;
const MOST_CAPACITY_BARS = 20;

type Points = Omit<Series, "key" | "label">;

function byYear(unit: string, amounts: Iterable<number | null>): Points {
  const y = [...amounts];
  return {
    x: y.map((_, year) => year),
    y,
    unit,
    xLabel: "Year",
    xUnit: "",
    time: { step: "year", first: 0 },
  };
}

/** Gathers neighbouring sizes into bars, each named by the largest capacity that it holds. */
function byCapacity({ capacities }: Project, probabilities: Float64Array): Points {
  const width = Math.ceil(capacities.length / MOST_CAPACITY_BARS);
  const starts = Array.from({ length: Math.ceil(capacities.length / width) }, (_, bar) => bar * width);
  return {
    x: starts.map((start) => capacities.subarray(start, start + width).at(-1)!),
    y: starts.map((start) => chanceOf(probabilities.subarray(start, start + width))),
    unit: "fraction",
    xLabel: "Capacity, up to",
    xUnit: CAPACITY,
  };
}

interface Drawing extends Omit<ChartHint, "series" | "overlay"> {
  points(design: Design, project: Project): Points;
}

const DRAWINGS: Drawing[] = [
  {
    key: "capacity",
    title: "Capacity built so far",
    note: "The mean over all futures, those in which nothing is built included.",
    kind: "step",
    yLabel: "Expected capacity",
    points: ({ tally: { capacityAdded } }) =>
      byYear(
        CAPACITY,
        capacityAdded.map((_, year) => total(capacityAdded.subarray(0, year + 1))),
      ),
  },
  {
    key: "firstYear",
    title: "When building starts",
    note: "What the bars lack of 100 % is the chance that nothing is built. In the last year it is now or never.",
    kind: "bar",
    yLabel: "Probability",
    points: ({ tally }) =>
      byYear(
        "fraction",
        tally.firstYear.map((chance) => Math.min(1, chance)),
      ),
  },
  {
    key: "firstCapacity",
    title: "How much is built at first",
    kind: "bar",
    yLabel: "Probability",
    points: ({ tally }, project) => byCapacity(project, tally.firstSize),
  },
  {
    key: "totalCapacity",
    title: "How much is built in the end",
    kind: "bar",
    yLabel: "Probability",
    points: ({ tally }, project) => byCapacity(project, tally.totalSize),
  },
  {
    key: "boundary",
    title: "The profitability at which building starts",
    note: "Above its line the developer builds. A year is blank if the line lies outside the levels examined.",
    kind: "line",
    yLabel: "Profitability",
    points: ({ boundary }) => byYear(INDEX, boundary),
  },
];

/** Each chart sets the two designs side by side, as series such as `twoStageFirstYear`. */
export function drawDesigns(project: Project, designs: Designs): { series: Series[]; charts: ChartHint[] } {
  const series: Series[] = [];
  const charts = DRAWINGS.map(({ points, ...chart }) => {
    const pair = DESIGNS.map(([design, label]) => ({
      key: design + chart.key[0]!.toUpperCase() + chart.key.slice(1),
      label,
      ...points(designs[design], project),
    }));
    series.push(...pair);
    return { ...chart, series: pair.map(({ key }) => key), overlay: pair[0]!.key };
  });
  return withBudget(
    { series, charts },
    {
      amounts: paymentsByYear(project, designs.twoStage.tally),
      firstYear: 0,
      unit: MONEY,
      note: "This is the site in two stages. Grants fall when a stage is built, and the premium over its lifetime.",
    },
  );
}

export function tabulateDesigns(project: Project, designs: Designs): Table {
  return {
    key: "designs",
    label: "The two designs",
    note: "Years and the first capacity are means over the futures in which that stage is built.",
    columns: [
      { key: "design", label: "Design", unit: "" },
      { key: "value", label: "Value", unit: MONEY },
      { key: "buildProbability", label: "Chance of building", unit: "fraction" },
      { key: "firstYear", label: "Wait for the first stage", unit: "years" },
      { key: "firstCapacity", label: "First capacity", unit: CAPACITY },
      { key: "extensionProbability", label: "Chance of extending", unit: "fraction" },
      { key: "secondYear", label: "Wait for the extension", unit: "years" },
      { key: "capacity", label: "Expected capacity", unit: CAPACITY },
      { key: "publicCost", label: "Public cost", unit: MONEY },
    ],
    rows: DESIGNS.map(([design, label]) => {
      const { value, tally } = designs[design];
      return [
        label,
        value,
        chanceOf(tally.firstYear),
        meanYear(tally.firstYear),
        meanFirstCapacity(project, tally),
        chanceOf(tally.secondYear),
        meanYear(tally.secondYear),
        total(tally.capacityAdded),
        total(tally.discountedSupport),
      ];
    }),
  };
}
