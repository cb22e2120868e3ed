import { type InputFile, parseReadOptions, type ReadOptions } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import { cleanName } from "../text";

/** A file as it arrives in a request. */
export interface Upload {
  name?: string | null;
  base64?: string | null;
  text?: string | null;
  options?: unknown;
}

export function openUpload({ name, base64, text, options }: Upload): {
  file: InputFile;
  options: ReadOptions;
} {
  if ((typeof base64 === "string") === (typeof text === "string")) {
    throw InputError.at("file", "Give the file's content either as base64 or as text.");
  }
  // Node would skip what is not base64, and so read another file than was sent.
  if (base64 && /[^\w+/=\s-]/.test(base64)) throw InputError.at("file.base64", "This is not base64.");
  const bytes = typeof text === "string" ? Buffer.from(text) : Buffer.from(base64 ?? "", "base64");
  return {
    file: { name: cleanName(name || "pasted text", "file.name"), bytes },
    options: parseReadOptions(options),
  };
}
