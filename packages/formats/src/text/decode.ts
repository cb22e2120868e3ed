import { FileError, quoted, settledBy } from "../file-error";

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
];

const CODE_PAGES = settledBy("encoding", {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  "euc-kr": "Korean",
});

export function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** Digits and Latin letters leave every other byte of UTF-16 zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 2000);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  if (mostlyZero(0) === mostlyZero(1)) return undefined;
  return mostlyZero(1) ? "utf-16le" : "utf-16be";
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function decodeAs(bytes: Uint8Array, encoding: string): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  if (iconv.encodingExists(encoding)) return iconv.decode(Buffer.from(bytes), encoding);
  throw new FileError("encoding", {}, `There is no encoding ${quoted(encoding)}.`, CODE_PAGES);
}

const lineAt = (text: string, index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;

/** What other code pages, and damaged UTF-8, look like when they are read as Windows-1252. */
const NOT_WESTERN = /[^\0-\x7f]{4}|\ufffd|[a-z][¹³¥£¿¾ˆ‡†ƒŠŽŸ][a-z]|[ÂÃ][\xa0-\xbf]/;

async function decodeAny(bytes: Uint8Array, encoding: string | undefined): Promise<string> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
  const known = encoding ?? (marked === "utf-8" ? undefined : marked) ?? unmarkedUtf16(bytes);
  if (known) return decodeAs(bytes, known);
  const utf8 = asUtf8(bytes);
  if (utf8 !== undefined) return utf8;
  const western = await decodeAs(marked ? bytes.subarray(3) : bytes, "windows-1252");
  const odd = western.search(NOT_WESTERN);
  if (odd < 0 || western.includes("\0")) return western;
  const message = "The text is neither UTF-8 nor, it seems, Western European. Say how it is encoded.";
  throw new FileError("encoding", { row: lineAt(western, odd), inText: true }, message, CODE_PAGES);
}

/** The text of a file, with plain line ends and without the marks that editors put around it. */
export async function decodeText(bytes: Uint8Array, encoding?: string): Promise<string> {
  const decoded = await decodeAny(bytes, encoding);
  let end = decoded.length;
  while (end > 0 && "\0\x1a".includes(decoded.charAt(end - 1))) end--;
  const text = decoded
    .slice(0, end)
    .replace(/^\ufeff+/, "")
    .replace(/\r\r\n|\r\n?/g, "\n");
  if (text.includes("\0")) throw new FileError("unreadable", {}, "The file is neither text nor a workbook.");
  if (text.trim() === "") throw new FileError("empty", {}, "The file is empty.");
  return text;
}
