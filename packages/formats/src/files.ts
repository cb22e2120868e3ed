import { formatNumber, LimitError } from "@hedgerow/solver";

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface OutputFile {
  extension: string;
  mediaType: string;
  bytes: Uint8Array;
}

export const MEGABYTE: number = 2 ** 20;
export const MOST_UPLOAD_BYTES: number = 10 * MEGABYTE;
export const MOST_UNPACKED_BYTES: number = 50 * MEGABYTE;

export function refuseLarger(limit: string, size: number, most: number): void {
  if (size <= most) return;
  throw new LimitError(limit, `this one has more than the ${formatNumber(most / MEGABYTE)} MB allowed.`);
}

const MEDIA_TYPES: Record<string, string> = {
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  yaml: "application/yaml",
};

export function textFile(extension: string, text: string | Uint8Array): OutputFile {
  const mediaType = MEDIA_TYPES[extension] ?? "text/plain; charset=utf-8";
  return { extension, mediaType, bytes: typeof text === "string" ? new TextEncoder().encode(text) : text };
}

export function jsonFile(value: unknown): OutputFile {
  return textFile("json", `${JSON.stringify(value, null, 2)}\n`);
}

/** Cells copied from a spreadsheet, or typed. */
export function pastedText(text: string): InputFile {
  return { name: "pasted text", bytes: new TextEncoder().encode(text) };
}
