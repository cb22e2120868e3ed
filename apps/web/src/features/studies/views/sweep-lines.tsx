import { formatExact, formatQuantity, toDisplay } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ReferenceArea, ReferenceLine } from "recharts";
import { BarList } from "@/kit/charts/bar-list";
import { ACCENT, INK, INK_SOFT, partStroke } from "@/kit/charts/palette";
import { SeriesChart, type Trace } from "@/kit/charts/series-chart";
import { type Axis, cellIndex } from "./grid";
import { pointOf, readCell, type Slice, type Sweep, type SweptMetric } from "./sweep";

export const MOST_LINES = 8;

interface SweepLinesProps {
  sweep: Sweep;
  slice: Slice;
  /** Of one unit. Several are drawn only where no second axis needs the lines. */
  metrics: [SweptMetric, ...SweptMetric[]];
}

/** Up to `MOST_LINES` places on an axis, its ends among them. */
function spread({ values }: Axis): number[] {
  const count = Math.min(values.length, MOST_LINES);
  return Array.from({ length: count }, (_, index) =>
    Math.round((index * (values.length - 1)) / Math.max(1, count - 1)),
  );
}

/** The tolerance around the last result, and the value from which the results stay inside it. */
function settling(settled: NonNullable<Sweep["settled"]>, axis: Axis, unit: string) {
  const { index, text, within, reference } = settled;
  const x = axis.values.map(Number);
  const [low, high] = [reference - within * Math.abs(reference), reference + within * Math.abs(reference)];
  const share = formatQuantity(within, "fraction", formatExact);
  const edge = (label: string, value: number): Trace => ({
    label: `${share} ${label} the last result`,
    colour: INK_SOFT,
    dash: label === "above" ? "6 3" : "2 3",
    x: [Math.min(...x), Math.max(...x)],
    y: [value, value],
  });
  const settles = index < x.length - 1;
  return {
    traces: [edge("above", high), edge("below", low)],
    note: settles
      ? `The upright line is at ${text}, from where the result stays inside the band.`
      : "The result has not settled inside the band.",
    marks: (
      <>
        <ReferenceArea y1={toDisplay(low, unit)} y2={toDisplay(high, unit)} fill={ACCENT} fillOpacity={0.1} />
        {settles && <ReferenceLine x={toDisplay(x[index] ?? 0, axis.unit)} stroke={INK} />}
      </>
    ),
  };
}

/** Lines along an axis of numbers, or bars for an axis of choices. */
export function SweepLines({ sweep, slice, metrics }: SweepLinesProps): ReactNode {
  const [main] = metrics;
  const [axis, by] = [sweep.axes[slice.across], sweep.axes[slice.by ?? -1]];
  if (!axis) return null;
  const cellAt = (column: number, row = 0): number => cellIndex(sweep.axes, pointOf(slice, column, row));
  if (!axis.numeric)
    return metrics.map((metric) => (
      <BarList
        key={metric.key}
        title={metric.label}
        category={axis.label}
        measure={metric.label}
        unit={metric.unit}
        bars={axis.texts.map((label, column) => ({
          label,
          value: metric.values[cellAt(column)] ?? null,
          text: readCell(sweep, metric, cellAt(column)),
        }))}
      />
    ));
  const lines = by
    ? spread(by).map((row) => ({ label: by.texts[row] ?? "", metric: main, row }))
    : metrics.map((metric) => ({ label: metric.label, metric, row: 0 }));
  const traces = lines.map(({ label, metric, row }, index) => ({
    label,
    ...partStroke(index),
    x: axis.values.map(Number),
    y: axis.values.map((_, column) => metric.values[cellAt(column, row)] ?? null),
  }));
  const band =
    sweep.settled && main === sweep.metrics[0] ? settling(sweep.settled, axis, main.unit) : undefined;
  const omitted =
    by &&
    by.values.length > MOST_LINES &&
    `${MOST_LINES} of the ${by.values.length} values of “${by.label}” are drawn. The heat map has them all.`;
  const subject = metrics.length > 1 ? `${main.label} and ${metrics.length - 1} more` : main.label;
  return (
    <SeriesChart
      kind="LINE"
      title={by ? `${subject}, by “${by.label}”` : subject}
      note={omitted || band?.note}
      xLabel={axis.label}
      xUnit={axis.unit}
      yLabel={metrics.length > 1 ? "Result" : main.label}
      unit={main.unit}
      traces={[...traces, ...(band?.traces ?? [])]}
    >
      {band?.marks}
    </SeriesChart>
  );
}
