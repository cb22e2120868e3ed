import { deepStrictEqual, strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attempt } from "@hedgerow/parameters";
import { models, pickModel, resolveParameters } from "@hedgerow/solver";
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

/** As many nodes as a given tree may have. */
function largestTree(lowestPrice: number): object {
  const branches = 869;
  const nodes = Array.from({ length: 23 * branches }, (_, index) => ({
    id: index + 1,
    parent: index % 23 === 0 ? 0 : index,
    year: (index % 23) + 2,
    probability: 1 / branches,
    price: lowestPrice + index / 1000,
  }));
  return { kind: "given", nodes: [{ id: 0, parent: null, year: 1, probability: 1, price: 50 }, ...nodes] };
}

function mostLeavesInAFile(): number {
  const farm = pickModel(models, "coppice-farm");
  const fits = (leaves: number): boolean => {
    const { value } = attempt(() => resolveParameters(farm, { uncertainty: { leaves } }));
    return value !== undefined && farm.files![0]!.unavailable!(value) === undefined;
  };
  let leaves = 100;
  while (fits(leaves + 50)) leaves += 50;
  return leaves;
}

async function largeTrees(client: Client, { lastPid }: Installation): Promise<BenchRow[]> {
  const { id } = await client.mutate("createScenario", {
    teamId: client.teamId,
    name: "Given tree",
    model: "coppice-farm",
    parameters: { uncertainty: largestTree(40) },
  });
  const changes = [{ path: "uncertainty", value: largestTree(41) }];
  const diffing = await alongside("a tree of 20,000 nodes is saved and diffed", client, lastPid, async () => {
    await client.mutate("saveScenario", { scenarioId: id, baseVersion: 1, changes }, "__typename");
    const { diff } = await client.ask(`{ scenario(id: "${id}") { diff(from: 1) { path } } }`);
    deepStrictEqual(diff, [{ path: "uncertainty.nodes" }]);
    return "the tree differs as a whole";
  });
  const leaves = mostLeavesInAFile();
  const drawn = await client.mutate("createScenario", {
    teamId: client.teamId,
    name: "Drawn tree",
    model: "coppice-farm",
    parameters: { uncertainty: { leaves } },
  });
  const run = await client.mutate("startRun", { scenarioId: drawn.id });
  await client.finished(run.id);
  const exporting = await alongside(
    `the MPS file of the largest tree, with ${leaves} leaves, is downloaded`,
    client,
    lastPid,
    async () => {
      const response = await fetch(`${client.url}/api/runs/${run.id}/export?format=mps`, {
        headers: client.headers,
      });
      let [size, ending] = [0, ""];
      for await (const piece of response.body!) {
        size += piece.length;
        ending = (ending + Buffer.from(piece.subarray(-7))).slice(-7);
      }
      strictEqual(ending, "ENDATA\n");
      return `${Math.round(size / 2 ** 20)} MB, complete`;
    },
  );
  return [diffing, exporting];
}

/** As many rows as a table of investors may have. */
async function largeTables(client: Client, { lastPid }: Installation): Promise<BenchRow[]> {
  const rows = Array.from({ length: 10_000 }, (_, at) => ({
    name: `Farm ${at}`,
    group: `Ward ${at % 20}`,
    count: 1,
    changes: [
      { path: "farm.labour", value: 380 + at / 100 },
      { path: "coppice.plantingCost", value: 2300 + at / 10 },
      { path: "discountRate", value: (200 + (at % 600)) / 10_000 },
    ],
  }));
  const { id } = await client.mutate("createScenario", {
    teamId: client.teamId,
    name: "Region",
    model: "coppice-farm",
    parameters: { population: { investors: rows } },
  });
  const save = (value: object[]): Promise<unknown> => {
    const changes = [{ path: "population.investors", value }];
    return client.mutate("saveScenario", { scenarioId: id, baseVersion: 1, changes }, "__typename");
  };
  const name = "two edits of a table of 10,000 investors are saved, merged and diffed";
  return [
    await alongside(name, client, lastPid, async () => {
      await save(rows.slice(1));
      await save(rows.map((row, at) => (at % 2 === 1 ? { ...row, count: 2 } : row)));
      const { diff } = await client.ask(`{ scenario(id: "${id}") { diff(from: 1) { afterText } } }`);
      deepStrictEqual(diff, [
        { afterText: "9,999 rows with a count of 14,999: Farm 0 removed, 5,000 changed" },
      ]);
      return "both edits kept";
    }),
  ];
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
      ...(await largeTrees(client, installation)),
      ...(await largeTables(client, installation)),
    ];
  } finally {
    await installation.stop();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
