import type { ReactNode } from "react";
import { designStroke, partStroke } from "@/kit/charts/palette";
import { SeriesChart, type SeriesChartProps } from "@/kit/charts/series-chart";
import { Columns } from "@/kit/ui/layout";
import type { Result, Solved } from "./result";

type Design = Solved<"charts" | "series">;
type Hint = Result["charts"][number];

/** One design's chart, as its model hints. */
function ownChart({ key }: Hint, { name, result }: Design, named: boolean): SeriesChartProps[] {
  const hint = result.charts.find((chart) => chart.key === key);
  const series = hint?.series.flatMap((wanted) => result.series.filter((one) => one.key === wanted)) ?? [];
  const [first] = series;
  if (!hint || !first) return [];
  const { kind, note, yLabel } = hint;
  const traces = series.map((one, index) => ({ ...one, ...partStroke(kind === "FAN" ? 0 : index) }));
  const title = named ? `${hint.title}: ${name}` : hint.title;
  return [{ kind, title, note, yLabel, unit: first.unit, xLabel: first.xLabel, xUnit: first.xUnit, traces }];
}

/** The hint's `overlay` series of every design. */
function overlaidChart(
  { kind, title, note, yLabel, overlay, series }: Hint,
  designs: Design[],
): SeriesChartProps[] {
  const found = designs.flatMap(({ name, colour, result }) =>
    result.series
      .filter(({ key }) => key === overlay)
      .map((one) => ({ one, trace: { ...one, label: name, ...designStroke(colour) } })),
  );
  const first = found[0]?.one;
  if (!first) return [];
  return [
    {
      kind: kind === "FAN" || kind === "STACK" ? "LINE" : kind,
      title,
      // The hint's note explains series that an overlay leaves out.
      note: series.length > 1 ? `Shown for each design: ${first.label}.` : note,
      yLabel,
      unit: first.unit,
      xLabel: first.xLabel,
      xUnit: first.xUnit,
      traces: found.map(({ trace }) => trace),
    },
  ];
}

interface ResultChartsProps {
  designs: Design[];
  /**
   * For several designs. "overlaid" draws only the charts that can be; "mixed" adds the last design's
   * others; "apart" draws every chart for each design.
   */
  mode?: "overlaid" | "mixed" | "apart";
}

export function ResultCharts({ designs, mode = "overlaid" }: ResultChartsProps): ReactNode {
  const several = designs.length > 1;
  const hints = new Map(designs.flatMap(({ result }) => result.charts).map((hint) => [hint.key, hint]));
  const charts = [...hints.values()].flatMap((hint) => {
    if (!several || mode === "apart") return designs.flatMap((design) => ownChart(hint, design, several));
    if (hint.overlay) return overlaidChart(hint, designs);
    return mode === "mixed" ? designs.slice(-1).flatMap((design) => ownChart(hint, design, true)) : [];
  });
  return (
    <Columns>
      {charts.map((chart) => (
        <SeriesChart key={chart.title} {...chart} />
      ))}
    </Columns>
  );
}
