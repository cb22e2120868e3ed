import { type Json, LimitError } from "@hedgerow/solver";
import { isScalar, LineCounter, parseDocument, visit } from "yaml";
import { FileError, quoted } from "../file-error";
import { MEGABYTE, refuseLarger } from "../files";
import { MOST_NESTING, tooDeep } from "./json";

/** YAML is slow to parse. This holds the largest given tree. */
const MOST_YAML_BYTES = 4 * MEGABYTE;
const MOST_ALIASES = 100;

/** An alias can nest deeper than the text does, or contain itself. */
function refuseDeep(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= MOST_NESTING) throw tooDeep();
  for (const part of Object.values(value)) refuseDeep(part, depth + 1);
}

/** Text copied from a web page indents, and follows its keys, with no-break spaces. */
function plainSpaces(text: string): string {
  return text.replace(/^[ \u00a0-]*(?:[\w.]+:[ \u00a0]*)?/gm, (start) => start.replaceAll("\u00a0", " "));
}

export function parseYaml(text: string): Json {
  refuseLarger("the size of a YAML file", text.length, MOST_YAML_BYTES);
  const lineCounter = new LineCounter();
  const fail = (offset: number | undefined, message: string): never => {
    const { line, col } = lineCounter.linePos(offset ?? 0);
    throw new FileError("syntax", { row: line, column: col, inText: true }, message);
  };
  // The library's own search for duplicates takes quadratic time, and does not name the key.
  const options = { lineCounter, prettyErrors: false, uniqueKeys: false, merge: true };
  const document = parseDocument(plainSpaces(text), { ...options, logLevel: "error" });
  if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) throw tooDeep();
  const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (fault?.code === "MULTIPLE_DOCS")
    fail(fault.pos[0], "A second YAML document begins here. Keep one a file.");
  if (fault) fail(fault.pos[0], `This is not valid YAML. ${fault.message}.`);

  let aliases = 0;
  const tooManyAliases = new LimitError("YAML aliases", `they may be used at most ${MOST_ALIASES} times.`);
  visit(document, {
    Collection(_, __, ancestors) {
      if (ancestors.length > 2 * MOST_NESTING) throw tooDeep();
    },
    Map(_, map, ancestors) {
      if (ancestors.length > 2 * MOST_NESTING) throw tooDeep();
      const seen = new Set<string>();
      for (const { key } of map.items) {
        if (!isScalar(key)) return fail(map.range?.[0], "A key must be plain text.");
        const name = key.source ?? String(key.value);
        if (seen.has(name)) fail(key.range?.[0], `Duplicate key ${quoted(name)}. Keep one of the two.`);
        seen.add(name);
      }
      return undefined;
    },
    Alias(_, alias) {
      if (++aliases > MOST_ALIASES) throw tooManyAliases;
      if (!alias.resolve(document)) fail(alias.range?.[0], `No anchor is named ${quoted(alias.source)}.`);
    },
  });
  let value: Json;
  try {
    value = document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    if (error instanceof ReferenceError) throw tooManyAliases;
    if (error instanceof RangeError) throw tooDeep();
    return fail(0, `This is not valid YAML. ${(error as Error).message}.`);
  }
  refuseDeep(value, 0);
  return value;
}

// The package is CommonJS, so in the bundle `import("yaml")` has no named exports. Load it through this file.
export { isMap, parseDocument, stringify } from "yaml";
