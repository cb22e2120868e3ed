import { FUNCTIONS, WORDS } from "../built-in-names";
import { type Span, type Token, tokenise } from "../syntax/tokens";
import type { Outline, OutlinedName } from "./outline";

export type Colour = "number" | "text" | "word" | "parameter" | "uncertain" | "derived" | "state";

export interface Coloured extends Span {
  colour: Colour;
}

const COLOURS: Partial<Record<OutlinedName["kind"], Colour>> = {
  parameter: "parameter",
  process: "uncertain",
  regime: "uncertain",
  state: "state",
};

const colourOfKind = (kind: OutlinedName["kind"]): Colour => COLOURS[kind] ?? "derived";

/** The parts of formulas, in order. A name has the colour of its kind, where it is declared too. */
export function colourFormulas(outline: Outline): Coloured[] {
  const usable = outline.names.filter(({ kind }) => kind !== "state" && kind !== "tally");
  const kinds = new Map(usable.map(({ name, kind }) => [name, kind]));
  function colourOf({ kind, text }: Token): Colour | undefined {
    if (kind !== "name") return kind === "number" || kind === "text" ? kind : undefined;
    const declared = kinds.get(text);
    if (declared) return colourOfKind(declared);
    return Object.hasOwn(WORDS, text) || Object.hasOwn(FUNCTIONS, text) ? "word" : undefined;
  }
  return outline.pieces.flatMap((piece): Coloured[] => {
    const { from, to, text, role, path } = piece;
    if (text === "") return [];
    const declared = outline.kindDeclaredBy(piece);
    if (declared) return [{ from, to, colour: colourOfKind(declared) }];
    if (outline.isFormula(piece))
      return tokenise(text).flatMap((token) => {
        const colour = colourOf(token);
        return colour ? { from: from + token.from, to: from + token.to, colour } : [];
      });
    const shapes = role === "key" ? [] : outline.shapesAt(path);
    if (shapes.some((shape) => shape.is === "name" && shape.of === "state"))
      return [{ from, to, colour: "state" }];
    const isNumber = shapes.every(({ is }) => is !== "text") && role !== "key" && Number.isFinite(+text);
    return isNumber ? [{ from, to, colour: "number" }] : [];
  });
}
