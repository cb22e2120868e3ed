import { formatQuantity, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { positionAxis, valueAxis } from "./axes";
import { ChartFrame, ChartTip } from "./chart-frame";
import { ACCENT, INK, INK_SOFT, RULE } from "./palette";
import { BAND_OPACITY, bandFill, CURSOR, MARGIN, STILL, TICK, uprightAxis } from "./plot-style";

interface FanChartProps {
  history: { date: string; time: number; price: number }[];
  fan: { times: number[]; quantiles: { probability: number; prices: number[] }[] };
  label: string;
  unit: string;
  /** These three default to the words for a fitted history. */
  title?: string;
  note?: string;
  xTitle?: string;
}

interface Point {
  time: number;
  date?: string;
  price?: number;
  /** From the lowest to the highest. */
  quantiles?: (number | undefined)[];
}

const HEIGHT = 280;
const MEDIAN_DASH = "6 3";

const formatYear = (time: number): string => String(Number(time.toFixed(2)));

/** A fan of futures, after the history that it continues, if there is one. */
export function FanChart({
  history,
  fan,
  label,
  unit,
  title = "Your prices, and where the fit may take them",
  note = "The fan starts from the last price, and takes the estimates as known.",
  xTitle = "Year",
}: FanChartProps): ReactNode {
  const points: Point[] = [
    ...history,
    ...fan.times.map((time, index) => ({
      time,
      quantiles: fan.quantiles.map(({ prices }) => prices[index]),
    })),
  ];
  const chances = fan.quantiles.map(({ probability }) => formatQuantity(probability, "fraction"));
  const names = chances.map((chance) => `${chance} quantile`);
  const middle = Math.floor(chances.length / 2);
  const bands = chances.slice(0, middle).map((chance, index) => `${chance} to ${chances.at(-1 - index)}`);
  const vertical = valueAxis([
    ...history.map(({ price }) => price),
    ...fan.quantiles.flatMap(({ prices }) => prices),
  ]);

  function tip({ time, date, price, quantiles = [] }: Point): ReactNode {
    const values = price === undefined ? quantiles : [price];
    const readings = values.map((value = 0, index) => ({
      label: (price === undefined && names[index]) || label,
      text: formatQuantity(value, unit),
    }));
    return <ChartTip title={date ?? `Year ${formatYear(time)}`} readings={readings.reverse()} />;
  }

  return (
    <ChartFrame
      title={title}
      note={note}
      xTitle={xTitle}
      yTitle={withUnit(label, unit)}
      legend={[
        ...(history.length > 0 ? [{ label: "History", colour: INK }] : []),
        { label: "Median", colour: ACCENT, dash: MEDIAN_DASH },
        ...bands
          .map((band, index) => ({
            label: band,
            colour: ACCENT,
            fill: bandFill(index),
          }))
          .reverse(),
      ]}
      rows={() => [
        ["Year", "Date", ...[label, ...names].map((name) => withUnit(name, unit))],
        ...points.map(({ time, date, price, quantiles }) => [
          time,
          date,
          price,
          ...names.map((_, index) => quantiles?.[index]),
        ]),
      ]}
    >
      <ResponsiveContainer height={HEIGHT} initialDimension={{ width: 320, height: HEIGHT }}>
        <ComposedChart data={points} aria-label={title} margin={MARGIN}>
          <CartesianGrid vertical={false} stroke={RULE} />
          <XAxis
            dataKey="time"
            type="number"
            {...positionAxis(points.map(({ time }) => time))}
            tick={TICK}
            tickFormatter={formatYear}
            stroke={INK_SOFT}
          />
          <YAxis {...uprightAxis(vertical)} />
          <Tooltip
            {...STILL}
            cursor={CURSOR}
            content={({ active, label: time }) => {
              const point = active && points.find((candidate) => candidate.time === time);
              return point && tip(point);
            }}
          />
          {bands.map((band, index) => (
            <Area
              key={band}
              {...STILL}
              dataKey={({ quantiles }: Point) =>
                quantiles ? [quantiles[index], quantiles.at(-1 - index)] : null
              }
              fill={ACCENT}
              fillOpacity={BAND_OPACITY}
              stroke="none"
              activeDot={false}
            />
          ))}
          <Line
            {...STILL}
            dataKey={({ quantiles }: Point) => quantiles?.[middle] ?? null}
            stroke={ACCENT}
            strokeWidth={2}
            strokeDasharray={MEDIAN_DASH}
            dot={false}
          />
          <Line {...STILL} dataKey="price" stroke={INK} strokeWidth={1.5} dot={false} />
        </ComposedChart>
      </ResponsiveContainer>
    </ChartFrame>
  );
}
