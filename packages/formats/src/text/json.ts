import { type Json, LimitError } from "@hedgerow/solver";
import { FileError, quoted } from "../file-error";

export const MOST_NESTING = 32;

export function tooDeep(): LimitError {
  return new LimitError("nesting", `lists and objects may lie at most ${MOST_NESTING} deep.`);
}

const SPACE = /[ \t\n\r]*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** JSON.parse keeps the last of two equal keys, and often cannot say where a fault lies. */
class JsonChecker {
  private at = 0;

  constructor(private readonly text: string) {}

  check(): void {
    this.value(0);
    if (this.next() !== "") this.expected("the end of the file");
  }

  private fail(message: string, at = this.at): never {
    const lines = this.text.slice(0, at).split("\n");
    const place = { row: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, inText: true };
    throw new FileError("syntax", place, message);
  }

  private expected(what: string): never {
    const found = this.text.slice(this.at, this.at + 20).split("\n")[0];
    this.fail(
      `This is not valid JSON. Expected ${what}, but found ${found ? quoted(found) : "the end of the file"}.`,
    );
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private next(): string {
    this.match(SPACE);
    return this.text.charAt(this.at);
  }

  private take(character: string): boolean {
    if (this.next() !== character) return false;
    this.at++;
    return true;
  }

  private string(what: string): string {
    const start = this.at;
    const found = this.match(STRING) ?? this.expected(what);
    try {
      return JSON.parse(found);
    } catch {
      this.fail("This is not valid JSON. The text holds a tab or a stray backslash.", start);
    }
  }

  private key(seen: Set<string>): void {
    this.next();
    const start = this.at;
    const key = this.string("a key in double quotes");
    if (seen.has(key)) this.fail(`Duplicate key ${quoted(key)}. Keep one of the two.`, start);
    seen.add(key);
    if (!this.take(":")) this.expected("a colon");
  }

  private value(depth: number): void {
    const closing = this.take("{") ? "}" : this.take("[") ? "]" : undefined;
    if (!closing) {
      if (!this.match(LITERAL)) this.string("a value");
      return;
    }
    if (depth >= MOST_NESTING) throw tooDeep();
    if (this.take(closing)) return;
    const keys = new Set<string>();
    do {
      if (closing === "}") this.key(keys);
      this.value(depth + 1);
    } while (this.take(","));
    if (!this.take(closing)) this.expected(`a comma or ${closing}`);
  }
}

export function parseJson(text: string): Json {
  new JsonChecker(text).check();
  return JSON.parse(text);
}
