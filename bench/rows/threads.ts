import { deepStrictEqual, strictEqual } from "node:assert";
import { type Model, models, pickModel, resolveParameters } from "@hedgerow/solver";
import { SolverPool } from "@hedgerow/solver/pool";
import { checkStudy, runStudy } from "@hedgerow/solver/studies";
import { startCluster } from "../../scripts/postgres.mjs";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, type Timed, timed } from "../row";

const TARGET = 1.7;
const wind = pickModel(models, "wind-portfolio");
const farm = pickModel(models, "coppice-farm");

const grants = (steps: number, from = 0): object => ({
  path: "policy.plantingGrant",
  from,
  to: from + 1000,
  steps,
});
const POINTS = 120;

function row(work: string, name: string, one: Timed<unknown>, two: Timed<unknown>): BenchRow {
  deepStrictEqual(two.value, one.value);
  return {
    work,
    seconds: two.seconds,
    baseline: { name, seconds: one.seconds },
    target: `${TARGET} times faster`,
    met: one.seconds / two.seconds >= TARGET,
    agreement: "equal results",
  };
}

/** The first call starts the threads and compiles the code, and is not timed. */
async function onThreads(
  work: string,
  solve: (pool: SolverPool, warmUp: boolean) => Promise<unknown>,
): Promise<BenchRow> {
  const measured: Timed<unknown>[] = [];
  for (const threads of [1, 2]) {
    const pool = new SolverPool({ threads, warmThreads: threads });
    await solve(pool, true);
    measured.push(await timed(() => solve(pool, false)));
    await pool.close();
  }
  return row(work, "one thread", measured[0]!, measured[1]!);
}

async function sweepOnPool(model: Model, pool: SolverPool, axis: object): Promise<unknown> {
  const values = resolveParameters(model);
  const spec = checkStudy(model, values, { kind: "sweep", axes: [axis] });
  return (
    await runStudy(model, values, spec, (point) => pool.solve(model.id, point), { concurrency: pool.threads })
  ).summary;
}

async function sweepOnServer(client: Client, axis: object): Promise<unknown> {
  const scenario = await client.mutate("createScenario", {
    teamId: client.teamId,
    name: "Farm",
    model: farm.id,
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
    values["parameters.policy.plantingGrant"]!;
  return points.nodes.toSorted((a: never, b: never) => grantOf(a) - grantOf(b));
}

async function onWorkers(): Promise<BenchRow> {
  const cluster = await startCluster();
  const installation = new Installation({ DATABASE_URL: cluster.url });
  try {
    const client = await installation.serve("--no-worker");
    const measured: Timed<unknown>[] = [];
    for (const name of ["One worker", "Two workers"]) {
      await installation.start("worker", "--threads", "1");
      // A team of its own, or the points would be reused.
      const inTeam = { ...client, teamId: (await client.mutate("createTeam", { name })).id };
      await sweepOnServer(inTeam, grants(30, 2000));
      measured.push(await timed(() => sweepOnServer(inTeam, grants(POINTS))));
    }
    return row(
      `Farm, a sweep of ${POINTS} grants, on two worker processes`,
      "one worker",
      measured[0]!,
      measured[1]!,
    );
  } finally {
    await installation.stop();
    await cluster.remove();
  }
}

const benchmark: Benchmark = async () => [
  await onThreads("Wind, 200 paths at look-ahead 3, on two threads", (pool, warmUp) =>
    pool.solve(
      wind.id,
      resolveParameters(wind, { lookAhead: 3, ...(warmUp ? { paths: 60, seed: 2 } : { paths: 200 }) }),
    ),
  ),
  await onThreads(`Farm, a sweep of ${POINTS} grants, on two threads`, (pool, warmUp) =>
    sweepOnPool(farm, pool, warmUp ? grants(30, 2000) : grants(POINTS)),
  ),
  await onWorkers(),
];

export default benchmark;
