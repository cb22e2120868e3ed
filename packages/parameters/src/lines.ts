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

const isSamePlace = (one: Edit, other: Edit): boolean => one.start === other.start && one.end === other.end;
const collide = (one: Edit, other: Edit): boolean =>
  isSamePlace(one, other) || (one.start < other.end && other.start < one.end);

/**
 * Merges two edits of a text. Unlike diff3, it also merges edits to lines that are next to each other.
 * Where the two clash, `text` has your lines.
 */
export function mergeLines({ base, theirs, yours }: Record<"base" | "theirs" | "yours", string>): {
  text: string;
  clashes: boolean;
} {
  const edits = editsOf(base, yours);
  const own = [...edits];
  let clashes = false;
  for (const edit of editsOf(base, theirs)) {
    const rival = own.find((candidate) => collide(candidate, edit));
    if (!rival) edits.push(edit);
    else clashes ||= !isSamePlace(rival, edit) || JSON.stringify(rival.lines) !== JSON.stringify(edit.lines);
  }
  const lines = linesOf(base);
  let reached = 0;
  const pieces = edits
    .sort((one, other) => one.start - other.start || one.end - other.end)
    .flatMap(({ start, end, lines: written }) => {
      const untouched = lines.slice(reached, start);
      reached = end;
      return untouched.concat(written);
    });
  return { text: pieces.concat(lines.slice(reached)).join(yours.includes("\r\n") ? "\r\n" : "\n"), clashes };
}
