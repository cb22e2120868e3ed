import type { ModelDefinition } from "@hedgerow/language";
import type { ChartHint, Series, Table } from "../../contract";
import { FAN, KEYS } from "./keys";
import type { Points } from "./series";

interface Drawing extends Omit<ChartHint, "series"> {
  unit: string;
  lines: { key: string; label: string }[];
  x?: { label: string; unit: string };
}

function drawingsOf({ currency, uptakeUnit, states, tallies, plans, processes }: ModelDefinition): Drawing[] {
  const yearly = (key: string, label: string, unit: string, note: string): Drawing => ({
    key,
    title: `${label} by year`,
    note,
    kind: "bar",
    yLabel: label,
    unit,
    lines: [{ key, label }],
    overlay: key,
  });
  const overAll = "The mean over all futures";
  return [
    {
      key: "shares",
      title: "Where the investor is",
      note: "The chance of being in each state, after that time's move.",
      kind: "stack",
      yLabel: "Chance",
      unit: "fraction",
      lines: states.map(({ name, label }) => ({ key: KEYS.share(name), label })),
    },
    yearly(KEYS.uptake, "Uptake", uptakeUnit, `${overAll}, those without any included.`),
    yearly(KEYS.support, "Public cost", currency, `${overAll}, not discounted.`),
    ...tallies.map(({ name, label, unit }) => yearly(KEYS.tally(name), label, unit, `${overAll}.`)),
    {
      key: "outcome",
      title: "The spread of the investor's outcome",
      note: "The net present value that a share of the futures stays below, from simulated paths.",
      kind: "line",
      yLabel: "Net present value",
      unit: currency,
      lines: [{ key: KEYS.outcome, label: "Net present value" }],
      x: { label: "Share of futures", unit: "fraction" },
      overlay: KEYS.outcome,
    },
    ...plans.flatMap(({ name: plan, label, activities, rules }): Drawing[] => [
      {
        key: `activities_${plan}`,
        title: `${label}: activities`,
        note: `${overAll}.`,
        kind: "line",
        yLabel: "Level",
        unit: "",
        lines: activities.map(({ name }) => ({ key: KEYS.activity(name), label: name })),
      },
      {
        key: `shadowPrices_${plan}`,
        title: `${label}: shadow prices`,
        note: "What one more unit of a rule's bound adds to the plan's value, in the futures that use the plan.",
        kind: "line",
        yLabel: "Shadow price",
        unit: `${currency}/unit`,
        lines: rules.map(({ name }) => ({ key: KEYS.shadowPrice(plan, name), label: name })),
      },
    ]),
    ...processes.map(
      ({ name, label, unit }): Drawing => ({
        key: `fan_${name}`,
        title: `${label}: where it may go`,
        note: "The inner band holds half of the futures, and the outer band nine in ten.",
        kind: "fan",
        yLabel: label,
        unit,
        lines: FAN.map((percent) => ({
          key: KEYS.fan(name, percent),
          label: `${label}, ${percent === 50 ? "median" : `${percent}th percentile`}`,
        })),
      }),
    ),
  ];
}

/** Gives the points their words, and says how to draw them. */
export function drawPoints(
  definition: ModelDefinition,
  points: Points[],
): { series: Series[]; charts: ChartHint[] } {
  const byKey = new Map(points.map((one) => [one.key, one]));
  const series: Series[] = [];
  const charts = drawingsOf(definition).flatMap(
    ({ unit, lines, x = { label: "Year", unit: "" }, ...chart }) => {
      const own = lines.filter(({ key }) => byKey.has(key));
      series.push(
        ...own.map(({ key, label }) => ({ ...byKey.get(key)!, label, unit, xLabel: x.label, xUnit: x.unit })),
      );
      return own.length > 0 ? [{ ...chart, series: own.map(({ key }) => key) }] : [];
    },
  );
  return { series, charts };
}

/** A plan's series side by side, for a reader without charts. */
export function tabulatePlans({ plans }: ModelDefinition, series: Series[]): Table[] {
  return plans.flatMap(({ name: plan, label, activities, rules }) => {
    const columns = [
      ...activities.map(({ name }) => ({ key: KEYS.activity(name), label: name })),
      ...rules.map(({ name }) => ({ key: KEYS.shadowPrice(plan, name), label: `Shadow price of ${name}` })),
    ];
    const own = columns.map(({ key }) => series.find((one) => one.key === key));
    if (!own.every((one) => one !== undefined)) return [];
    return {
      key: `plan_${plan}`,
      label: `${label}: activities and shadow prices`,
      note: "Means over the futures.",
      columns: [
        { key: "year", label: "Year", unit: "" },
        ...columns.map((column, index) => ({ ...column, unit: own[index]!.unit })),
      ],
      rows: own[0]!.x.map((year, at) => [year, ...own.map(({ y }) => y[at] ?? null)]),
    };
  });
}
