import { formatQuantity, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import { type ReactNode, useId, useState } from "react";
import { type Axis, axisWidth, positionAxis, valueAxis } from "./axes";
import styles from "./chart.module.css";
import { ChartFrame, ChartTip } from "./chart-frame";
import { type Column, columnsOf, type Fan, fanAt, thresholdLines, thresholdsOf } from "./decision-layout";
import {
  decisionLegend,
  LeftAxis,
  type Mapped,
  MOVE_OPACITY,
  MoveName,
  stepByKey,
  Threshold,
} from "./decision-parts";
import { describeSlice, nameYear } from "./decision-words";
import { INK, INK_SOFT } from "./palette";
import { Beside, BottomAxis, pointerAt, textWidth } from "./plot-parts";
import { useWidth } from "./use-width";

interface DecisionMapProps {
  title: string;
  note: string;
  own: Mapped;
  /** Their thresholds are drawn over its moves. */
  others: Mapped[];
  fan: Fan;
}

const BAND_OPACITY = 0.09;
const MEDIAN = { colour: INK_SOFT, dash: "2 3" };
const TOP = 8;

/** It spans the fan, and the thresholds that the solver found to be near it. */
function heightsOf(designs: Mapped[], fan: number[], unit: string): Axis {
  const near = designs.flatMap(({ processes: [process], slices }) => {
    if (!process) return [];
    const { low, high } = process;
    const thresholds = slices.flatMap(thresholdsOf).filter((value) => value >= low && value <= high);
    return fan.length > 0 ? thresholds : [low, high];
  });
  const [low, high] = [Math.min(...fan, ...near), Math.max(...fan, ...near)];
  const room = (high - low) / 12;
  return valueAxis(
    [low >= 0 ? Math.max(0, low - room) : low - room, high + room].map((end) => toDisplay(end, unit)),
  );
}

/** A process against the year, coloured by the move that is made there. Without a process it is a strip of years. */
export function DecisionMap({ title, note, own, others, fan }: DecisionMapProps): ReactNode {
  const [width, ref] = useWidth();
  const [pointed, setPointed] = useState<number>();
  const clipId = useId();
  const [process] = own.processes;
  const unit = process?.unit ?? "";
  const designs = [...others, own];
  const columns = columnsOf(own.slices);
  const everyColumn = designs.flatMap(({ slices }) => columnsOf(slices));
  const years = [...new Set(everyColumn.map(({ year }) => year))].sort((a, b) => a - b);
  const span = [
    Math.min(...everyColumn.map(({ left }) => left)),
    Math.max(...everyColumn.map(({ right }) => right)),
  ];
  // A fan over one year alone is drawn across its column.
  const spread = (years.length > 1 ? years : span).map((year) => ({
    year,
    values: fanAt(fan, years.length > 1 ? year : (years[0] ?? 0)),
  }));
  const hasFan = fan.length > 0 && spread.every(({ values }) => values.length === fan.length);
  const middle = fan.length >> 1;

  const vertical = process && heightsOf(designs, hasFan ? spread.flatMap(({ values }) => values) : [], unit);
  const bottom = TOP + (vertical ? Math.min(360, Math.max(240, width / 2)) : 56);
  const [left, right] = [vertical ? axisWidth(vertical) : 8, width - 8];
  const x = scaleLinear(span, [left, right]);
  const scale = scaleLinear(vertical?.domain ?? [0, 1], [bottom, TOP]);
  const y = (value: number): number => scale(toDisplay(value, unit));
  const line = (points: [number, number][]): string =>
    `M${points.map(([year, value]) => `${x(year)} ${y(value)}`).join("L")}`;
  const quantile = (index: number): [number, number][] =>
    spread.map(({ year, values }) => [year, values[index] ?? 0]);

  const blocks = columns.flatMap((column: Column) =>
    (column.regions ?? []).flatMap(({ move, from, to }) => {
      const top = to === null ? TOP : Math.max(TOP, y(to));
      const height = (from === null ? bottom : Math.min(bottom, y(from))) - top;
      return height > 0 ? [{ move, top, height, from: x(column.left), to: x(column.right) }] : [];
    }),
  );
  const names = own.moves.flatMap(({ label }, move) => {
    const having = blocks.filter((block) => block.move === move && block.height > 22);
    const block = having[having.length >> 1];
    const half = textWidth([label]) / 2;
    if (!block || having.reduce((sum, one) => sum + one.to - one.from, 0) < 2 * half) return [];
    // Towards the plot's edge, which the fan and the thresholds are least likely to cross.
    const edge = block.top === TOP ? TOP + 14 : block.top + block.height >= bottom ? bottom - 14 : undefined;
    const across = Math.max(left + half, Math.min(right - half, (block.from + block.to) / 2));
    return [{ label, move, x: across, y: (vertical && edge) || block.top + block.height / 2 }];
  });

  const year = pointed === undefined ? undefined : years[pointed];
  const sliceAt = ({ slices }: Mapped, wanted?: number) => slices.find((slice) => slice.year === wanted);
  const inWords = (design: Mapped, wanted?: number): string => {
    const slice = sliceAt(design, wanted);
    if (!slice) return "Nothing to decide";
    const isOtherCase = slice.detail !== "" && slice.detail !== sliceAt(own, wanted)?.detail;
    return describeSlice(slice, design.moves, unit) + (isOtherCase ? `, with ${slice.detail}` : "");
  };
  const median = year === undefined ? undefined : fanAt(fan, year)[middle];
  const yTitle = process ? withUnit(process.label, unit) : "Move";
  return (
    <ChartFrame
      title={title}
      note={note}
      xTitle="Year"
      yTitle={yTitle}
      legend={[
        ...decisionLegend(own, own.slices, process ? others : []),
        ...(hasFan
          ? [
              { label: "Median", ...MEDIAN },
              { label: "Half of the futures", colour: INK, fill: 2 * BAND_OPACITY },
              { label: "Nine in ten", colour: INK, fill: BAND_OPACITY },
            ]
          : []),
      ]}
      rows={() => [
        ["Design", "Year", "With", "Move", `${yTitle} from`, `${yTitle} to`],
        ...designs.flatMap(({ name, moves, slices }) =>
          slices.flatMap((slice) =>
            (slice.regions ?? []).map(({ move, from, to }) => [
              ...[name, slice.year, slice.detail, moves[move]?.label],
              ...[from, to].map((end) => (end === null ? null : toDisplay(end, unit))),
            ]),
          ),
        ),
      ]}
    >
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={bottom + 26}
          viewBox={`0 0 ${width} ${bottom + 26}`}
          role="img"
          aria-label={`${title}. The arrow keys go through the years.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys read it year by year.
          tabIndex={0}
          onPointerMove={(event) => {
            const distances = years.map((one) => Math.abs(x(one) - pointerAt(event)[0]));
            setPointed(distances.indexOf(Math.min(...distances)));
          }}
          onPointerLeave={() => setPointed(undefined)}
          onFocus={() => setPointed(pointed ?? 0)}
          onBlur={() => setPointed(undefined)}
          onKeyDown={(event) => setPointed(stepByKey(event, pointed ?? 0, years.length))}
        >
          <clipPath id={clipId}>
            <rect x={left} y={TOP} width={right - left} height={bottom - TOP} />
          </clipPath>
          <g opacity={MOVE_OPACITY} shapeRendering="crispEdges">
            {blocks.map(({ move, top, height, from, to }) => (
              <rect
                key={`${from} ${top}`}
                x={from}
                y={top}
                width={to - from}
                height={height}
                fill={own.moves[move]?.colour ?? "none"}
              />
            ))}
          </g>
          <g clipPath={`url(#${clipId})`}>
            {hasFan &&
              [...Array(middle).keys()].map((band) => (
                <path
                  key={band}
                  d={`${line([...quantile(band), ...quantile(fan.length - 1 - band).reverse()])}Z`}
                  fill={INK}
                  fillOpacity={BAND_OPACITY}
                />
              ))}
            {hasFan && (
              <path
                d={line(quantile(middle))}
                fill="none"
                stroke={MEDIAN.colour}
                strokeWidth={1.5}
                strokeDasharray={MEDIAN.dash}
              />
            )}
            {designs.map(({ name, stroke, slices }) => (
              <Threshold
                key={name + stroke.colour}
                path={thresholdLines(columnsOf(slices)).map(line).join("")}
                stroke={stroke}
              />
            ))}
            {year !== undefined && <path d={`M${x(year)} ${TOP}V${bottom}`} stroke={INK} strokeWidth={0.5} />}
          </g>
          {names.map(({ label, move, ...place }) => (
            <MoveName key={move} {...place}>
              {label}
            </MoveName>
          ))}
          {vertical && <LeftAxis scale={scale} ticks={vertical.ticks} x={left} />}
          <BottomAxis scale={x} ticks={years.length > 1 ? positionAxis(years).ticks : years} y={bottom} />
        </svg>
      </div>
      <div aria-live="polite">
        {year !== undefined && (
          <Beside x={x(year)} y={TOP + 70} width={width}>
            <ChartTip
              title={nameYear({ year, detail: sliceAt(own, year)?.detail ?? "" })}
              readings={median === undefined ? [] : [{ label: "Median", text: formatQuantity(median, unit) }]}
            >
              {designs.map((design) => (
                <p key={design.name + design.stroke.colour}>
                  {others.length > 0 && `${design.name}: `}
                  {inWords(design, year)}
                </p>
              ))}
            </ChartTip>
          </Beside>
        )}
      </div>
    </ChartFrame>
  );
}
