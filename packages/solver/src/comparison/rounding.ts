const ROUNDING = 1e-10;

/** `after - before`, or exactly 0 where floating-point rounding alone can explain it. */
export function changeBeyondRounding(before: number, after: number): number {
  const change = after - before;
  return Math.abs(change) <= ROUNDING * Math.max(Math.abs(before), Math.abs(after), 1) ? 0 : change;
}
