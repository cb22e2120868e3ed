import { FUNCTIONS, WORDS } from "../built-in-names";
import { KIND_NOUNS } from "../checking/names";
import { type Span, tokenise } from "../syntax/tokens";
import type { Outline, OutlinedName } from "./outline";
import type { Piece } from "./pieces";

export interface Help extends Span {
  title: string;
  text: string;
}

const NOUNS = { ...KIND_NOUNS, state: "a state", tally: "a tally" };

/** What the text itself says of a name. */
export function describeName(outline: Outline, name: OutlinedName): Pick<Help, "title" | "text"> {
  const { kind, path } = name;
  const field = (key: string): string => outline.valueAt([...path, key]);
  const [own, options] = [outline.valueAt(path), outline.optionsOf(name)];
  const facts = [
    kind === "formula" && own && `It is ${own}.`,
    kind === "memory" && own && `It starts as ${own}.`,
    field("unit") && `Its unit is ${field("unit")}.`,
    options.length > 0 && `It is one of ${options.join(", ")}.`,
    field("default") && `Its default is ${field("default")}.`,
    field("start") && `It starts at ${field("start")}.`,
    field("help"),
  ];
  const noun = field("lever") === "true" ? "a lever" : NOUNS[kind];
  return { title: `${field("label") || name.name}: ${noun}`, text: facts.filter(Boolean).join(" ") };
}

function helpInFormula(outline: Outline, piece: Piece, offset: number): Help | undefined {
  const within = offset - piece.from;
  const token = tokenise(piece.text).find(
    ({ kind, from, to }) => kind === "name" && from <= within && within <= to,
  );
  if (!token) return undefined;
  const span = { from: piece.from + token.from, to: piece.from + token.to };
  const isCalled = /^\s*\(/.test(piece.text.slice(token.to));
  const called = isCalled && Object.entries(FUNCTIONS).find(([name]) => name === token.text)?.[1];
  if (called) return { ...span, title: called.usage, text: called.help };
  const word = Object.entries(WORDS).find(([name]) => name === token.text);
  if (word) return { ...span, title: word[0], text: word[1] };
  const name = outline.namesInFormulas(piece.path).find(({ name }) => name === token.text);
  return name && { ...span, ...describeName(outline, name) };
}

/** What the key, name or function at an offset means. */
export function helpAt(outline: Outline, offset: number): Help | undefined {
  const piece = outline.pieceAt(offset);
  if (!piece) return undefined;
  if (outline.isFormula(piece)) return helpInFormula(outline, piece, offset);
  const { from, to, role, path, text } = piece;
  const key = role === "key" && outline.allowedKeys(path).get(text);
  if (key) return { from, to, title: text, text: key.help };
  const shapes = outline.shapesAt(path);
  if (!shapes.some(({ is }) => is === (role === "key" ? "names" : "name"))) return undefined;
  const isState = path[0] === "states" && path.length === 1;
  const wantsState = isState || shapes.some((shape) => shape.is === "name" && shape.of === "state");
  const isOtherName = path[0] === "moves" && path.length === 1;
  const name = outline.names.find((one) => one.name === text && (one.kind === "state") === wantsState);
  return name && !isOtherName ? { from, to, ...describeName(outline, name) } : undefined;
}
