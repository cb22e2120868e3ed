import { strictEqual } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { metricOf, models, pickModel, resolveParameters, solve } from "@hedgerow/solver";
import { Installation } from "../installation";
import { type Benchmark, timed } from "../row";

const MOST_EXTRA_SECONDS = 0.3;
const WARM_UPS = 6;
const REPEATS = 11;
const farm = pickModel(models, "coppice-farm");

const median = (seconds: number[]): number =>
  seconds.toSorted((a, b) => a - b)[Math.floor(seconds.length / 2)]!;

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  const installation = new Installation({ HEDGEROW_DATA_DIR: folder });
  try {
    const client = await installation.serve();
    const [direct, served]: [number[], number[]] = [[], []];
    // A new seed each time, so that neither a result nor a tree is reused.
    for (let seed = 1; seed <= WARM_UPS + REPEATS; seed++) {
      const input = { teamId: client.teamId, name: "Farm", model: farm.id, parameters: { seed } };
      const scenarioId = (await client.mutate("createScenario", input)).id;
      const called = await timed(() => solve(farm, resolveParameters(farm, { seed })));
      const asked = await timed(async () =>
        client.finished(
          (await client.mutate("startRun", { scenarioId })).id,
          'result { metrics(keys: ["gain"]) { value } }',
        ),
      );
      strictEqual(asked.value.result.metrics[0].value, metricOf(called.value, "gain").value);
      if (seed <= WARM_UPS) continue;
      direct.push(called.seconds);
      served.push(asked.seconds);
    }
    return [
      {
        work: "Default farm, from `startRun` to the result, on the embedded database",
        seconds: median(served),
        baseline: { name: "the same solve called directly", seconds: median(direct) },
        target: `at most ${MOST_EXTRA_SECONDS} s more`,
        met: median(served) - median(direct) <= MOST_EXTRA_SECONDS,
        agreement: `equal gains for ${WARM_UPS + REPEATS} seeds`,
      },
    ];
  } finally {
    await installation.stop();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
