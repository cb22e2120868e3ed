import { textFile } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { modelLine } from "../models/line";
import { getTeamModel } from "../models/lookup";
import { type Download, type DownloadFormat, type DownloadOptions, pickFormat } from "./download";

export const modelFormats: DownloadFormat[] = [{ format: "yaml", label: "Its text (YAML)" }];

/** The text exactly as it was saved. */
export async function exportModel(
  caller: Caller,
  id: string,
  { format = "yaml", version }: DownloadOptions & { version?: string },
): Promise<Download> {
  const model = await getTeamModel(caller, id);
  const extension = pickFormat(modelFormats, { format });
  if (version !== undefined && !/^\d{1,9}$/.test(version))
    throw InputError.at("version", "Give the number of a version, or leave it out for the latest.");
  const { source } = await modelLine.read(caller.core, model, version ? Number(version) : null);
  return { name: model.name, ...textFile(extension, source) };
}
