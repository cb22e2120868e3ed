import { Paragraph } from "docx";
import { type ChartLineDash, type ChartPoint, ChartRun, type ChartRunOptions } from "docx/charts";
import type { ChartBlock, Trace } from "./paper";
import { hex, INK_SOFT, SANS, TEXT_WIDTH } from "./styles";

/** A pixel is 15 twentieths of a point. */
const WIDTH = Math.floor(TEXT_WIDTH / 15);
const HEIGHT = 270;
const LEGEND_LINE = 17;

/** The second cue, for print in grey. */
const DASHES: ChartLineDash[] = [
  "solid",
  "dash",
  "shortDot",
  "dashDot",
  "longDash",
  "dot",
  "longDashDotDot",
  "shortDash",
  "longDashDot",
];

const FRAME = { font: { name: SANS, color: INK_SOFT }, chartArea: { border: "none" } } as const;

/** Large numbers get their commas, and small ones keep their digits. */
function axis(text: string, values: (number | null)[]) {
  const isLarge = values.some((value) => Math.abs(value ?? 0) >= 1000);
  return { title: { text, font: { size: 9 } }, numberFormat: isLarge ? "#,##0" : "General" };
}

function pointsOf({ x, y }: Trace, inSteps: boolean): ChartPoint[] {
  const points = x.flatMap((position, at) => {
    const value = y[at];
    return typeof value === "number" ? { x: position, y: value } : [];
  });
  if (!inSteps) return points;
  return points.flatMap((point, at) => {
    const next = points[at + 1];
    return next && next.y !== point.y ? [point, { x: next.x, y: point.y }] : [point];
  });
}

function hasGap({ y }: Trace): boolean {
  const isDrawn = y.map((value) => value !== null);
  return isDrawn.slice(isDrawn.indexOf(true), isDrawn.lastIndexOf(true)).includes(false);
}

function optionsOf(chart: ChartBlock): ChartRunOptions | undefined {
  if (chart.shape === "bars") {
    // Word draws the first bar at the bottom.
    const bars = chart.bars.toReversed();
    const values = bars.map(({ value }) => value);
    const valueAxis = axis(chart.yTitle, values);
    const numberFormat = values.some((value) => Math.abs(value ?? 0) >= 100) ? "#,##0" : "0.0##";
    return {
      type: "bar",
      transformation: { width: WIDTH, height: 70 + 26 * bars.length },
      legend: false,
      gapWidth: 50,
      categories: bars.map(({ name }) => name),
      series: [{ name: chart.yTitle, values, colors: bars.map(({ colour }) => hex(colour)) }],
      dataLabels: { value: true, numberFormat },
      valueAxis: {
        ...valueAxis,
        ...(values.every((value) => (value ?? 0) >= 0) && { minimum: 0 }),
        ...(chart.reach > 0 &&
          values.every((value) => (value ?? 0) < chart.reach) && { maximum: chart.reach }),
      },
    };
  }
  const traces = chart.traces.filter(({ y }) => y.some((value) => value !== null));
  if (traces.length === 0) return undefined;
  const positions = [...new Set(traces.flatMap(({ x }) => x))].sort((a, b) => a - b);
  const transformation = { width: WIDTH, height: HEIGHT + LEGEND_LINE * Math.ceil(traces.length / 2) };
  const xAxis = axis(chart.xTitle, positions);
  const yAxis = axis(
    chart.yTitle,
    traces.flatMap(({ y }) => y),
  );
  // A scatter chart would draw its line across a gap.
  if (chart.shape === "columns" || traces.some(hasGap)) {
    return {
      ...(chart.shape === "columns" ? { type: "column", gapWidth: 40, overlap: 0 } : { type: "line" }),
      transformation,
      categories: positions.map((position) => Number(position.toPrecision(4))),
      series: traces.map(({ name, colour, x, y }) => {
        const byPosition = new Map(x.map((position, at) => [position, y[at]]));
        return {
          name,
          color: hex(colour),
          values: positions.map((position) => byPosition.get(position) ?? null),
        };
      }),
      categoryAxis: { ...xAxis, labelRotation: 0 },
      valueAxis: yAxis,
    };
  }
  const isDotted = chart.shape === "dots";
  const [minimum, maximum] = [positions[0], positions.at(-1)];
  // Ticks count from the minimum, so only an axis from 0 can end where the data do.
  const isWhole = minimum === 0 && maximum !== 0 && positions.every(Number.isInteger);
  return {
    type: "scatter",
    transformation,
    lines: isDotted ? "none" : "straight",
    markers: (isDotted || positions.length === 1) && { size: 4 },
    series: traces.map((trace, at) => ({
      name: trace.name,
      color: hex(trace.colour),
      points: pointsOf(trace, chart.shape === "step"),
      ...(!isDotted && { line: { width: 1.75, dash: DASHES[at % DASHES.length] } }),
    })),
    xAxis: { ...xAxis, gridlines: false, crossesAt: "minimum", ...(isWhole && { minimum, maximum }) },
    yAxis: { ...yAxis, crossesAt: "minimum" },
  };
}

/** One of Word's own charts with its data, so that it can be restyled there. Nothing where there is nothing to draw. */
export function chartOf(chart: ChartBlock): Paragraph[] {
  const options = optionsOf(chart);
  if (!options) return [];
  return [
    new Paragraph({ heading: "Heading2", text: chart.title }),
    new Paragraph({ children: [new ChartRun({ ...FRAME, ...options })] }),
  ];
}
