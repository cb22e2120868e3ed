import type { Site } from "./report";

export interface ScalarNode extends Site {
  kind: "scalar";
  /** As YAML reads it. */
  value: string | number | boolean | null;
  /** As it was typed, without quotes, so that 2030 or true can be a name. */
  text: string;
  style: "plain" | "single" | "double" | "block";
}

export interface ListNode extends Site {
  kind: "list";
  items: Node[];
}

export interface Entry {
  key: ScalarNode;
  value: Node;
}

export interface MapNode extends Site {
  kind: "map";
  /** No key comes twice. */
  entries: Entry[];
}

/** A value whose problem has been reported. Readers pass over it in silence. */
export interface BrokenNode extends Site {
  kind: "broken";
}

export type Node = ScalarNode | ListNode | MapNode | BrokenNode;

export const isEmpty = (node: Node): boolean => node.kind === "scalar" && node.value === null;

const ESCAPE_LENGTHS: Record<string, number> = { x: 4, u: 6, U: 10 };

/** For each character of a scalar's text, and for its end, the offset in the source. */
export function sourceOffsets({ text, style, place }: ScalarNode, source: string): number[] {
  let at = place.from;
  if (style === "block") at += source.slice(at, place.to).search(/[\r\n]|$/);
  else if (style !== "plain") at++;
  const offsets: number[] = [];
  // Folding and indenting touch only white space, so all else comes in the same order in both.
  const skip = /(?:\s|\\[ \tnrt\r\n_])*/y;
  for (const character of text.split("")) {
    if (/\s/.test(character)) {
      offsets.push(at);
      continue;
    }
    skip.lastIndex = at;
    if (style === "double") at += skip.exec(source)?.[0].length ?? 0;
    else while (/\s/.test(source[at] ?? "")) at++;
    offsets.push(Math.min(at, place.to));
    if (style === "double" && source[at] === "\\") at += ESCAPE_LENGTHS[source[at + 1]!] ?? 2;
    else at += style === "single" && character === "'" ? 2 : 1;
  }
  return [...offsets, Math.min(at, place.to)];
}
