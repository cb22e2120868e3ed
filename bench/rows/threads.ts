import { deepStrictEqual, strictEqual } from "node:assert";
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { startCluster } from "../../scripts/postgres.mjs";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, type Timed, timed } from "../row";

const TARGETS = { "one thread": 1.85, "one worker": 1.75 };
const REPEATS = 5;

interface Sweep {
  work: string;
  model: string;
  axis: { path: string; from: number; to: number; steps: number };
}

/** Many quick points, where handing them out counts most, and a few slow ones. */
const SWEEPS: Sweep[] = [
  {
    work: "Farm, a sweep of 240 grants",
    model: "coppice-farm",
    axis: { path: "policy.plantingGrant", from: 0, to: 1000, steps: 240 },
  },
  {
    work: "Staged capacity, a sweep of 16 grants",
    model: "staged-capacity",
    axis: { path: "policy.capitalGrantShare", from: 0, to: 0.3, steps: 16 },
  },
];

function row(work: string, name: keyof typeof TARGETS, one: Timed<unknown>, two: Timed<unknown>): BenchRow {
  deepStrictEqual(two.value, one.value);
  return {
    work,
    seconds: two.seconds,
    baseline: { name, seconds: one.seconds },
    target: `${TARGETS[name]} times faster`,
    met: one.seconds / two.seconds >= TARGETS[name],
    agreement: "equal results",
  };
}

const median = (calls: Timed<unknown>[]): Timed<unknown> =>
  calls.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(calls.length / 2)]!;

/** The two take turns, so that a machine whose speed drifts treats them alike. The first turn compiles the code, and does not count. */
async function inTurns(
  one: () => Promise<unknown>,
  two: () => Promise<unknown>,
): Promise<[Timed<unknown>, Timed<unknown>]> {
  const turns = [];
  for (let turn = 0; turn <= REPEATS; turn++) turns.push([await timed(one), await timed(two)]);
  return [median(turns.slice(1).map(([call]) => call!)), median(turns.slice(1).map(([, call]) => call!))];
}

async function onThreads(
  work: string,
  job: { id: string; given?: object; axis?: object },
): Promise<BenchRow> {
  const start = (threads: number): ChildProcess =>
    fork(new URL("../built-pool.mjs", import.meta.url), [String(threads)], {
      execArgv: [],
      serialization: "advanced",
    });
  const asking = (pool: ChildProcess) => (): Promise<unknown> => {
    pool.send(job);
    return once(pool, "message");
  };
  const [one, two] = [start(1), start(2)];
  try {
    return row(work, "one thread", ...(await inTurns(asking(one), asking(two))));
  } finally {
    for (const pool of [one, two]) pool.disconnect();
  }
}

async function sweepOnServer(client: Client, { model, axis }: Sweep): Promise<unknown> {
  // A team of its own, or the points would be reused.
  const team = await client.mutate("createTeam", { name: "Sweep" });
  const scenario = await client.mutate("createScenario", {
    teamId: team.id,
    name: "Sweep",
    model,
  });
  const study = await client.mutate("startSweep", { scenarioId: scenario.id, axes: [axis] });
  for await (const _ of client.subscribe(
    "subscription($id: ID!) { studyUpdated(id: $id) { status } }",
    study,
  ));
  const { status, reusedPoints, points } = await client.ask(
    "query($id: ID!) { study(id: $id) { status reusedPoints points(first: 500) { nodes { values } } } }",
    study,
  );
  strictEqual(`${status}, ${reusedPoints} reused`, "SUCCEEDED, 0 reused");
  // They come in the order in which they finished.
  const grantOf = ({ values }: { values: Record<string, number> }): number =>
    values[`parameters.${axis.path}`]!;
  return points.nodes.toSorted((a: never, b: never) => grantOf(a) - grantOf(b));
}

async function onWorkers(sweep: Sweep): Promise<BenchRow> {
  const stops: (() => Promise<void>)[] = [];
  async function sweeperWith(workers: number): Promise<() => Promise<unknown>> {
    const cluster = await startCluster();
    const installation = new Installation({ DATABASE_URL: cluster.url });
    stops.push(
      () => installation.stop(),
      () => cluster.remove(),
    );
    const client = await installation.serve("--no-worker");
    for (let count = 0; count < workers; count++) await installation.start("worker", "--threads", "1");
    return () => sweepOnServer(client, sweep);
  }
  try {
    const measured = await inTurns(await sweeperWith(1), await sweeperWith(2));
    return row(`${sweep.work}, on two worker processes`, "one worker", ...measured);
  } finally {
    for (const stop of stops) await stop();
  }
}

const benchmark: Benchmark = async () => {
  const rows = [
    await onThreads("Wind, 200 paths at look-ahead 3, on two threads", {
      id: "wind-portfolio",
      given: { lookAhead: 3, paths: 200 },
    }),
  ];
  for (const sweep of SWEEPS) {
    rows.push(await onThreads(`${sweep.work}, on two threads`, { id: sweep.model, axis: sweep.axis }));
    rows.push(await onWorkers(sweep));
  }
  return rows;
};

export default benchmark;
