import { isObject, type Json, type JsonObject, type Model } from "@hedgerow/solver";
import { isWorkbook, readGrid } from "../cells/read";
import { FileError } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { decodeText } from "../text/decode";
import { parseJson } from "../text/json";
import { scenarioFromDocument } from "./document";
import { compileText, isModelText, type ModelTextOptions, writtenModelIn } from "./model-text";
import type { ScenarioFile } from "./scenario";
import { isSheetHeader, scenarioFromSheet } from "./sheet-read";

const SHEET_HEADER = /^ *"?(?:parameters?|path)"? *[,;\t|]|^[^{\n]*[,;\t|] *"?parameter"? *(?:[,;\t|]|$)/im;

async function parseDocument(name: string, text: string): Promise<Json> {
  const parseYaml = async (): Promise<Json> => (await import("../text/yaml")).parseYaml(text);
  const isNamedJson = /\.json$/i.test(name);
  if (!isNamedJson && !text.trimStart().startsWith("{")) return parseYaml();
  try {
    return parseJson(text);
  } catch (error) {
    // Braces may also open YAML.
    if (isNamedJson || !(error instanceof FileError)) throw error;
    return parseYaml();
  }
}

export interface ScenarioReadOptions extends Omit<ReadOptions, "model">, ModelTextOptions {
  /** The model that the file must be for, which it then need not name. */
  model?: string | Model;
  /** Reads a model's text as its defaults alone, rather than as its first example. */
  atDefaults?: boolean;
}

function scenarioOfText(name: string, text: string, options: ScenarioReadOptions): ScenarioFile {
  const model = compileText(text, { file: name }, options);
  const { slug: _, sweeps: __, ...example } = model.examples[0] ?? {};
  return scenarioFromDocument(options.atDefaults ? {} : (example as Json), options.model, model);
}

/**
 * A scenario and its variants from JSON, YAML, CSV or xlsx, or from a model's text. All of it is valid, or else it
 * throws.
 */
export async function readScenarioFile(
  file: InputFile,
  options: ScenarioReadOptions = {},
): Promise<ScenarioFile> {
  const { model: named, ...reading } = options;
  const isPath = typeof named === "string" && /\.ya?ml$/i.test(named);
  const asked = isPath ? await writtenModelIn({ name: file.name, text: "" }, named, options) : named;
  if (!isWorkbook(file) && !/\.[ct]sv$/i.test(file.name)) {
    const text = await decodeText(file.bytes, options.encoding);
    if (isModelText(text)) return scenarioOfText(file.name, text, { ...options, model: asked });
    if (/\.(?:json|ya?ml)$/i.test(file.name) || !SHEET_HEADER.test(text)) {
      const document = await parseDocument(file.name, text);
      const { model: given, states } = isObject(document) ? document : ({} as JsonObject);
      if (given === undefined && states !== undefined)
        return scenarioOfText(file.name, text, { ...options, model: asked });
      return scenarioFromDocument(
        document,
        asked,
        await writtenModelIn({ name: file.name, text }, given, options),
      );
    }
  }
  return scenarioFromSheet(await readGrid(file, reading, (rows) => rows.some(isSheetHeader)), reading, asked);
}
