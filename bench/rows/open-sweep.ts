import { deepStrictEqual, strictEqual } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, timed } from "../row";

const MOST_TIMES = 3;
const WARM_UPS = 5;
const REPEATS = 21;
/** The values on each axis of a small sweep, and of one with ten times the points. */
const PAIRS = [
  { small: [25, 40], large: [100, 100] },
  { small: [1000], large: [10_000] },
];
const AXES = [
  { path: "policy.plantingGrant", from: 0, to: 3000 },
  { path: "policy.annualPayment", from: 0, to: 100 },
];

const sweepFields = (limit: string): string => `sweep(metrics: ["npv"]${limit}) {
  sentence cells thinnedFrom axes { path label unit values texts numeric } metrics { key label unit values }
  outcomes { key label values shares { value label count share } } settled { index text within reference } }`;

/** What the study's page asks for, request by request. */
const PAGE = [
  "id kind name status progress answer stale staleness { differences { path } }",
  "description spec changes { path value } scenarioVersion { number parameters } downloads { format label url }",
  sweepFields(", mostCells: 1300"),
  "points(first: 25, failed: false) { nodes { values error changes { path value } } pageInfo { hasNextPage endCursor } }",
];

const read = (client: Client, id: string, fields: string) =>
  client.ask(`query($id: ID!) { study(id: $id) { ${fields} } }`, { id });

async function solveSweep(client: Client, scenarioId: string, sizes: number[]): Promise<string> {
  const axes = sizes.map((steps, axis) => ({ ...AXES[axis], steps }));
  const { id } = await client.mutate("startSweep", { scenarioId, axes });
  for await (const _ of client.subscribe("subscription($id: ID!) { studyUpdated(id: $id) { id } }", { id }));
  return id;
}

async function secondsToOpen(client: Client, id: string): Promise<number> {
  const open = async (): Promise<void> => {
    for (const fields of PAGE) await read(client, id, fields);
  };
  await timed(open, WARM_UPS);
  return (await timed(open, REPEATS)).seconds;
}

/** Each cell that is drawn must have the value that the table of points has for the same settings. */
async function countAgreeing(client: Client, id: string): Promise<number> {
  const { sweep } = await read(client, id, PAGE[2]!);
  const { tables } = await read(
    client,
    id,
    'tables(keys: ["points"]) { columns { key } rows(first: 10000) { nodes { cells } } }',
  );
  const column = tables[0].columns.findIndex(({ key }: { key: string }) => key === "npv");
  const rows: number[][] = tables[0].rows.nodes.map(({ cells }: { cells: number[] }) => cells);
  const bySettings = new Map(rows.map((row) => [row.slice(0, sweep.axes.length).join(), row[column]]));
  const settings = (sweep.axes as { values: number[] }[]).reduce<number[][]>(
    (starts, { values }) => starts.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
  strictEqual(sweep.thinnedFrom, rows.length);
  deepStrictEqual(
    sweep.metrics[0].values,
    settings.map((setting) => bySettings.get(setting.join())),
  );
  return settings.length;
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  const installation = new Installation({ HEDGEROW_DATA_DIR: folder });
  try {
    const client = await installation.serve();
    const scenario = await client.mutate("createScenario", {
      teamId: client.teamId,
      name: "Poplar",
      model: "risk-adjusted-npv",
    });
    const rows: BenchRow[] = [];
    for (const { small, large } of PAIRS) {
      const [smallId, largeId] = [
        await solveSweep(client, scenario.id, small),
        await solveSweep(client, scenario.id, large),
      ];
      const [baseline, seconds] = [
        await secondsToOpen(client, smallId),
        await secondsToOpen(client, largeId),
      ];
      rows.push({
        work: `The requests that open a finished sweep of ${large.map((size) => size.toLocaleString("en-GB")).join(" × ")} points, on the embedded database`,
        seconds,
        baseline: { name: "a tenth of the points", seconds: baseline },
        target: `at most ${MOST_TIMES} times as long`,
        met: seconds <= MOST_TIMES * baseline,
        agreement: `the ${(await countAgreeing(client, largeId)).toLocaleString("en-GB")} cells drawn equal their points`,
      });
    }
    return rows;
  } finally {
    await installation.stop();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
