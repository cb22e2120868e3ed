import { execFileSync } from "node:child_process";
import type { JsonObject } from "@hedgerow/solver";

/** The time of one run in a new process, and how far it raises the resident memory. */
export function inFreshProcess(model: string, given: JsonObject): { seconds: number; megabytes: number } {
  const script = `
    import { models, pickModel, resolveParameters, solve } from ${JSON.stringify(new URL("../dist/solver.js", import.meta.url))};
    const model = pickModel(models, ${JSON.stringify(model)});
    const [idle, start] = [process.memoryUsage.rss(), performance.now()];
    await solve(model, resolveParameters(model, ${JSON.stringify(given)}));
    const bytes = process.resourceUsage().maxRSS * 1024 - idle;
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes: bytes / 2 ** 20 }));`;
  const flags = ["--input-type=module", "--eval", script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}
