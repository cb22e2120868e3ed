import { execFileSync } from "node:child_process";
import type { JsonObject } from "@hedgerow/solver";

/** The time of one run in a new process, how far it raises the resident memory, and to what peak. */
export function inFreshProcess(
  model: string | { text: string },
  given: JsonObject,
): { seconds: number; megabytes: number; peakMegabytes: number } {
  const script = `
    import { compileModel, models, pickModel, resolveParameters, solve } from ${JSON.stringify(new URL("../dist/solver.js", import.meta.url))};
    const named = ${JSON.stringify(model)};
    const model = named.text ? compileModel(named.text) : pickModel(models, named);
    const [idle, start] = [process.memoryUsage.rss(), performance.now()];
    await solve(model, resolveParameters(model, ${JSON.stringify(given)}));
    const bytes = process.resourceUsage().maxRSS * 1024 - idle;
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes: bytes / 2 ** 20, peakMegabytes: (bytes + idle) / 2 ** 20 }));`;
  const flags = ["--input-type=module", "--eval", script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}
