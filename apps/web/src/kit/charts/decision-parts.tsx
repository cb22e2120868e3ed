import { formatTick } from "@hedgerow/parameters";
import type { ScaleLinear } from "d3-scale";
import type { KeyboardEvent, ReactNode } from "react";
import type { Process, Slice } from "./decision-layout";
import { INK, INK_SOFT, PAPER, type Stroke } from "./palette";
import type { LegendEntry } from "./swatch";

/** One design's decisions in one state. */
export interface Mapped {
  name: string;
  stroke: Stroke;
  processes: Process[];
  moves: { label: string; colour: string }[];
  slices: Slice[];
}

/** Light enough for lines and words to be read over it. */
export const MOVE_OPACITY = 0.4;

/** The moves that these slices make, and with several designs, each one's threshold. */
export function decisionLegend(own: Mapped, slices: Slice[], others: Mapped[]): LegendEntry[] {
  const made = new Set(
    slices.flatMap(({ regions, cells }) => regions?.map(({ move }) => move) ?? cells?.flat() ?? []),
  );
  const compared = others.length > 0 ? [...others, own] : [];
  return [
    ...own.moves.filter((_, move) => made.has(move)).map((move) => ({ ...move, fill: MOVE_OPACITY })),
    ...compared.map(({ name, stroke }) => ({ label: `Threshold: ${name}`, ...stroke })),
  ];
}

/** A line with a rim of paper, so that it shows on any move's colour. */
export function Threshold({ path, stroke }: { path: string; stroke: Stroke }): ReactNode {
  return (
    <g fill="none" strokeLinejoin="round">
      <path d={path} stroke={PAPER} strokeWidth={4} strokeOpacity={0.7} />
      <path d={path} stroke={stroke.colour} strokeWidth={2.25} strokeDasharray={stroke.dash} />
    </g>
  );
}

/** Names a move where it is made, for those who cannot tell the colours apart. */
export function MoveName({ x, y, children }: { x: number; y: number; children: string }): ReactNode {
  return (
    <text x={x} y={y} dy="0.35em" textAnchor="middle" fill={INK} fontWeight={600}>
      {children}
    </text>
  );
}

export function LeftAxis({
  scale,
  ticks,
  x,
}: {
  scale: ScaleLinear<number, number>;
  ticks: number[];
  x: number;
}): ReactNode {
  return ticks.map((tick) => (
    <g key={tick} transform={`translate(${x} ${scale(tick)})`}>
      <path d="M0 0h-4" stroke={INK_SOFT} />
      <text x={-7} dy="0.35em" textAnchor="end" fill={INK_SOFT}>
        {formatTick(tick)}
      </text>
    </g>
  ));
}

/** Where the arrow keys take a place in a list. */
export function stepByKey(event: KeyboardEvent, at: number, count: number): number {
  const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: count - 1 }[event.key];
  if (wanted === undefined) return at;
  event.preventDefault();
  return Math.max(0, Math.min(count - 1, wanted));
}
