import { formatQuantity, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import { type ReactNode, useId, useState } from "react";
import { axisWidth } from "./axes";
import styles from "./chart.module.css";
import { ChartFrame, ChartTip } from "./chart-frame";
import { cellBorders, type Fan, fanAt, type Process, type Slice } from "./decision-layout";
import { decisionLegend, LeftAxis, type Mapped, MOVE_OPACITY, MoveName, Threshold } from "./decision-parts";
import { nameYear } from "./decision-words";
import { INK, PAPER } from "./palette";
import { Beside, BottomAxis, pointerAt, textWidth } from "./plot-parts";
import { useWidth } from "./use-width";

interface DecisionPlaneProps {
  title: string;
  note: string;
  own: Mapped;
  slice: Slice;
  /** Their thresholds in the same year are drawn over its moves. */
  others: Mapped[];
  /** One for each of the two processes. */
  fans: Fan[];
}

const TOP = 8;
const UNKNOWN: Process = { label: "", unit: "", low: 0, high: 1 };

/** The value at a place along a process, counted in cells. */
const valueAt = ({ low, high }: Process, cell: number, count: number): number =>
  low + ((high - low) * cell) / count;

/** Two processes against each other in one year, coloured by the move that is made there. */
export function DecisionPlane({ title, note, own, slice, others, fans }: DecisionPlaneProps): ReactNode {
  const [width, ref] = useWidth();
  const [pointer, setPointer] = useState<[number, number]>();
  const clipId = useId();
  const [first = UNKNOWN, second = UNKNOWN] = own.processes;
  const cells = slice.cells ?? [];
  const count = cells.length;
  const [across, up] = [first, second].map(({ low, high, unit }) =>
    scaleLinear([toDisplay(low, unit), toDisplay(high, unit)], [0, 1]),
  ) as [ReturnType<typeof scaleLinear<number>>, ReturnType<typeof scaleLinear<number>>];
  const bottom = TOP + Math.min(380, Math.max(240, width / 2));
  const [left, right] = [axisWidth({ domain: [0, 1], ticks: up.ticks(5) }), width - 12];
  across.range([left, right]);
  up.range([bottom, TOP]);
  const x = (value: number): number => across(toDisplay(value, first.unit));
  const y = (value: number): number => up(toDisplay(value, second.unit));
  const [cellWidth, cellHeight] = [(right - left) / count, (bottom - TOP) / count];
  const placed = cells.flatMap((row, rise) =>
    row.flatMap((move, run) =>
      move < 0 ? [] : { move, run, rise, x: left + run * cellWidth, y: bottom - (rise + 1) * cellHeight },
    ),
  );

  const drawn = [...others, own].flatMap((design) => {
    const same = design.slices.find(({ year }) => year === slice.year);
    if (!same?.cells) return [];
    // Another design's likeliest case may be another, such as a boiler that has failed.
    const name = same.detail === slice.detail ? design.name : `${design.name}, with ${same.detail}`;
    return [{ ...design, name, cells: same.cells }];
  });
  const borderOf = ({ cells: all, processes: [one = UNKNOWN, other = UNKNOWN] }: (typeof drawn)[number]) => {
    const corner = (run: number, rise: number): string =>
      `${x(valueAt(one, run, all.length))} ${y(valueAt(other, rise, all.length))}`;
    return cellBorders(all)
      .map(([a, b, c, d]) => `M${corner(a, b)}L${corner(c, d)}`)
      .join("");
  };
  const names = own.moves.flatMap(({ label }, move) => {
    const having = placed.filter((cell) => cell.move === move);
    const rise = having[Math.floor(having.length * 0.85)]?.rise;
    const row = having.filter((cell) => cell.rise === rise);
    const cell = row[row.length >> 1];
    if (!cell || row.length * cellWidth < textWidth([label])) return [];
    return [{ label, move, x: cell.x + (row.length % 2) * (cellWidth / 2), y: cell.y + cellHeight / 2 }];
  });

  const [xs = [], ys = []] = fans.map((fan) => fanAt(fan, slice.year));
  const [medianX, medianY] = [xs[xs.length >> 1], ys[ys.length >> 1]];
  const pointed =
    pointer &&
    placed.find(
      (cell) =>
        cell.run === Math.floor((pointer[0] - left) / cellWidth) &&
        cell.rise === Math.floor((bottom - pointer[1]) / cellHeight),
    );
  const [xTitle, yTitle] = [withUnit(first.label, first.unit), withUnit(second.label, second.unit)];
  const shares = own.moves.flatMap(({ label }, move) => {
    const share = placed.filter((cell) => cell.move === move).length / placed.length;
    return share > 0 ? `${label}: ${Math.round(100 * share)} % of the map.` : [];
  });
  return (
    <ChartFrame
      title={title}
      note={note}
      xTitle={xTitle}
      yTitle={yTitle}
      legend={decisionLegend(own, [slice], drawn.slice(0, -1))}
      rows={() => [
        ["Design", "Year", xTitle, yTitle, "Move"],
        ...drawn.flatMap(({ name, moves, cells: all, processes: [one = UNKNOWN, other = UNKNOWN] }) =>
          all.flatMap((row, rise) =>
            row.map((move, run) => [
              name,
              slice.year,
              toDisplay(valueAt(one, run + 0.5, all.length), one.unit),
              toDisplay(valueAt(other, rise + 0.5, all.length), other.unit),
              moves[move]?.label,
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
          aria-label={`${title}. ${shares.join(" ")}`}
          onPointerMove={(event) => setPointer(pointerAt(event))}
          onPointerLeave={() => setPointer(undefined)}
        >
          <clipPath id={clipId}>
            <rect x={left} y={TOP} width={right - left} height={bottom - TOP} />
          </clipPath>
          <g opacity={MOVE_OPACITY} shapeRendering="crispEdges">
            {own.moves.map(({ label, colour }, move) => (
              <path
                key={label + colour}
                fill={colour}
                d={placed
                  .filter((cell) => cell.move === move)
                  .map((cell) => `M${cell.x} ${cell.y}h${cellWidth}v${cellHeight}h${-cellWidth}Z`)
                  .join("")}
              />
            ))}
          </g>
          <g clipPath={`url(#${clipId})`}>
            {drawn.map((design) => (
              <Threshold
                key={design.name + design.stroke.colour}
                path={borderOf(design)}
                stroke={design.stroke}
              />
            ))}
            {medianX !== undefined && medianY !== undefined && (
              <g stroke={INK}>
                {[...Array(xs.length >> 1).keys()].map((band) => (
                  <path
                    key={band}
                    strokeWidth={1 + 2.5 * band}
                    d={`M${x(xs[band] ?? 0)} ${y(medianY)}H${x(xs.at(-1 - band) ?? 0)}M${x(medianX)} ${y(ys[band] ?? 0)}V${y(ys.at(-1 - band) ?? 0)}`}
                  />
                ))}
                <circle cx={x(medianX)} cy={y(medianY)} r={4} fill={PAPER} strokeWidth={2} />
              </g>
            )}
          </g>
          {names.map(({ label, move, ...place }) => (
            <MoveName key={move} {...place}>
              {label}
            </MoveName>
          ))}
          <LeftAxis scale={up} ticks={up.ticks(5)} x={left} />
          <BottomAxis scale={across} ticks={across.ticks(6)} y={bottom} />
        </svg>
      </div>
      {pointed && (
        <Beside x={pointed.x} y={pointed.y} width={width}>
          <ChartTip
            title={`${nameYear(slice)}: ${own.moves[pointed.move]?.label}`}
            readings={[
              { ...first, cell: pointed.run },
              { ...second, cell: pointed.rise },
            ].map((process) => ({
              label: process.label,
              text: formatQuantity(valueAt(process, process.cell + 0.5, count), process.unit),
            }))}
          />
        </Beside>
      )}
    </ChartFrame>
  );
}
