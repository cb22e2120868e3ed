import { scaleLinear } from "d3-scale";
import { positionAxis } from "@/kit/charts/axes";

/** Samples of viridis (van der Walt and Smith), from light to dark. */
const SEQUENTIAL = ["#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983", "#440154"];
/** From ColorBrewer's PuOr (Brewer). Both read under every common colour blindness. */
const DIVERGING = ["#b35806", "#f1a340", "#f7f7f7", "#998ec3", "#542788"];

/** Few enough that all the cells of one shade can be one path. */
export const SHADES = 96;

export interface ColourScale {
  domain: [number, number];
  ticks: number[];
  colourOf: (value: number) => string;
}

/** Diverges from zero where the values have both signs. */
export function colourScale(values: number[]): ColourScale {
  const { domain, ticks } = positionAxis(values);
  const [low, high] = domain;
  const reach = Math.max(-low, high);
  const diverges = low < 0 && high > 0;
  const [stops, from, to] = diverges ? [DIVERGING, -reach, reach] : [SEQUENTIAL, low, high];
  const blend = scaleLinear(
    stops.map((_, index) => (SHADES * index) / (stops.length - 1)),
    stops,
  ).clamp(true);
  return { domain, ticks, colourOf: (value) => blend(Math.round((SHADES * (value - from)) / (to - from))) };
}
