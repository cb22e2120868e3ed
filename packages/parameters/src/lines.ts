import { diffIndices } from "node-diff3";

/** Neighbouring lines that were replaced, added or removed. Lines count from 1. */
export interface LineChange {
  beforeLine: number;
  before: string[];
  afterLine: number;
  after: string[];
}

/** Matching lines takes time for each pair of equal ones. Texts with more pairs differ as a whole, between their common ends. */
const MOST_EQUAL_PAIRS = 200_000;

const linesOf = (text: string): string[] => text.split(/\r?\n/);

function countEqualPairs(before: string[], after: string[]): number {
  const counts = new Map<string, number>();
  for (const line of before) counts.set(line, (counts.get(line) ?? 0) + 1);
  return after.reduce((pairs, line) => pairs + (counts.get(line) ?? 0), 0);
}

/** How the lines end makes no difference. */
export function diffLines(beforeText: string, afterText: string): LineChange[] {
  const [was, is] = [linesOf(beforeText), linesOf(afterText)];
  const shorter = Math.min(was.length, is.length);
  let [head, tail] = [0, 0];
  while (head < shorter && was[head] === is[head]) head++;
  while (head + tail < shorter && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
  const [before, after] = [was.slice(head, was.length - tail), is.slice(head, is.length - tail)];
  if (countEqualPairs(before, after) > MOST_EQUAL_PAIRS)
    return [{ beforeLine: head + 1, before, afterLine: head + 1, after }];
  return diffIndices(before, after).map(({ buffer1, buffer2 }) => {
    const [[from, removed], [to, added]] = [buffer1, buffer2] as unknown as [
      [number, number],
      [number, number],
    ];
    return {
      beforeLine: head + from + 1,
      before: before.slice(from, from + removed),
      afterLine: head + to + 1,
      after: after.slice(to, to + added),
    };
  });
}

/** Puts `lines` in place of the base's lines from `start` up to `end`. */
interface Edit {
  start: number;
  end: number;
  lines: string[];
}

function editsOf(base: string, text: string): Edit[] {
  return diffLines(base, text).flatMap(({ beforeLine, before, after }) => {
    const start = beforeLine - 1;
    if (before.length !== after.length) return { start, end: start + before.length, lines: after };
    // Line for line, so that an edit which both sides made does not tie its neighbours to it.
    return after.flatMap((line, index) =>
      line === before[index] ? [] : { start: start + index, end: start + index + 1, lines: [line] },
    );
  });
}

type Texts = Record<"base" | "theirs" | "yours", string>;

/** Lines that two people changed in different ways. `line` is where they begin in the base, from 1. */
export interface LineClash extends Record<keyof Texts, string[]> {
  line: number;
}

/** Edits that overlap, or add lines at one place, and the stretch of the base that they cover. */
interface Knot extends Record<"theirs" | "yours", Edit[]> {
  start: number;
  end: number;
}

function knotsOf(texts: Texts): Knot[] {
  const edits = (["theirs", "yours"] as const)
    .flatMap((side) => editsOf(texts.base, texts[side]).map((edit) => ({ ...edit, side })))
    .sort((one, other) => one.start - other.start || one.end - other.end);
  const knots: Knot[] = [];
  for (const edit of edits) {
    const { start, end, side } = edit;
    const last = knots.at(-1);
    if (!last || (start >= last.end && (start !== last.start || end !== last.end)))
      knots.push({ start, end, theirs: [], yours: [] });
    const knot = knots.at(-1)!;
    knot.end = Math.max(knot.end, end);
    knot[side].push(edit);
  }
  return knots;
}

function edited(lines: string[], knot: Knot, side: "theirs" | "yours"): string[] {
  let reached = knot.start;
  const pieces = knot[side].flatMap(({ start, end, lines: written }) => {
    const untouched = lines.slice(reached, start);
    reached = end;
    return untouched.concat(written);
  });
  return pieces.concat(lines.slice(reached, knot.end));
}

/**
 * Merges two edits of a text. Unlike diff3, it also merges edits to lines that are next to each other.
 * Where the two clash, `text` has the lines that `settle` gives, which are yours unless it is given.
 */
export function mergeLines(
  texts: Texts,
  settle: (clash: LineClash) => string[] = ({ yours }) => yours,
): { text: string; clashes: boolean } {
  const lines = linesOf(texts.base);
  let [reached, clashes] = [0, false];
  const pieces = knotsOf(texts).flatMap((knot) => {
    const untouched = lines.slice(reached, knot.start);
    reached = knot.end;
    const [theirs, yours] = [edited(lines, knot, "theirs"), edited(lines, knot, "yours")];
    if (knot.yours.length === 0) return untouched.concat(theirs);
    if (knot.theirs.length === 0 || JSON.stringify(theirs) === JSON.stringify(yours))
      return untouched.concat(yours);
    clashes = true;
    const base = lines.slice(knot.start, knot.end);
    return untouched.concat(settle({ line: knot.start + 1, base, theirs, yours }));
  });
  const ending = texts.yours.includes("\r\n") ? "\r\n" : "\n";
  return { text: pieces.concat(lines.slice(reached)).join(ending), clashes };
}

/** Where two edits of a text clash, in its order. */
export function findClashes(texts: Texts): LineClash[] {
  const found: LineClash[] = [];
  mergeLines(texts, (clash) => {
    found.push(clash);
    return clash.yours;
  });
  return found;
}
