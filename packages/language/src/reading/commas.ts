import type { Node, ScalarNode } from "./nodes";
import type { Report } from "./report";
import { numberAdvice, quoted } from "./wording";

/** An item of a flow list, or an entry of a flow mapping. */
export interface Piece {
  /** A list's item or a mapping's value. */
  value: Node;
  /** Set where a comma may have cut it from the piece before: a list's item, or a key without a colon. */
  loose?: Node;
}

const isPlain = (node: Node | undefined): node is ScalarNode =>
  node?.kind === "scalar" && node.style === "plain";
const opened = (text: string): number => text.split("(").length - text.split(")").length;

/** How many of the pieces after `index` a comma has cut from it, and what to say about that. */
function cutAt(
  pieces: Piece[],
  index: number,
  inList: boolean,
  source: string,
): [number, string] | undefined {
  const first = pieces[index]!.value;
  if (!isPlain(first)) return undefined;
  const rest: ScalarNode[] = [];
  const take = (wanted: (next: ScalarNode) => boolean): void => {
    for (let next = pieces[index + 1 + rest.length]?.loose; isPlain(next) && wanted(next); ) {
      rest.push(next);
      next = pieces[index + 1 + rest.length]?.loose;
    }
  };
  const whole = (): string => source.slice(first.place.from, (rest.at(-1) ?? first).place.to);
  let open = opened(first.text);
  take((next) => {
    const isInside = open > 0;
    open += isInside ? opened(next.text) : 0;
    return isInside;
  });
  if (rest.length > 0) {
    const mended = whole().length < 100 ? `: '${whole().replace(/\s+/g, " ")}'` : "";
    return [
      rest.length,
      `Inside { } or [ ], a comma ends the value, which cuts this one short. Put it in quotes${mended}.`,
    ];
  }
  if (!/\d$/.test(first.text)) return undefined;
  // In a list 1,5 may be two numbers, but no number is written 05.
  const digits = inList ? /^0\d/ : /^\d/;
  take((next) => digits.test(next.text) && source[next.place.from - 1] === ",");
  if (rest.length === 0) return undefined;
  const advice = `${quoted(whole())} has a comma in a number. Write a decimal point, and no separator of thousands.`;
  return [rest.length, numberAdvice(whole()) ?? advice];
}

/** Reports formulas and numbers that the commas of a flow collection have cut, and leaves one broken piece for each. */
export function withoutCutPieces<Item extends Piece>(
  pieces: Item[],
  inList: boolean,
  report: Report,
): Item[] {
  const kept: Item[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    const cut = cutAt(pieces, index, inList, report.text);
    const { place, path } = piece.value;
    kept.push(cut ? { ...piece, value: { kind: "broken", place, path } } : piece);
    if (!cut) continue;
    index += cut[0];
    report.error({ place: { ...place, to: pieces[index]!.loose!.place.to }, path }, cut[1]);
  }
  return kept;
}
