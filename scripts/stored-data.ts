// Writes this version's backup to test/fixtures, with what the API said of it, for later releases to open.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "@hedgerow/api";
import { createLog } from "@hedgerow/core";
import { createToken, createUser } from "@hedgerow/core/admin";
import { saveBackup } from "@hedgerow/core/backup";
import { templates } from "@hedgerow/language/templates";
import { changes, connect } from "../apps/api/test/client";
import { version } from "../package.json";

type Client = ReturnType<typeof connect>;

const stem = join(import.meta.dirname, "../test/fixtures", version);
if (existsSync(`${stem}.backup`))
  throw new Error(`The data of ${version} is stored already. Raise the version first.`);

const account = { email: "owner@example.org", password: "the stored password" };

/** Only what is stored: nothing that follows today's date, models or wording. */
const query = `query($brief: String!) {
  viewer { id name email apiTokens { id name readOnly } teams {
    id name role
    members { nodes { role user { email } } }
    activity { nodes { kind summary createdAt } }
    scenarios(first: 5) { nodes {
      id name description tags model { id } latest { modelVersion { number source message } }
      versions(first: 5) { nodes { number message parameters createdAt author { email } } }
      variants(first: 5) { nodes { id name colour latest { number } changes { path value } } }
      notes { path text }
      comments(first: 5) { nodes { body path replies(first: 5) { nodes { body } } } }
      briefs(first: 5) { nodes { title token } }
      studies(first: 5) { nodes { id kind name status donePoints spec answer } }
      runs(first: 5) { nodes { id status engineVersion parameters variant { id } result {
        answer metrics { key value standardError methodError unit } population { count rows solved } outcomes { key value }
        series { key unit } tables { key rowCount }
        tree { nodeCount nodes(first: 10) { nodes { id parent price probability action } } }
      } } }
    } }
  } }
  brief(token: $brief) { title headline edition sections text publishedAt designs { name parameters } assumptions { path value } }
}`;

const sweep = (owner: Client, scenarioId: string, values: number[]) =>
  owner.mutate("startSweep", { scenarioId, axes: [{ path: "policy.plantingGrant", values }] });

async function run(owner: Client, input: object): Promise<void> {
  const { status, error } = await owner.finished((await owner.mutate("startRun", input)).id);
  if (status !== "SUCCEEDED") throw new Error(error);
}

async function awaitStudy(owner: Client, study: { id: string }): Promise<void> {
  for await (const _ of owner.subscribe("subscription($id: ID!) { studyUpdated(id: $id) { id } }", study));
}

/** A team's own model in its second version, with a population and the studies that such a scenario can have. */
async function addWrittenWork(owner: Client, teamId: string): Promise<void> {
  const source = templates.find(({ slug }) => slug === "smallest")?.text;
  const { id: modelId } = await owner.mutate("createModel", { teamId, source });
  const edit = { modelId, baseVersion: 1, source: `# Our own.\n${source}`, message: "A comment" };
  await owner.mutate("saveModel", edit, "__typename");
  const investors = [
    { name: "Upland", group: "small", count: 20, changes: changes({ cost: 110_000 }) },
    { name: "Valley", group: "large", count: 5 },
  ];
  const region = { teamId, name: "Region", model: modelId, parameters: { population: { investors } } };
  const { id: scenarioId } = await owner.mutate("createScenario", region);
  const grant = { scenarioId, name: "Grant", changes: changes({ grant: 10_000 }) };
  const variant = await owner.mutate("createVariant", grant);
  for (const variantId of [null, variant.id]) await run(owner, { scenarioId, variantId });
  const ranges = [{ path: "cost", low: 80_000, high: 120_000 }];
  await awaitStudy(owner, await owner.mutate("startRobustness", { scenarioId, ranges, samples: 16 }));
  const supply = { scenarioId, lever: "grant", from: 0, to: 20_000, steps: 3 };
  await awaitStudy(owner, await owner.mutate("startSupply", supply));
}

async function addFinishedWork(owner: Client): Promise<{ scenarioId: string; brief: string }> {
  const teamId = (await owner.ask("{ viewer { teams { id } } }")).teams[0].id;
  const parameters = { uncertainty: { kind: "tree", paths: 200, leaves: 4 } };
  const farm = await owner.mutate("createScenario", {
    teamId,
    name: "Farm",
    model: "coppice-farm",
    parameters,
  });
  await run(owner, { scenarioId: farm.id });

  const poplar = {
    teamId,
    name: "Poplar on Ørby Møse",
    model: "risk-adjusted-npv",
    tags: ["poplar", "draft"],
  };
  const { id: scenarioId } = await owner.mutate("createScenario", poplar);
  const grant = (value: number) => changes({ "policy.plantingGrant": value });
  const save = { scenarioId, baseVersion: 1, changes: grant(100), message: "A small grant" };
  await owner.mutate("saveScenario", save, "__typename");
  const variant = await owner.mutate("createVariant", {
    scenarioId,
    name: "Larger grant",
    changes: grant(900),
  });
  for (const variantId of [null, variant.id]) await run(owner, { scenarioId, variantId });

  await awaitStudy(owner, await sweep(owner, scenarioId, [0, 500, 1000]));
  await addWrittenWork(owner, teamId);

  const about = { scenarioId, path: "policy.plantingGrant" };
  await owner.mutate("setParameterNote", { ...about, text: "An assumption." }, "path");
  const { id: commentId } = await owner.mutate("addComment", { ...about, body: "Is this enough?" });
  await owner.mutate("replyToComment", { commentId, body: "See the sweep.\nIt is close." });
  await owner.mutate("createInvitation", { teamId, role: "VIEWER" }, "token");
  const brief = { scenarioId, variantIds: [variant.id], title: "Grants for poplar", text: "Two designs." };
  const { id: briefId, token } = await owner.mutate("publishBrief", brief, "id token");
  await owner.mutate("publishBrief", {
    ...brief,
    briefId,
    baseEdition: 1,
    headline: "The larger grant works.",
  });
  return { scenarioId, brief: token };
}

const location = { folder: mkdtempSync(join(tmpdir(), "hedgerow-stored-")) };
const options = {
  location,
  host: "127.0.0.1",
  port: 0,
  webFolder: location.folder,
  examples: false,
  threads: 1,
};
const start = (worker: boolean) => startServer({ ...options, worker, log: createLog("error") });

let server = await start(true);
try {
  await createUser(server.core, { ...account, name: "Owner", team: "Energy" });
  await createUser(server.core, { ...account, email: "editor@example.org", team: "Energy" });
  const token = await createToken(server.core, { email: account.email, name: "Stored data" });
  const { scenarioId, brief } = await addFinishedWork(connect(server.url, token));

  await server.close();
  server = await start(false);
  const owner = connect(server.url, token);
  const unfinished = {
    run: (await owner.mutate("startRun", { scenarioId, scenarioVersion: 1 })).id,
    study: (await sweep(owner, scenarioId, [250, 750])).id,
  };
  const variables = { brief };
  const answer = await owner.send(query, variables);
  if (answer.errors) throw new Error(JSON.stringify(answer.errors));

  await saveBackup(location, `${stem}.backup`);
  const record = { account, token, unfinished, query, variables, answer };
  writeFileSync(`${stem}.json`, `${JSON.stringify(record, null, 1)}\n`);
} finally {
  await server.close();
  rmSync(location.folder, { recursive: true });
}
