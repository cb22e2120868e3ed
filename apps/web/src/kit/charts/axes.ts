import { formatTick } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";

export interface Axis {
  domain: [number, number];
  ticks: number[];
}

/** Values within `flat` of each other, relatively, count as one. */
function extent(values: number[], flat = 1e-9): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  if (high - low > flat * Math.abs(high)) return [low, high];
  return low === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
}

/** An axis that ends on round numbers. It reaches zero unless that would flatten what it shows. */
export function valueAxis(exact: number[], alwaysFromZero = false): Axis {
  // Shares that add up to 100.00000000000001 must not earn another tick.
  const values = exact.map((value) => Number(value.toPrecision(9)));
  const [low, high] = extent(values);
  const fromZero = alwaysFromZero || (low > 0 && low < high / 2);
  // A closer zoom would blow up a trifle, under ticks that all read the same.
  const scale = scaleLinear(extent(fromZero ? [0, ...values] : values, 1e-4), [0, 1]).nice(5);
  return { domain: scale.domain() as [number, number], ticks: scale.ticks(5) };
}

/** For a result. It spans `reach` at least, and rounding is not drawn, so that no trifle fills a chart. */
export function resultAxis(values: number[], fromZero: boolean, reach = 0): Axis {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest >= Math.max(reach, 1e-6)) return valueAxis(values, fromZero);
  const end = reach || 1;
  return valueAxis([values.some((value) => value <= -1e-6) ? -end : 0, end]);
}

/** An axis that ends where the data do, with whole ticks for whole positions such as years. */
export function positionAxis(positions: number[]): Axis {
  const domain = extent(positions);
  const ticks = scaleLinear(domain, [0, 1]).ticks(6);
  return { domain, ticks: positions.every(Number.isInteger) ? ticks.filter(Number.isInteger) : ticks };
}

/** The room that an upright axis needs for its longest label. */
export function axisWidth({ ticks }: Axis): number {
  return 14 + 7.5 * Math.max(1, ...ticks.map((tick) => formatTick(tick).length));
}
