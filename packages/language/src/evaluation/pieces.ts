import { COMPARISONS } from "./arithmetic";
import type { Rows } from "./rows";
import { type Term, termsIn, USES, type Value } from "./term";

const KINKS: ReadonlySet<string> = new Set(["min", "max", "abs"]);

/** The terms at which values jump as a process moves, and if asked those at which they bend. */
export function switchesIn(values: Iterable<Value>, withKinks: boolean): Term[] {
  return [...termsIn(values)].filter(
    ({ operation, uses, detail }) =>
      (uses & USES.process) !== 0 &&
      (COMPARISONS.has(operation) ||
        operation === "floor" ||
        operation === "at" ||
        detail?.external?.stepwise ||
        (withKinks && KINKS.has(operation))),
  );
}

/**
 * Mixes into each point's label the side that it takes of every switch. Between neighbours with equal labels
 * the formulas are smooth. With `choices`, only the points that made `choice` are marked.
 */
export function markPieces(
  rows: Rows,
  switches: readonly Term[],
  labels: Int32Array,
  choices?: Int32Array,
  choice?: number,
): void {
  for (const term of switches) {
    const row = rows.of(term);
    const first = KINKS.has(term.operation) ? rows.of(term.operands[0]!) : undefined;
    for (let at = 0; at < rows.count; at++) {
      if (choices && choices[at] !== choice) continue;
      const side = first ? Number(row[at] === first[at]) : Math.round(row[at]! * 4099);
      labels[at] = Math.imul(labels[at]! ^ side, 0x01000193) + 1;
    }
  }
}
