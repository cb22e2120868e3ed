import { type InputFile, MOST_UPLOAD_BYTES, refuseLarger } from "../files";
import type { ReadOptions } from "../options";
import { decodeText } from "../text/decode";
import { parseJson } from "../text/json";
import { scenarioFromDocument } from "./document";
import type { ScenarioFile } from "./scenario";

export async function readScenarioFile(file: InputFile, options: ReadOptions = {}): Promise<ScenarioFile> {
  refuseLarger("the size of a file", file.bytes.length, MOST_UPLOAD_BYTES);
  const text = await decodeText(file.bytes, options.encoding);
  const document = /\.json$/i.test(file.name)
    ? parseJson(text)
    : (await import("../text/yaml")).parseYaml(text);
  return scenarioFromDocument(document, options);
}
