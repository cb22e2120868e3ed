import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, timed } from "../row";

const MOST_WAIT_SECONDS = 0.25;
const MOST_MEGABYTES = 500;
const DAYS = 4500;
const QUARTER_HOUR = 900_000;

/** Just under 10 MB of prices, one each quarter of an hour. */
function largeHistory(): string {
  const rows = Array.from({ length: 96 * DAYS }, (_, index) => {
    const moment = new Date(Date.UTC(2010, 0) + index * QUARTER_HOUR).toISOString().slice(0, 16);
    return `${moment},${(50 + 20 * Math.sin(index / 500) + (index % 7)).toFixed(2)}`;
  });
  return ["Time,Price", ...rows].join("\n");
}

const megabytesOf = (pid: number): number =>
  Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;

/** The longest wait of other requests during `work`, and how far the server's memory rose. */
async function alongside(
  name: string,
  client: Client,
  pid: number,
  work: () => Promise<string>,
): Promise<BenchRow> {
  const before = megabytesOf(pid);
  let [longest, peak, isDone] = [0, before, false];
  const working = timed(work).finally(() => {
    isDone = true;
  });
  const probing = (async () => {
    while (!isDone) {
      longest = Math.max(longest, (await timed(() => client.ask("{ viewer { teams { id } } }"))).seconds);
      peak = Math.max(peak, megabytesOf(pid));
      await sleep(50);
    }
  })();
  const [{ value, seconds }] = await Promise.all([working, probing]);
  const grown = Math.round(peak - before);
  return {
    work: `The longest wait of another request, while ${name} (${seconds.toFixed(1)} s, ${grown} MB more memory)`,
    seconds: longest,
    target: `at most ${MOST_WAIT_SECONDS} s and ${MOST_MEGABYTES} MB`,
    met: longest <= MOST_WAIT_SECONDS && grown <= MOST_MEGABYTES,
    agreement: value,
  };
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  const installation = new Installation({ HEDGEROW_DATA_DIR: folder });
  try {
    const client = await installation.serve();
    const scenario = await client.mutate("createScenario", {
      teamId: client.teamId,
      name: "Farm",
      model: "coppice-farm",
    });
    const file = {
      name: "prices.csv",
      base64: Buffer.from(largeHistory()).toString("base64"),
      options: { repeats: "mean" },
    };
    return [
      await alongside("a 10 MB price file is fitted", client, installation.lastPid, async () => {
        const { observations } = await client.ask(
          "query ($input: PreviewCalibrationInput!) { previewCalibration(input: $input) { observations history(most: 4000) { price } } }",
          { input: { scenarioId: scenario.id, file } },
        );
        strictEqual(observations, DAYS);
        return `all ${DAYS} days read`;
      }),
    ];
  } finally {
    await installation.stop();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
