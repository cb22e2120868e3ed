import { FUNCTIONS, WORDS } from "../built-in-names";
import type { FormulaShape, Reach, Shape } from "../vocabulary";
import { describeName } from "./help";
import { Outline, type OutlinedName } from "./outline";
import type { Path, Piece } from "./pieces";

export interface Completion {
  label: string;
  kind: "key" | "name" | "function" | "word";
  /** What to write, where that is more than the label. */
  insert?: string;
  /** A few words beside it, and a sentence or two. */
  detail?: string;
  help?: string;
}

type Kind = OutlinedName["kind"];

const KEYS_FROM = { memory: "memory", tallies: "tally", parameters: "parameter" } as const;

/** The kinds of name that a formula of each reach can never use. */
const OUT_OF_REACH: Record<Reach, (Kind | "year" | "age")[]> = {
  parameters: ["process", "regime", "memory", "plan", "activity", "year", "age"],
  countable: ["process"],
  rule: ["process"],
  objective: [],
  anything: [],
};

const words = (labels: readonly (string | number)[]): Completion[] =>
  labels.map((label) => ({ label: String(label), kind: "word" }));

function offer(outline: Outline, names: OutlinedName[]): Completion[] {
  return names.map((name) => {
    const { title, text } = describeName(outline, name);
    const detail = title.startsWith(`${name.name}: `) ? title.slice(name.name.length + 2) : title;
    return { label: name.name, kind: "name", detail, help: text };
  });
}

const offerKind = (outline: Outline, kind: Kind): Completion[] =>
  offer(
    outline,
    outline.names.filter((name) => name.kind === kind),
  );

/** `before` is the formula up to the word that is being typed. */
function inFormula(outline: Outline, path: Path, { reach }: FormulaShape, before: string): Completion[] {
  const names = outline.namesInFormulas(path);
  const compared = names.find(({ name }) => name === /([\p{L}\p{N}_]+)\s*[=!]=\s*"?$/u.exec(before)?.[1]);
  const isQuoted = before.split('"').length % 2 === 0;
  const options = compared ? outline.optionsOf(compared) : [];
  if (isQuoted) return words(compared ? options : names.flatMap((name) => outline.optionsOf(name)));
  if (options.length > 0) return options.map((label) => ({ label, kind: "word", insert: `"${label}"` }));
  const barred: string[] = OUT_OF_REACH[reach];
  const isOwn = ({ name }: OutlinedName): boolean => path[0] === "formulas" && path[1] === name;
  return [
    ...offer(
      outline,
      names.filter((name) => !barred.includes(name.kind) && !isOwn(name)),
    ),
    ...Object.entries(FUNCTIONS).map(
      ([label, { usage, help }]): Completion => ({ label, kind: "function", detail: usage, help }),
    ),
    ...Object.entries(WORDS).flatMap(([label, help]): Completion[] =>
      barred.includes(label) ? [] : [{ label, kind: "word", help }],
    ),
  ];
}

function keysFor(outline: Outline, path: Path, shapes: Shape[]): Completion[] {
  const own = [...outline.allowedKeys(path)].map(
    ([label, { help, required }]): Completion => ({
      label,
      kind: "key",
      help,
      ...(required && { detail: "required" }),
    }),
  );
  const declared = shapes.flatMap((shape) =>
    shape.is === "names" && shape.keysFrom ? offerKind(outline, KEYS_FROM[shape.keysFrom]) : [],
  );
  const regimes = path[2] === "rates" ? words(outline.listAt([...path.slice(0, 2), "regimes"])) : [];
  const given = outline.keysAt(path);
  return [...own, ...declared, ...regimes].filter(({ label }) => !given.includes(label));
}

function valuesFor(outline: Outline, { path }: Piece, shape: Shape, before: string): Completion[] {
  switch (shape.is) {
    case "formula":
      return inFormula(outline, path, shape, before);
    case "flag":
      return words(["true", "false"]);
    case "word":
      return words(shape.words);
    case "name":
      return shape.of ? offerKind(outline, shape.of) : [];
    case "data":
      return words(outline.listAt(["parameters", path.at(path[0] === "parameters" ? -2 : -1)!, "choices"]));
    default:
      return [];
  }
}

/** What can be written at an offset, in place of the text since `from`. */
export function completionsAt(text: string, offset: number): { from: number; options: Completion[] } {
  // A letter at the cursor makes a piece even where nothing has been typed yet.
  const outline = new Outline(`${text.slice(0, offset)}x${text.slice(offset)}`);
  const piece = outline.pieceAt(offset + 1);
  if (!piece || piece.from > offset) return { from: offset, options: [] };
  const shapes = outline.shapesAt(piece.path);
  const isMapping = shapes.some(({ is }) => is === "section" || is === "names");
  if (piece.role === "key" || (piece.role === "loose" && isMapping)) {
    const hasColon = /^\s*:/.test(outline.text.slice(piece.to, piece.to + 2));
    const keys = keysFor(outline, piece.path, shapes);
    return {
      from: piece.from,
      options: hasColon ? keys : keys.map((key) => ({ ...key, insert: `${key.label}: ` })),
    };
  }
  const typed = text.slice(piece.from, offset);
  const before = outline.isFormula(piece) ? typed.replace(/[\p{L}\p{M}\p{N}_]+$/u, "") : "";
  const options = shapes.flatMap((shape) => valuesFor(outline, piece, shape, before));
  return {
    from: piece.from + before.length,
    options: [...new Map(options.map((option) => [`${option.kind} ${option.label}`, option])).values()],
  };
}
