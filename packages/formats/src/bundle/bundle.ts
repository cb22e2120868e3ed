import {
  compileModel,
  InputError,
  isObject,
  type JsonObject,
  type Model,
  models,
  pickModel,
  resolveParameters,
} from "@hedgerow/solver";
import * as z from "zod";
import { FileError, quoted } from "../file-error";
import { type InputFile, jsonFile, MEGABYTE, type OutputFile, refuseLarger } from "../files";
import type { Report } from "../report/report";
import type { LabelledResult } from "../report/results";
import { decodeText } from "../text/decode";
import { parseJson } from "../text/json";

const FORMAT = "hedgerow-run";
const FORMAT_VERSION = 1;
export const MOST_BUNDLE_BYTES: number = 100 * MEGABYTE;

export interface RunBundle {
  label: string;
  model: Model;
  engineVersion: number;
  parameters: JsonObject;
  /** As the file has it, which may be in the shape of an older engine. */
  result: JsonObject;
}

/** All that is needed to solve a run again, and to tell whether it still gives the same. */
export function writeBundle(
  run: LabelledResult,
  about: { hedgerowVersion: string; provenance?: Report["provenance"] },
): OutputFile {
  // The samples are bulky, and their means are among the metrics.
  const { samples: _, ...result } = run.result;
  return jsonFile({
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    label: run.label,
    model: run.model.id,
    ...(run.model.written && { modelText: run.model.written.text }),
    engineVersion: run.engineVersion ?? run.model.engineVersion,
    hedgerowVersion: about.hedgerowVersion,
    provenance: (about.provenance ?? []).map(([label, value]) => ({ label, value })),
    parameters: run.parameters,
    result,
  });
}

const keyed = z.array(z.looseObject({ key: z.string() }));
const shape = z.object({
  label: z.string(),
  model: z.string(),
  modelText: z.string().optional(),
  engineVersion: z.int(),
  parameters: z.looseObject({}),
  result: z.looseObject({ metrics: keyed, series: keyed }),
});

export async function readBundle({ bytes }: InputFile): Promise<RunBundle> {
  refuseLarger("the size of a bundle", bytes.length, MOST_BUNDLE_BYTES);
  const document = parseJson(await decodeText(bytes));
  if (!isObject(document) || document.format !== FORMAT) {
    throw new FileError("layout", {}, `This is not a run bundle, whose "format" is "${FORMAT}".`);
  }
  if (document.formatVersion !== FORMAT_VERSION) {
    const given = quoted(JSON.stringify(document.formatVersion));
    throw InputError.at(
      "formatVersion",
      `This Hedgerow reads bundles of version ${FORMAT_VERSION}, not ${given}.`,
    );
  }
  const parsed = shape.safeParse(document);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw InputError.at(issue?.path.join(".") ?? "", `The bundle is damaged. ${issue?.message}.`);
  }
  const { label, engineVersion, modelText } = parsed.data;
  const model = modelText === undefined ? pickModel(models, parsed.data.model) : compileModel(modelText);
  return {
    label,
    model,
    engineVersion,
    parameters: resolveParameters(model, document.parameters),
    result: document.result as JsonObject,
  };
}
