import type { Json } from "@hedgerow/solver";
import { isWorkbook, readGrid } from "../cells/read";
import { FileError } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { decodeText } from "../text/decode";
import { parseJson } from "../text/json";
import { scenarioFromDocument } from "./document";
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

/** A scenario and its variants from JSON, YAML, CSV or xlsx. All of it is valid, or else it throws. */
export async function readScenarioFile(file: InputFile, options: ReadOptions = {}): Promise<ScenarioFile> {
  if (!isWorkbook(file) && !/\.[ct]sv$/i.test(file.name)) {
    const text = await decodeText(file.bytes, options.encoding);
    if (/\.(?:json|ya?ml)$/i.test(file.name) || !SHEET_HEADER.test(text)) {
      return scenarioFromDocument(await parseDocument(file.name, text), options);
    }
  }
  return scenarioFromSheet(await readGrid(file, options, (rows) => rows.some(isSheetHeader)), options);
}
