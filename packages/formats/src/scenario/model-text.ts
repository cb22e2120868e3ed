import { isDeepStrictEqual } from "node:util";
import { attempt, compileModel, InputError, isObject, type Json, type Model } from "@hedgerow/solver";
import { quoted } from "../file-error";
import type { InputFile } from "../files";
import { decodeText } from "../text/decode";

/** Where a written model's text stands, so that a place in it can be shown as a place in a file. */
export interface TextOrigin {
  file: string;
  /** What to add to a line, to a column of the first line, and to a column of any other. */
  shift?: { lines: number; firstColumns: number; columns: number };
}

export interface ModelTextOptions {
  /** Reads the text that a scenario file names by its path. Without it no path is followed. */
  readModelFile?(path: string): Promise<InputFile>;
  /** Called before a text is compiled. */
  onModelText?(text: string, origin: TextOrigin): void;
}

/** By its keys alone, so that a text with faults still gets a model's messages. */
export function isModelText(text: string): boolean {
  return /^["']?(?:format|states|moves|uptakeUnit)["']? *:/m.test(text) && !/^["']?model["']? *:/m.test(text);
}

export function compileText(text: string, origin: TextOrigin, options: ModelTextOptions): Model {
  options.onModelText?.(text, origin);
  return compileModel(text);
}

/** The inline model as its author typed it, with its comments, unless it leans on the rest of the file. */
async function cutOut(file: string, source: string, model: Json): Promise<[string, TextOrigin]> {
  const { isMap, parseDocument, parseYaml, stringify } = await import("../text/yaml");
  const node = parseDocument(source, { uniqueKeys: false }).get("model", true);
  if (isMap(node) && node.range) {
    const before = source.slice(0, node.range[0]).split("\n");
    const firstColumns = before.at(-1)?.length ?? 0;
    const columns = node.flow ? 0 : firstColumns;
    const text = source
      .slice(node.range[0], node.range[1])
      .replace(/^\t+/gm, (tabs) => (node.flow ? " ".repeat(tabs.length) : tabs))
      .replace(new RegExp(`\n {0,${columns}}`, "g"), "\n");
    if (isDeepStrictEqual(attempt(() => parseYaml(text)).value, model))
      return [text, { file, shift: { lines: before.length - 1, firstColumns, columns } }];
  }
  return [stringify(model, { aliasDuplicateObjects: false, lineWidth: 0 }), { file: `${file} (its model)` }];
}

/** The written model that a scenario's `model` holds or points to. Undefined for anything else, such as an id. */
export async function writtenModelIn(
  file: { name: string; text: string },
  given: Json | undefined,
  options: ModelTextOptions,
): Promise<Model | undefined> {
  if (isObject(given)) return compileText(...(await cutOut(file.name, file.text, given)), options);
  if (typeof given !== "string") return undefined;
  if (/^\s*\{|\n./.test(given)) return compileText(given, { file: `${file.name} (its model)` }, options);
  if (!/\.ya?ml\s*$/i.test(given)) return undefined;
  if (!options.readModelFile) {
    throw InputError.at(
      "model",
      `${quoted(given)} is a path, which an upload cannot follow. Put the model's text in its place, as "hedgerow export --format scenario-yaml" does.`,
    );
  }
  const { name, bytes } = await options.readModelFile(given.trim());
  return compileText(await decodeText(bytes), { file: name }, options);
}
