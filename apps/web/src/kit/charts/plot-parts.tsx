import { formatTick } from "@hedgerow/parameters";
import type { ScaleLinear } from "d3-scale";
import type { MouseEvent, ReactNode } from "react";
import chartStyles from "./chart.module.css";
import { INK_SOFT, RULE } from "./palette";

/** About what a character takes at the plots' size of type. */
const CHARACTER = 6.8;

export function textWidth(texts: string[]): number {
  return CHARACTER * texts.reduce((longest, text) => Math.max(longest, text.length), 1);
}

export function clip(text: string, width: number): string {
  const room = Math.max(2, Math.floor(width / CHARACTER + 0.01));
  return text.length > room ? `${text.slice(0, room - 1)}…` : text;
}

export function pointerAt({ currentTarget, clientX, clientY }: MouseEvent): [number, number] {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Every tick, or every second or third, so that labels of this size do not touch. */
export function thinned<Tick>(ticks: Tick[], labelSize: number, room: number): Tick[] {
  const every = Math.max(1, Math.ceil((ticks.length * labelSize) / Math.max(1, room)));
  return ticks.filter((_, index) => index % every === 0);
}

interface BottomAxisProps {
  scale: ScaleLinear<number, number>;
  ticks: number[];
  y: number;
  /** Where its grid lines end. */
  top?: number;
}

export function BottomAxis({ scale, ticks, y, top = y }: BottomAxisProps): ReactNode {
  const [left = 0, right = 0] = scale.range();
  return (
    <g fill={INK_SOFT} textAnchor="middle">
      {thinned(ticks, textWidth(ticks.map(formatTick)) + 4, right - left).map((tick) => (
        <g key={tick} transform={`translate(${scale(tick)})`}>
          <path d={`M0 ${top}V${y}`} stroke={RULE} />
          <path d={`M0 ${y}v5`} stroke={INK_SOFT} />
          <text y={y + 18}>{formatTick(tick)}</text>
        </g>
      ))}
      <path d={`M${left} ${y}H${right}`} stroke={INK_SOFT} />
    </g>
  );
}

/** Holds a tip beside a place in a plot, on the side that has more room. */
export function Beside({
  x,
  y,
  width,
  children,
}: Record<"x" | "y" | "width", number> & { children: ReactNode }): ReactNode {
  const side = x > width / 2 ? { right: width - x + 14 } : { left: x + 14 };
  return (
    <div
      className={chartStyles.floating}
      style={{ top: Math.max(0, y - 60), pointerEvents: "none", ...side }}
    >
      {children}
    </div>
  );
}
