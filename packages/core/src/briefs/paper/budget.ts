import type { Block } from "@hedgerow/formats";
import { displayUnit, formatFigure } from "@hedgerow/parameters";
import type { Overlay } from "../../comparisons/findings";
import { BUDGET_CHART, type Snapshot } from "../content";
import { overlayChart, section, table } from "./blocks";

/** More years than this are gathered, so that the table fits a page. */
const MOST_ROWS = 25;
const YEARS_A_ROW = [1, 5, 10, 20, 50, 100];

/** Up to the last year in which any design costs something. */
function yearByYear({ lines, unit }: Overlay): Block[] {
  const last = lines.flatMap(({ x, y }) => x.filter((_, at) => y[at])).reduce((a, b) => Math.max(a, b), 0);
  const years = [...new Set(lines.flatMap(({ x }) => x))]
    .filter((year) => year <= last)
    .sort((a, b) => a - b);
  const step = YEARS_A_ROW.find((size) => years.length <= size * MOST_ROWS) ?? years.length;
  const row = (name: string, span: number[]): string[] => [
    name,
    ...lines.map(({ x, y }) =>
      formatFigure(
        x.reduce((sum, year, at) => sum + (span.includes(year) ? (y[at] ?? 0) : 0), 0),
        unit,
      ),
    ),
  ];
  const spans = Array.from({ length: Math.ceil(years.length / step) }, (_, at) =>
    years.slice(at * step, (at + 1) * step),
  );
  return table({
    columns: [step === 1 ? "Year" : "Years", ...lines.map(({ name }) => name)],
    rows: [
      ...spans.map((span) => row([...new Set([span[0], span.at(-1)])].join(" to "), span)),
      row("All years", years),
    ],
    note: `What the state expects to pay, in ${displayUnit(unit.replace(/\/year$/, ""))}. It is not discounted, so it adds up to another figure than the public cost.`,
  });
}

export function budget({ charts }: Snapshot): Block[] {
  const yearly = charts.find(({ key }) => key === BUDGET_CHART);
  return yearly ? section("Budget", overlayChart(yearly), yearByYear(yearly)) : [];
}
