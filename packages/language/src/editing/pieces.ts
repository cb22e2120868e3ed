import { TEXT_LIMITS } from "../limits";

/** Keys, and the positions in lists. */
export type Path = readonly (string | number)[];

/** A key or a value on one line, without its quotes. */
export interface Piece {
  /** A `loose` one stands alone on its line: a value, or a key whose colon is yet to be typed. */
  role: "key" | "value" | "loose";
  /** Of the value, or of the mapping that holds the key. */
  path: Path;
  from: number;
  to: number;
  text: string;
}

interface Level {
  indent: number;
  step: string | number;
}

/** An open `{` or `[`. `step` is the key or position that is being given its value. */
interface Bracket {
  path: Path;
  step: string | number | undefined;
}

const BLOCK_KEY = /("[^"]*"|'[^']*'|[^\s#{["'](?:[^#:]|:(?=\S))*):(?=\s|$)/y;
const QUOTED = /"(?:[^"\\]|\\.)*"?|'(?:[^']|'')*'?/y;
const PLAIN = /(?:[^#]|(?<=\S)#)+/y;
const PLAIN_IN_BRACKETS = /(?:[^#,:{}[\]]|(?<=\S)#|:(?![\s,}\]]|$))+/y;
const ANCHOR = /\s*(?:&\S+\s*)?/y;
const DASH = /-(?:\s+|$)/y;

/**
 * Finds keys and values line by line, from indents and brackets. A YAML parser gives up on a text that
 * is half typed, or lets one slip swallow what follows. Here a slip ends with its entry.
 */
class Scanner {
  readonly pieces: Piece[] = [];
  private readonly levels: Level[] = [];
  private brackets: Bracket[] = [];
  /** Lines that are indented further go on with the last value. */
  private goesOn: "plain" | "block" | undefined;
  private line = "";
  private start = 0;
  private at = 0;

  read(line: string, start: number): void {
    [this.line, this.start, this.at] = [line, start, line.search(/\S/)];
    if (this.at < 0) return;
    const isInside = this.at > (this.levels.at(-1)?.indent ?? -1);
    if (isInside && this.goesOn === "block") this.add("value", this.path, this.at, line.slice(this.at));
    else if (line[this.at] === "#") return;
    else if (this.brackets.length > 0 && (isInside || /[}\]]/.test(line[this.at]!))) this.readBrackets();
    else if (isInside && this.goesOn && !this.peek(BLOCK_KEY)) this.readScalar("value", this.path, PLAIN);
    else this.readEntry();
  }

  private get path(): Path {
    return this.levels.map(({ step }) => step);
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.line)?.[0];
  }

  private take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  private add(role: Piece["role"], path: Path, column: number, given: string): void {
    const text = given.trimEnd();
    const from = this.start + column;
    this.pieces.push({ role, path, from, to: from + text.length, text });
  }

  private readScalar(role: Piece["role"], path: Path, plain: RegExp): void {
    const column = this.at;
    const quoted = this.take(QUOTED);
    if (quoted)
      this.add(role, path, column + 1, quoted.slice(1, quoted.endsWith(quoted[0]!) ? -1 : undefined));
    else this.add(role, path, column, this.take(plain) ?? "");
  }

  private readEntry(): void {
    [this.brackets, this.goesOn] = [[], undefined];
    const isItem = this.peek(DASH) !== undefined;
    let position = 0;
    for (let top = this.levels.at(-1); top && top.indent >= this.at; top = this.levels.at(-1)) {
      // A list may stand at the indent of its key.
      if (top.indent === this.at && isItem && typeof top.step === "string") break;
      if (top.indent === this.at && typeof top.step === "number") position = top.step + 1;
      this.levels.pop();
    }
    for (let indent = this.at; this.take(DASH); indent = this.at, position = 0)
      this.levels.push({ indent, step: position });
    const indent = this.at;
    const key = this.peek(BLOCK_KEY);
    if (key) {
      this.readScalar("key", this.path, /.+?(?=:(?:\s|$))/y);
      this.levels.push({ indent, step: this.pieces.at(-1)!.text });
      this.at = indent + key.length;
    }
    this.take(ANCHOR);
    const first = this.line[this.at];
    if (first === undefined || first === "#") return;
    if (first === "{" || first === "[") this.readBrackets();
    else if (first === "|" || first === ">") this.goesOn = "block";
    else {
      this.readScalar(key ? "value" : "loose", this.path, PLAIN);
      if (key) this.goesOn = "plain";
    }
  }

  private readBrackets(): void {
    for (this.take(ANCHOR); this.at < this.line.length; this.take(ANCHOR)) {
      const [sign, open] = [this.line[this.at]!, this.brackets.at(-1)];
      const path = open ? [...open.path, open.step ?? ""] : this.path;
      if (sign === "#" || path.length > TEXT_LIMITS.nesting) return;
      if (sign === "{" || sign === "[") this.brackets.push({ path, step: sign === "[" ? 0 : undefined });
      else if (!open) return;
      else if (sign === "}" || sign === "]") this.brackets.pop();
      else if (sign === ",") open.step = typeof open.step === "number" ? open.step + 1 : undefined;
      else if (sign !== ":") {
        const isKey = open.step === undefined;
        this.readScalar(isKey ? "key" : "value", isKey ? open.path : path, PLAIN_IN_BRACKETS);
        open.step ??= this.pieces.at(-1)!.text;
        continue;
      }
      this.at++;
    }
  }
}

/** The keys and values of any text, however broken, in order. */
export function piecesOf(text: string): Piece[] {
  const scanner = new Scanner();
  // An editor shows a byte-order mark, but it is no indent.
  for (const line of text.matchAll(/[^\r\n\uFEFF]+/g)) scanner.read(line[0], line.index);
  return scanner.pieces;
}
