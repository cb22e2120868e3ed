import { formatTick } from "@hedgerow/parameters";
import type { YAxisProps } from "recharts";
import { type Axis, axisWidth } from "./axes";
import { INK_SOFT } from "./palette";

// The look that the plots drawn by Recharts share.

export const TICK = { fill: INK_SOFT, fontSize: 12 };
export const STILL = { isAnimationActive: false };
export const MARGIN = { top: 8, right: 20, bottom: 0, left: 0 };
export const CURSOR = { stroke: INK_SOFT, strokeWidth: 0.5 };
export const BAND_OPACITY = 0.16;

/** How dark a fan's band shows over those outside it. The outermost is 0. */
export function bandFill(index: number): number {
  return 1 - (1 - BAND_OPACITY) ** (index + 1);
}

export function uprightAxis(axis: Axis): YAxisProps {
  return {
    ...axis,
    width: axisWidth(axis),
    interval: 0,
    tick: TICK,
    tickFormatter: formatTick,
    axisLine: false,
    tickLine: false,
  };
}
