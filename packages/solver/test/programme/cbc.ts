import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasCbc: boolean = !spawnSync("cbc", ["quit"]).error;

/** The optimum that cbc finds in an MPS file. */
export function solveWithCbc(mps: string): number {
  const cwd = mkdtempSync(join(tmpdir(), "hedgerow-cbc-"));
  try {
    writeFileSync(join(cwd, "model.mps"), mps);
    const log = execFileSync("cbc", ["model.mps", "solve", "solution", "solution.txt"], {
      cwd,
      encoding: "utf8",
    });
    const found = /^Optimal - objective value (\S+)/.exec(readFileSync(join(cwd, "solution.txt"), "utf8"));
    if (!found) throw new Error(`cbc found no optimum:\n${log}`);
    return Number(found[1]);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
