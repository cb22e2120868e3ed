import { scaleLinear } from "d3-scale";
import { type KeyboardEvent, type MouseEvent, type ReactNode, useMemo, useState } from "react";
import styles from "@/kit/charts/chart.module.css";
import { ChartFrame, ChartTip } from "@/kit/charts/chart-frame";
import { INK, INK_SOFT, RULE } from "@/kit/charts/palette";
import { Beside, BottomAxis, clip, pointerAt, textWidth, thinned } from "@/kit/charts/plot-parts";
import type { LegendEntry } from "@/kit/charts/swatch";
import { useWidth } from "@/kit/charts/use-width";
import type { Cell } from "@/kit/format/csv";
import { type ColourScale, SHADES } from "./colour-scale";

export interface HeatAxis {
  title: string;
  ticks: string[];
}

/** A column and a row, counted from the bottom left. */
export type Place = [number, number];

interface HeatMapProps {
  title: string;
  note: string;
  across: HeatAxis;
  up: HeatAxis;
  /** Row by row from the bottom. A cell that is not solved yet has none. */
  colours: (string | undefined)[];
  scale?: ColourScale;
  legend: LegendEntry[];
  describe: (place: Place) => { label: string; text: string }[];
  chosen?: Place;
  onChoose: (place: Place) => void;
  rows: () => Cell[][];
}

const ARROWS: Record<string, Place> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const RIGHT = 16;

/** One path for each colour, in units of a cell, so that 10,000 cells are a hundred elements. */
function drawCells(colours: HeatMapProps["colours"], columns: number): ReactNode {
  const paths = new Map<string, string>();
  for (const [index, colour] of colours.entries()) {
    const square = `M${index % columns} ${Math.floor(index / columns)}h1v1h-1z`;
    if (colour) paths.set(colour, (paths.get(colour) ?? "") + square);
  }
  return [...paths].map(([colour, path]) => <path key={colour} d={path} fill={colour} />);
}

function ColourBar({ scale, left, width }: { scale: ColourScale; left: number; width: number }): ReactNode {
  const x = scaleLinear(scale.domain, [left, left + width]);
  const edges = Array.from({ length: SHADES }, (_, index) => left + (width * index) / SHADES);
  return (
    <g shapeRendering="crispEdges">
      {edges.map((edge) => (
        <rect
          key={edge}
          x={edge}
          width={width / SHADES + 0.5}
          height={12}
          fill={scale.colourOf(x.invert(edge))}
        />
      ))}
      <BottomAxis scale={x} ticks={scale.ticks} y={12} />
    </g>
  );
}

export function HeatMap({
  across,
  up,
  colours,
  scale,
  describe,
  chosen,
  onChoose,
  ...frame
}: HeatMapProps): ReactNode {
  const [width, ref] = useWidth();
  const [hovered, setHovered] = useState<Place>();
  const [columns, rows] = [across.ticks.length, up.ticks.length];
  const cells = useMemo(() => drawCells(colours, columns), [colours, columns]);
  const left = Math.min(textWidth(up.ticks), width / 3) + 10;
  const top = scale ? 46 : 6;
  const [wide, tall] = [width - left - RIGHT, Math.min(420, 64 * rows, Math.max(240, width))];
  const [cellWidth, cellHeight, bottom] = [wide / columns, tall / rows, top + tall];
  const within = ([column, row]: Place): Place => [
    Math.max(0, Math.min(columns - 1, column)),
    Math.max(0, Math.min(rows - 1, row)),
  ];
  const centre = ([column, row]: Place): Place => [
    left + (column + 0.5) * cellWidth,
    bottom - (row + 0.5) * cellHeight,
  ];
  const tickWidth = Math.min(textWidth(across.ticks), Math.max(cellWidth - 8, 70));

  function placeOf(event: MouseEvent): Place | undefined {
    const [x, y] = pointerAt(event);
    if (x < left || y < top || y > bottom) return undefined;
    return within([Math.floor((x - left) / cellWidth), Math.floor((bottom - y) / cellHeight)]);
  }
  function move(event: KeyboardEvent): void {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    onChoose(chosen ? within([chosen[0] + step[0], chosen[1] + step[1]]) : [0, 0]);
  }
  function outline(place: Place, strokeWidth: number): ReactNode {
    const [x, y] = centre(place);
    const box = {
      x: x - cellWidth / 2,
      y: y - cellHeight / 2,
      width: cellWidth,
      height: cellHeight,
      fill: "none",
    };
    return (
      <>
        <rect {...box} stroke="white" strokeWidth={strokeWidth + 2} />
        <rect {...box} stroke={INK} strokeWidth={strokeWidth} />
      </>
    );
  }

  return (
    <ChartFrame {...frame} xTitle={across.title} yTitle={up.title}>
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={bottom + 28}
          role="application"
          aria-label={`${frame.title}, as a heat map. The arrow keys choose a point.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move through its cells.
          tabIndex={0}
          onKeyDown={move}
          onMouseMove={(event) => setHovered(placeOf(event))}
          onMouseLeave={() => setHovered(undefined)}
          onClick={(event) => {
            const place = placeOf(event);
            if (place) onChoose(place);
          }}
        >
          <pattern id="unsolved" width={6} height={6} patternUnits="userSpaceOnUse">
            <path d="M0 6L6 0" stroke={RULE} />
          </pattern>
          {scale && (
            <ColourBar scale={scale} left={width - RIGHT - Math.min(360, wide)} width={Math.min(360, wide)} />
          )}
          <rect x={left} y={top} width={wide} height={tall} fill="url(#unsolved)" />
          <g
            transform={`translate(${left} ${bottom}) scale(${cellWidth} ${-cellHeight})`}
            shapeRendering="crispEdges"
          >
            {cells}
          </g>
          <g fill={INK_SOFT}>
            {thinned([...across.ticks.entries()], tickWidth + 8, wide).map(([column, text]) => (
              <text key={column} x={centre([column, 0])[0]} y={bottom + 17} textAnchor="middle">
                {clip(text, tickWidth)}
              </text>
            ))}
            {thinned([...up.ticks.entries()], 20, tall).map(([row, text]) => (
              <text key={row} x={left - 8} y={centre([0, row])[1] + 4} textAnchor="end">
                {clip(text, left - 10)}
              </text>
            ))}
          </g>
          {hovered && outline(within(hovered), 1)}
          {chosen && outline(chosen, 2)}
        </svg>
        {hovered && (
          <Beside x={centre(hovered)[0]} y={centre(hovered)[1]} width={width}>
            <ChartTip title="Click to choose this point" readings={describe(within(hovered))} />
          </Beside>
        )}
      </div>
    </ChartFrame>
  );
}
