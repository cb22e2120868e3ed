import { displayUnit, formatNumber, formatTick, isFraction, toDisplay, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { positionAxis, resultAxis } from "./axes";
import { ChartFrame, ChartTip } from "./chart-frame";
import { INK_SOFT, PAPER, RULE, type Stroke } from "./palette";
import { BAND_OPACITY, bandFill, CURSOR, MARGIN, STILL, TICK, uprightAxis } from "./plot-style";
import type { LegendEntry } from "./swatch";

/** One curve, in stored units. */
export interface Trace extends Stroke {
  label: string;
  x: number[];
  y: (number | null)[];
}

export interface SeriesChartProps {
  /** A fan takes quantiles from the lowest to the highest. */
  kind: "LINE" | "STEP" | "BAR" | "STACK" | "FAN";
  title: string;
  note?: string | null;
  xLabel: string;
  xUnit: string;
  yLabel: string;
  unit: string;
  traces: Trace[];
  /** The least that the vertical axis spans. */
  reach?: number;
  /** More of Recharts' elements, such as a ReferenceLine, in display units. */
  children?: ReactNode;
}

/** A position, and each trace's value there: undefined where it has no point, null where it has a gap. */
interface Point {
  x: number;
  y: (number | null | undefined)[];
}

const HEIGHT = 250;
const MOST_DOTS = 12;

function toPoints({ traces, xUnit, unit }: SeriesChartProps): Point[] {
  const byPosition = traces.map(({ x, y }) => new Map(x.map((position, index) => [position, y[index]])));
  return [...new Set(traces.flatMap(({ x }) => x))]
    .sort((a, b) => a - b)
    .map((position) => ({
      x: toDisplay(position, xUnit),
      y: byPosition.map((values) => {
        const value = values.get(position);
        return typeof value === "number" ? toDisplay(value, unit) : value;
      }),
    }));
}

function heights(kind: SeriesChartProps["kind"], { y }: Point): number[] {
  const values = y.filter((value) => typeof value === "number");
  if (kind !== "STACK") return values;
  return [Math.min, Math.max].map((side) => values.reduce((sum, value) => sum + side(0, value), 0));
}

/** More bars than this, side by side, are too thin to tell apart. */
const MOST_BARS = 100;

function legible(props: SeriesChartProps): SeriesChartProps {
  const { kind, traces } = props;
  const isCrowded = traces.length > 1 && traces.reduce((sum, { x }) => sum + x.length, 0) > MOST_BARS;
  return kind === "BAR" && isCrowded ? { ...props, kind: "LINE" } : props;
}

function legendOf({ kind, traces }: SeriesChartProps): LegendEntry[] {
  if (kind !== "FAN")
    return traces.map(({ label, colour, dash }) => ({
      label,
      colour,
      dash,
      fill: kind === "BAR" || kind === "STACK" ? 1 : undefined,
    }));
  const middle = Math.floor(traces.length / 2);
  return traces
    .slice(0, middle + 1)
    .map(({ label, colour }, index) =>
      index === middle
        ? { label, colour }
        : {
            label: `${label} to ${traces.at(-1 - index)?.label}`,
            colour,
            fill: bandFill(index),
          },
    )
    .reverse();
}

function marks({ kind, traces }: SeriesChartProps, points: Point[]): ReactNode[] {
  const middle = Math.floor(traces.length / 2);
  return traces.map(({ label, colour, dash, x }, index) => {
    const key = `${index} ${label}`;
    const dataKey = ({ y }: Point): number | null => y[index] ?? null;
    if (kind === "BAR") return <Bar key={key} {...STILL} dataKey={dataKey} fill={colour} maxBarSize={48} />;
    if (kind === "STACK")
      return (
        <Bar
          key={key}
          {...STILL}
          dataKey={dataKey}
          fill={colour}
          stackId="all"
          stroke={PAPER}
          strokeWidth={points.length > 60 ? 0 : 0.5}
        />
      );
    if (kind === "FAN" && index !== middle) {
      const band = ({ y }: Point): unknown => [y[index], y.at(-1 - index)];
      return (
        index < middle && (
          <Area
            key={key}
            {...STILL}
            dataKey={band}
            fill={colour}
            fillOpacity={BAND_OPACITY}
            stroke="none"
            activeDot={false}
          />
        )
      );
    }
    return (
      <Line
        key={key}
        {...STILL}
        dataKey={dataKey}
        type={kind === "STEP" ? "stepAfter" : "linear"}
        stroke={colour}
        strokeWidth={2}
        strokeDasharray={kind === "FAN" ? undefined : dash}
        dot={x.length <= MOST_DOTS && { r: 2.5, fill: colour, strokeWidth: 0 }}
        // Traces on different positions leave holes in each other that are no gaps.
        connectNulls={x.length < points.length}
      />
    );
  });
}

export function SeriesChart(given: SeriesChartProps): ReactNode {
  const props = legible(given);
  const { kind, title, note, xLabel, xUnit, yLabel, unit, traces, children } = props;
  const points = toPoints(props);
  const bars = kind === "BAR" || kind === "STACK";
  const vertical = resultAxis(
    points.flatMap((point) => heights(kind, point)),
    bars,
    // A share of a thousandth of a percent is no full bar.
    toDisplay(props.reach ?? (bars && isFraction(unit) ? 0.01 : 0), unit),
  );
  const horizontal = bars
    ? { type: "category" as const, interval: "equidistantPreserveStart" as const }
    : { type: "number" as const, ...positionAxis(points.map(({ x }) => x)) };
  const xTitle = withUnit(xLabel, xUnit);
  const formatPosition = (x: number): string =>
    Number.isInteger(x) || Math.abs(x) < 1e-6 ? formatTick(x) : formatNumber(x);

  function tip(position: unknown): ReactNode {
    const point = points.find(({ x }) => x === position);
    if (!point) return null;
    const readings = traces.flatMap(({ label, colour, dash }, index) => {
      const value = point.y[index];
      const look = kind === "FAN" ? {} : { colour, dash, fill: bars ? 1 : undefined };
      return typeof value === "number"
        ? [{ label, ...look, text: `${formatNumber(value)} ${displayUnit(unit)}` }]
        : [];
    });
    return <ChartTip title={`${xTitle}: ${formatPosition(point.x)}`} readings={readings} />;
  }

  return (
    <ChartFrame
      title={title}
      note={note}
      xTitle={xTitle}
      yTitle={withUnit(yLabel, unit)}
      legend={traces.length > 1 ? legendOf(props) : []}
      rows={() => [
        [xTitle, ...traces.map(({ label }) => withUnit(label, unit))],
        ...points.map(({ x, y }) => [x, ...y]),
      ]}
    >
      <ResponsiveContainer height={HEIGHT} initialDimension={{ width: 320, height: HEIGHT }}>
        <ComposedChart
          data={points}
          aria-label={title}
          margin={MARGIN}
          stackOffset="sign"
          barGap={1}
          barCategoryGap={points.length > 60 ? 0 : "12%"}
        >
          <CartesianGrid vertical={false} stroke={RULE} />
          <XAxis
            dataKey="x"
            {...horizontal}
            tick={TICK}
            tickFormatter={bars ? formatPosition : formatTick}
            stroke={INK_SOFT}
            minTickGap={8}
          />
          <YAxis {...uprightAxis(vertical)} />
          {vertical.domain[0] < 0 && <ReferenceLine y={0} stroke={INK_SOFT} />}
          <Tooltip
            {...STILL}
            cursor={CURSOR}
            wrapperStyle={{ zIndex: 2 }}
            content={({ active, label }) => active && tip(label)}
          />
          {marks(props, points)}
          {children}
        </ComposedChart>
      </ResponsiveContainer>
    </ChartFrame>
  );
}
