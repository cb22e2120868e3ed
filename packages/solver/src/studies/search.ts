import { changeBeyondRounding } from "../comparison/rounding";
import { spacedValues } from "./grid";
import type { Direction, SeekSpec } from "./spec";
import type { SeekTrial } from "./summary";

const PRECISION = 1e-6;

export type Bracket = { low: SeekTrial; high: SeekTrial };

export interface Search {
  /** The lever values asked for so far, tried or not. */
  asked: number[];
  /** About how many more will be. */
  further: number;
  direction: Direction;
  bracket: Bracket | null;
}

/** A trial that failed, or has no value for the metric, does not reach the target. */
export function reaches({ value }: SeekTrial, target: number, direction: Direction): boolean {
  if (value === null) return false;
  const excess = changeBeyondRounding(target, value);
  return direction === "at-least" ? excess >= 0 : excess <= 0;
}

function chooseDirection({ direction, target }: SeekSpec, scan: readonly SeekTrial[]): Direction {
  if (direction !== "auto") return direction;
  const values = scan.flatMap(({ value }) => value ?? []);
  const [first, last] = [values[0] ?? target, values.at(-1) ?? target];
  const falling = changeBeyondRounding(target, first) > 0 && changeBeyondRounding(first, last) < 0;
  return falling ? "at-most" : "at-least";
}

/** A failure says nothing about the target, so it bounds the bracket only when nothing better does. */
function lastSolved(trials: readonly SeekTrial[]): SeekTrial | undefined {
  return trials.findLast(({ error }) => error === undefined);
}

function thirds({ low, high }: Bracket, whole: boolean): number[] {
  return [1, 2]
    .map((third) => low.at + ((high.at - low.at) * third) / 3)
    .map((at) => (whole ? Math.round(at) + 0 : at));
}

/** Two values around where a straight line meets the target. If the line is right, they end the search. */
function straddle({ low, high }: Bracket, target: number, tolerance: number, whole: boolean): number[] {
  const root = low.at + ((high.at - low.at) * (target - low.value!)) / (high.value! - low.value!);
  if (whole) return [Math.ceil(root) - 1, Math.ceil(root) + 0];
  // On multiples of a power of ten, so that a round answer comes out round.
  const step = 10 ** Math.floor(Math.log10(0.9 * tolerance));
  const above = Math.ceil(root / step - 1e-3);
  return [above - 1, above].map((multiple) => Number((multiple * step).toPrecision(15)));
}

function looksStraight({ low, high }: Bracket, trials: readonly SeekTrial[]): boolean {
  if (low.value === null || high.value === null) return false;
  const rise = high.value - low.value;
  const onLine = (at: number): number => low.value! + (rise * (at - low.at)) / (high.at - low.at);
  return trials.every(
    ({ at, value }) => value !== null && Math.abs(value - onLine(at)) < 0.01 * Math.abs(rise),
  );
}

/**
 * Replays the search from its start, as far as the trials go: a scan, then two values a round inside the
 * first bracket. Thirds cope with steps, and a straddle cuts the search short where the response is smooth.
 */
export function search(
  spec: SeekSpec,
  whole: boolean,
  trialAt: (at: number) => SeekTrial | undefined,
): Search {
  const { from, to, target, scanPoints } = spec;
  const tolerance = whole ? 1 : PRECISION * (to - from);
  const trialsLeft = (width: number): number =>
    2 * Math.max(0, Math.ceil(Math.log(width / tolerance) / Math.log(3)));
  const asked = spacedValues(from, to, scanPoints, whole);
  const scan = asked.flatMap((at) => trialAt(at) ?? []);
  const direction = chooseDirection(spec, scan);
  const hits = (trial: SeekTrial): boolean => reaches(trial, target, direction);
  if (scan.length < asked.length)
    return { asked, further: trialsLeft((to - from) / (asked.length - 1)), direction, bracket: null };

  const first = scan.findIndex(hits);
  if (first < 1) return { asked, further: 0, direction, bracket: null };
  let bracket: Bracket = { low: lastSolved(scan.slice(0, first)) ?? scan[first - 1]!, high: scan[first]! };
  let straight = true;
  while (bracket.high.at - bracket.low.at > tolerance) {
    const { low, high } = bracket;
    const inside = (values: number[]): number[] =>
      [...new Set(values)].filter((at) => at > low.at && at < high.at);
    const guesses: number[] =
      straight && low.value !== null ? inside(straddle(bracket, target, tolerance, whole)) : [];
    const probes = guesses.length > 0 ? guesses : inside(thirds(bracket, whole));
    if (probes.length === 0) break;
    asked.push(...probes.filter((at) => !asked.includes(at)));
    const trials = probes.flatMap((at) => trialAt(at) ?? []);
    if (trials.length < probes.length)
      return { asked, further: trialsLeft((high.at - low.at) / 3), direction, bracket };

    straight = guesses.length === 0 && looksStraight(bracket, trials);
    const hit = trials.find(hits);
    const below = hit ? trials.slice(0, trials.indexOf(hit)) : trials;
    const stuck = !hit && guesses.length === 0;
    bracket = { low: lastSolved(below) ?? (stuck ? below.at(-1)! : low), high: hit ?? high };
  }
  return { asked, further: 0, direction, bracket };
}
