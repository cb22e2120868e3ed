import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { bundle } from "../../../scripts/bundle.mjs";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A folder that lasts as long as the test file. */
export const scratch = mkdtempSync(join(tmpdir(), "hedgerow-test-"));

// Tests run what users run, and a bundle of today's source starts faster than the source itself.
const built = join(root, "dist-test", scratch.slice(-6));
await bundle(built);
const entry = join(built, "main.js");

afterAll(() => {
  for (const folder of [scratch, built]) rmSync(folder, { recursive: true, force: true });
});

/** Writes a scratch file, as JSON unless the content is text or bytes, and gives its path. */
export function scratchFile(name, content) {
  const path = join(scratch, name);
  writeFileSync(
    path,
    typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  return path;
}

/** Runs the command to its end, from the root of the checkout. */
export function hedgerow(args, env = {}) {
  const options = { cwd: root, env: { ...process.env, DATABASE_URL: "", ...env }, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(process.execPath, [entry, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}
