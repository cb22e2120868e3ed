import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InputError } from "@hedgerow/solver";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Reads the file that an argument names, or standard input for "-". */
export async function readFileArgument(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  if (path === "-") return { name: "standard input", bytes: await buffer(process.stdin) };
  try {
    return { name: path, bytes: await readFile(path) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw InputError.at("", `Cannot read ${path}: ${CAUSES[code] ?? message}.`);
  }
}
