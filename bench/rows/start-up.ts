import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { models, pickModel, resolveParameters, solve } from "@hedgerow/solver";
import { type Benchmark, type Timed, timed } from "../row";

const COMMAND = join(import.meta.dirname, "../../bin/hedgerow.mjs");
const REPEATS = 11;

function node(...args: string[]): Promise<Timed<string>> {
  const run = (): string =>
    execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return timed(run, REPEATS);
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  try {
    const [smallestFile, farmFile] = [join(folder, "smallest.yaml"), join(folder, "farm.json")];
    execFileSync(process.execPath, [COMMAND, "init", "--out", smallestFile], { stdio: "ignore" });
    writeFileSync(farmFile, JSON.stringify({ model: "coppice-farm" }));
    const bare = await node("-e", "0");
    const smallest = await node(COMMAND, "run", smallestFile, "--json");
    const farm = await node(COMMAND, "run", farmFile, "--json");

    const model = pickModel(models, "coppice-farm");
    const warm = await timed(() => solve(model, resolveParameters(model)), REPEATS);
    const { metrics } = JSON.parse(farm.value);
    for (const { key, value } of warm.value.metrics) deepStrictEqual(metrics[key].value, value);
    const beyond = farm.seconds - smallest.seconds;
    return [
      {
        work: "`hedgerow run` of the smallest model, the whole process",
        seconds: smallest.seconds,
        baseline: { name: "`node -e 0`", seconds: bare.seconds },
        target: "at most 5 times as long",
        met: smallest.seconds <= 5 * bare.seconds,
      },
      {
        work: "`hedgerow run` of the default farm, beyond that",
        seconds: beyond,
        baseline: { name: "its warm run", seconds: warm.seconds },
        target: "at most twice as long",
        met: beyond <= 2 * warm.seconds,
        agreement: "equal metrics",
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
