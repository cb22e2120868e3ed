import { deepStrictEqual, strictEqual } from "node:assert";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Json, valueAt } from "@hedgerow/parameters";
import { connect } from "../../apps/api/test/client";
import { startCluster } from "../../scripts/postgres.mjs";
import { type Client, Installation } from "../installation";
import { type Benchmark, type BenchRow, timed } from "../row";

const SCENARIOS = 10;
/** Each of a scenario's editors has a parameter of their own, so their saves merge. */
const PATHS = [
  "policy.plantingGrant",
  "policy.annualPayment",
  "policy.priceFloor",
  "farm.labour",
  "price.start",
];
const WARM_ROUNDS = 10;
const ROUNDS = 30;
const P95_SECONDS = 0.25;

/** As the scenario's page and its form send them. */
const READ = `query Scenario($id: ID!) { scenario(id: $id) { id name description tags archivedAt team { id name canEdit }
  latest { number message createdAt parameters author { id name } modelVersion { number } } notes { path label text } } }`;
const SAVED = "__typename ... on ScenarioVersion { number }";

interface Editor {
  /** Those of a signed-in browser. */
  headers: Record<string, string>;
  scenarioId: string;
  path: string;
  /** As last saved. */
  value: number;
}

async function signUp({ url, teamId, mutate }: Client): Promise<Editor["headers"]> {
  const account = { email: `${randomUUID()}@example.org`, password: randomUUID() };
  const { token } = await mutate("createInvitation", { teamId, role: "EDITOR" }, "token");
  await connect(url).mutate("acceptInvitation", { token, name: "Editor", ...account }, "__typename");
  const { headers } = await fetch(`${url}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: url },
    body: JSON.stringify(account),
  });
  return { origin: url, cookie: headers.getSetCookie()[0]!.split(";")[0]! };
}

async function gatherEditors(owner: Client): Promise<Editor[]> {
  const editors: Editor[] = [];
  for (let count = 0; count < SCENARIOS; count++) {
    const input = { teamId: owner.teamId, name: "Farm", model: "coppice-farm" };
    const { id, latest } = await owner.mutate("createScenario", input, "id latest { parameters }");
    const join = async (path: string): Promise<Editor> => {
      const value = valueAt(latest.parameters, path) as number;
      return { headers: await signUp(owner), scenarioId: id, path, value };
    };
    editors.push(...(await Promise.all(PATHS.map(join))));
  }
  return editors;
}

/** Every editor reads the scenario and saves a change to it, round after round. Gives the seconds of each request. */
async function edit(url: string, editors: Editor[], rounds: number): Promise<Record<string, number[]>> {
  const seconds = { read: [] as number[], save: [] as number[] };
  const work = async (editor: Editor): Promise<void> => {
    const { headers, scenarioId, path } = editor;
    for (let round = 0; round < rounds; round++) {
      const read = await timed(() => connect(url, undefined, headers).ask(READ, { id: scenarioId }));
      const { number, parameters } = read.value.latest as { number: number; parameters: Json };
      strictEqual(valueAt(parameters, path), editor.value);
      editor.value++;
      const input = { scenarioId, baseVersion: number, changes: [{ path, value: editor.value }] };
      const keyed = connect(url, undefined, { ...headers, "idempotency-key": randomUUID() });
      const save = await timed(() => keyed.mutate("saveScenario", input, SAVED));
      strictEqual(save.value.__typename, "ScenarioVersion");
      seconds.read.push(read.seconds);
      seconds.save.push(save.seconds);
    }
  };
  await Promise.all(editors.map(work));
  return seconds;
}

async function measure(where: string, installation: Installation): Promise<BenchRow[]> {
  try {
    const owner = await installation.serve();
    const editors = await gatherEditors(owner);
    await edit(owner.url, editors, WARM_ROUNDS);
    const { value: times, seconds: whole } = await timed(() => edit(owner.url, editors, ROUNDS));
    const { scenarios } = await owner.ask(
      "query($teamId: ID!) { team(id: $teamId) { scenarios { nodes { latest { number } } } } }",
      { teamId: owner.teamId },
    );
    const number = 1 + PATHS.length * (WARM_ROUNDS + ROUNDS);
    deepStrictEqual(scenarios.nodes, Array(SCENARIOS).fill({ latest: { number } }));
    return Object.entries(times).map(([request, seconds]) => {
      const at = (share: number): number =>
        seconds.toSorted((a, b) => a - b)[Math.floor(share * seconds.length)]!;
      return {
        work: `${editors.length} editors who never pause, ${where}: p95 of a ${request}`,
        seconds: at(0.95),
        target: `${P95_SECONDS * 1000} ms`,
        met: at(0.95) <= P95_SECONDS,
        agreement: `no save lost or doubled; median ${Math.round(at(0.5) * 1000)} ms, ${Math.round(seconds.length / whole)} a second`,
      };
    });
  } finally {
    await installation.stop();
  }
}

const benchmark: Benchmark = async () => {
  const cluster = await startCluster();
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  try {
    return [
      ...(await measure("on PostgreSQL", new Installation({ DATABASE_URL: cluster.url }))),
      ...(await measure("on the embedded database", new Installation({ HEDGEROW_DATA_DIR: folder }))),
    ];
  } finally {
    await cluster.remove();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
