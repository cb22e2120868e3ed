import { deepStrictEqual } from "node:assert";
import pg from "pg";
import { startCluster } from "../../scripts/postgres.mjs";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, timed } from "../row";

const SCENARIOS = 10;
const CLIENTS = 20;
const REQUESTS_A_CLIENT = 30;
/** A client's pause between requests. Without one, the clients would measure their own queue. */
const PAUSE_MS = 500;
const MOST_GROWTH = 1.5;
const P95_SECONDS = 0.1;

const METRICS = "metrics { key label value unit standardError }";
const QUERIES = {
  "Scenario list": `query($teamId: ID!) { team(id: $teamId) { scenarios(first: 20) { nodes {
    name tags latest { number author { name } } latestRun { status stale result { answer } } } } } }`,
  Result: `query($runId: ID!) { run(id: $runId) { status stale scenarioVersion { number }
    result { answer ${METRICS} series { key x y unit } charts { key series } } } }`,
  Comparison: `query($scenarioId: ID!) { comparison(scenarioId: $scenarioId) { complete
    designs { name state result { ${METRICS} } } findings { sentence } } }`,
};

/** Copies a real run and its result until there are `total`, spread over the scenarios. */
async function fillWithRuns(url: string, runId: string, total: number): Promise<void> {
  const sql = new pg.Client(url);
  await sql.connect();
  await sql.query(
    `with template as (select * from runs where id = $1),
      copies as (select gen_random_uuid()::text as id, n from generate_series(1, $2::int - (select count(*) from runs)) as n),
      places as (select id, row_number() over () - 1 as place from scenarios),
      stored as (
        insert into results (id, team_id, input_hash, summary, detail, samples, decisions, tree_id)
        select copies.id, r.team_id, copies.id, summary, detail, samples, decisions, tree_id
        from copies, template join results r on r.id = template.result_id returning id)
    insert into runs (id, team_id, scenario_id, scenario_version, model, engine_version, parameters, input_hash, status, result_id)
    select id, team_id, (select places.id from places where place = n % ${SCENARIOS}), 1, model, engine_version, parameters, id, status, id
    from stored join copies using (id), (select team_id, model, engine_version, parameters, status from template) as t`,
    [runId, total],
  );
  await sql.query("vacuum analyze");
  await sql.end();
}

async function underLoad(
  client: Client,
  query: string,
  variables: object,
): Promise<{ median: number; p95: number }> {
  const seconds: number[] = [];
  const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  await Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      for (let request = 0; request < REQUESTS_A_CLIENT; request++) {
        await pause(Math.random() * 2 * PAUSE_MS);
        seconds.push((await timed(() => client.ask(query, variables))).seconds);
      }
    }),
  );
  seconds.sort((a, b) => a - b);
  return {
    median: seconds[Math.floor(0.5 * seconds.length)]!,
    p95: seconds[Math.floor(0.95 * seconds.length)]!,
  };
}

const benchmark: Benchmark = async () => {
  const cluster = await startCluster();
  const installation = new Installation({ DATABASE_URL: cluster.url });
  try {
    const client = await installation.serve();
    const variables = { teamId: client.teamId, scenarioId: "", runId: "" };
    for (let count = 0; count < SCENARIOS; count++) {
      const input = {
        teamId: client.teamId,
        name: "Farm",
        model: "coppice-farm",
        example: "farm-weak-market",
      };
      variables.scenarioId = (await client.mutate("createScenario", input)).id;
      const { designs } = await client.mutate(
        "startComparison",
        { scenarioId: variables.scenarioId },
        "designs { run { id } }",
      );
      for (const { run } of designs) if (run) await client.finished(run.id);
      variables.runId = (await client.mutate("startRun", { scenarioId: variables.scenarioId })).id;
    }

    const measured = [];
    for (const total of [1000, 10_000]) {
      await fillWithRuns(cluster.url, variables.runId, total);
      const byQuery = [];
      for (const query of Object.values(QUERIES)) {
        const { value: answer } = await timed(() => client.ask(query, variables), 200);
        byQuery.push({ answer, ...(await underLoad(client, query, variables)) });
      }
      measured.push(byQuery);
    }
    const [few, many] = measured;
    return Object.keys(QUERIES).map((name, index): BenchRow => {
      const [before, after] = [few![index]!, many![index]!];
      deepStrictEqual(after.answer, before.answer);
      return {
        work: `${name} with 10,000 stored runs, ${CLIENTS} clients: the median`,
        seconds: after.median,
        baseline: { name: "with 1,000", seconds: before.median },
        target: `at most ${MOST_GROWTH} times the time, and p95 about 100 ms`,
        met: after.median <= MOST_GROWTH * before.median && after.p95 <= P95_SECONDS,
        agreement: `equal answers; p95 ${Math.round(after.p95 * 1000)} ms`,
      };
    });
  } finally {
    await installation.stop();
    await cluster.remove();
  }
};

export default benchmark;
