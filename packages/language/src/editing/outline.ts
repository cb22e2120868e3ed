import type { NameKind } from "../formula";
import { type Key, SECTIONS, type Shape } from "../vocabulary";
import { type Path, type Piece, piecesOf } from "./pieces";

/** A name that a text declares. */
export interface OutlinedName {
  name: string;
  kind: Exclude<NameKind, "year" | "age"> | "state" | "tally";
  /** Of its declaration. */
  path: Path;
}

const KINDS = new Map<unknown, OutlinedName["kind"]>([
  ["parameters", "parameter"],
  ["uncertain", "process"],
  ["formulas", "formula"],
  ["plans", "plan"],
  ["memory", "memory"],
  ["tallies", "tally"],
  ["states", "state"],
]);

const idOf = (path: Path): string => JSON.stringify(path);
const keysOf = (shape: Shape): [string, Key][] =>
  shape.is === "section" ? Object.entries(SECTIONS[shape.name].keys) : [];

function shapesWithin(shape: Shape, step: Path[number]): Shape[] {
  const holder = typeof step === "number" ? "list" : "names";
  const inner = shape.is === holder ? shape.of : keysOf(shape).find(([key]) => key === step)?.[1].shape;
  return inner?.is === "either" ? inner.of : inner ? [inner] : [];
}

/** What an editor needs to know of a text. Unlike a definition, a broken text has one too. */
export class Outline {
  readonly pieces: Piece[];
  readonly names: OutlinedName[] = [];
  private readonly byPath = new Map<string, Piece[]>();

  constructor(readonly text: string) {
    this.pieces = piecesOf(text);
    for (const piece of this.pieces) {
      const others = this.byPath.get(idOf(piece.path));
      if (others) others.push(piece);
      else this.byPath.set(idOf(piece.path), [piece]);
    }
    for (const piece of this.pieces) {
      const kind = this.kindDeclaredBy(piece);
      if (kind) this.names.push({ name: piece.text, kind, path: [...piece.path, piece.text] });
    }
  }

  kindDeclaredBy({ role, path, text }: Piece): OutlinedName["kind"] | undefined {
    const [section, , key] = path;
    if (role !== "key") return section === "plans" && key === "activities" ? "activity" : undefined;
    if (section === "moves" && key === "choose" && path.length === 3) return "chosen";
    if (path.length !== 1) return undefined;
    const hasRegimes = section === "uncertain" && this.valueAt([section, text, "process"]) === "regimes";
    return hasRegimes ? "regime" : KINDS.get(section);
  }

  pieceAt(offset: number): Piece | undefined {
    return this.pieces.find(({ from, to }) => from <= offset && offset <= to);
  }

  /** Empty where there is none. */
  valueAt(path: Path): string {
    const pieces = this.byPath.get(idOf(path)) ?? [];
    return pieces.flatMap(({ role, text }) => (role === "key" ? [] : text)).join(" ");
  }

  listAt(path: Path): string[] {
    const items: string[] = [];
    while (this.byPath.has(idOf([...path, items.length]))) items.push(this.valueAt([...path, items.length]));
    return items;
  }

  keysAt(path: Path): string[] {
    return (this.byPath.get(idOf(path)) ?? []).flatMap(({ role, text }) => (role === "key" ? text : []));
  }

  /** The texts that a choice or a process of regimes can be. */
  optionsOf({ kind, path }: OutlinedName): string[] {
    return this.listAt([...path, kind === "regime" ? "regimes" : "choices"]);
  }

  /** Those that a formula at `path` can use. */
  namesInFormulas(path: Path): OutlinedName[] {
    return this.names.filter(({ kind, path: [, move] }) =>
      kind === "chosen" ? path[0] === "moves" && path[1] === move : kind !== "state" && kind !== "tally",
    );
  }

  /** What the language allows at a path. A process has the keys of its kind, once that is given. */
  shapesAt(path: Path): Shape[] {
    let shapes: Shape[] = [{ is: "section", name: "model" }];
    for (const [depth, step] of path.entries()) {
      shapes = shapes.flatMap((shape) => shapesWithin(shape, step));
      if (shapes.length < 2) continue;
      const process = this.valueAt([...path.slice(0, depth + 1), "process"]);
      const named = shapes.filter((shape) => shape.is === "section" && shape.name === process);
      if (named.length > 0) shapes = named;
    }
    return shapes;
  }

  /** The language's keys for the mapping at a path. */
  allowedKeys(path: Path): Map<string, Key> {
    return new Map(this.shapesAt(path).flatMap(keysOf));
  }

  isFormula({ role, path }: Piece): boolean {
    return role !== "key" && this.shapesAt(path).some(({ is }) => is === "formula");
  }
}
