import { ensureExamples } from "@hedgerow/core/examples";
import { issueFirstOwnerLink } from "@hedgerow/core/teams";
import { templates } from "@hedgerow/language/templates";
import { describe, expect, it } from "vitest";
import { changes, connect } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const { teamId } = owner;
const select = async (statement) => (await server.core.db.execute(statement)).rows;

/** Every row of every table as text, by table. A table that is added later is here by itself. */
async function everything() {
  const tables = await select("select tablename as name from pg_tables where schemaname = 'public'");
  const all = {};
  for (const name of [...tables.map((table) => table.name), "pgboss.job"])
    all[name] = (await select(`select t::text as row from ${name} t order by 1`)).map(({ row }) => row);
  return all;
}
const tablesWith = async (...texts) =>
  Object.entries(await everything()).flatMap(([name, rows]) =>
    rows.some((row) => texts.some((text) => row.includes(text))) ? name : [],
  );
const countOf = async (table) => (await select(`select from ${table}`)).length;

const call = (client, name, id) => client.ask(`mutation { ${name}(id: "${id}") { id } }`);
const FIELDS = "name obstacle teams models scenarios runCount studyCount briefs { title url }";
const preview = (client, kind, id) =>
  client.ask(`query($input: PreviewDeletionInput!) { previewDeletion(input: $input) { ${FIELDS} } }`, {
    input: { kind, id },
  });

const nodes = [1, 2, 3].map((year) => ({
  id: year,
  parent: year > 1 ? year - 1 : null,
  year,
  probability: 1,
  price: 50,
}));
const farm = changes({ horizon: 3, "coppice.lastPlantingYear": 1, uncertainty: { kind: "given", nodes } });
const { text: source } = templates.find(({ slug }) => slug === "smallest");

async function solvedFarm(client, name, team = client.teamId) {
  const { id } = await client.mutate("createScenario", {
    teamId: team,
    name,
    model: "coppice-farm",
    changes: farm,
  });
  const run = await client.mutate("startRun", { scenarioId: id });
  await client.finished(run.id);
  return { id, runId: run.id };
}

/** A scenario with one of each thing that can belong to it. */
async function furnished(client, name, team = client.teamId) {
  const { id: scenarioId, runId } = await solvedFarm(client, name, team);
  const grant = { scenarioId, name: "Grant", changes: changes({ "policy.plantingGrant": 900 }) };
  const { id: variantId } = await client.mutate("createVariant", grant);
  await client.finished((await client.mutate("startRun", { scenarioId, variantId })).id);
  const { id: commentId } = await client.mutate("addComment", { scenarioId, runId, body: "Odd" });
  await client.mutate("replyToComment", { commentId, body: "Quite" });
  await client.mutate("setParameterNote", { scenarioId, path: "horizon", text: "Short" }, "path");
  const axes = [{ path: "policy.plantingGrant", from: 100, to: 200, steps: 2 }];
  const study = await client.mutate("startSweep", { scenarioId, variantId, axes });
  for await (const _ of client.subscribe(`subscription { studyUpdated(id: "${study.id}") { status } }`));
  const brief = await client.mutate(
    "publishBrief",
    { scenarioId, title: `On ${name}`, variantIds: [variantId] },
    "url token",
  );
  return { scenarioId, brief };
}

async function untilRefused(events) {
  for await (const { errors } of events) if (errors) return errors[0].extensions.code;
}

it("every foreign key cascades, but those to an author or to what is shared", async () => {
  const kept = await select(`select distinct confrelid::regclass::text as name from pg_constraint
    where contype = 'f' and confdeltype = 'a' and connamespace = 'public'::regnamespace order by 1`);
  expect(kept.map(({ name }) => name)).toEqual(["results", "trees", "users"]);
});

describe("a scenario", () => {
  it("goes only when archived and named, and leaves nothing but a line in the feed", async () => {
    const { activities: _, ...before } = await everything();
    const { scenarioId, brief } = await furnished(owner, "Willow");
    const input = { scenarioId, name: "Willow" };
    expect((await owner.refuse("deleteScenario", input)).message).toContain("Archive “Willow” first");
    await call(owner, "archiveScenario", scenarioId);
    expect((await owner.refuse("deleteScenario", { ...input, name: "willow" })).issues[0].path).toBe("name");
    const foreseen = await preview(owner, "SCENARIO", scenarioId);
    expect(foreseen).toMatchObject({
      obstacle: null,
      runCount: 2,
      studyCount: 1,
      briefs: [{ title: "On Willow", url: brief.url }],
    });
    const watching = owner.subscribe(`subscription { scenarioChanged(id: "${scenarioId}") { kind } }`);
    await watching.next();

    expect(await owner.mutate("deleteScenario", input, FIELDS)).toEqual(foreseen);
    expect(await untilRefused(watching)).toBe("NOT_FOUND");
    const { activities, ...after } = await everything();
    expect({ ...after, api_keys: [] }).toEqual({ ...before, api_keys: [] });
    expect(activities.filter((row) => row.includes("Willow"))).toEqual([
      expect.stringContaining("deleted the scenario"),
    ]);
    expect((await server.stranger.refusal(`{ brief(token: "${brief.token}") { title } }`)).code).toBe(
      "NOT_FOUND",
    );
  });

  it("leaves its fork, and the results and trees that others use", async () => {
    const other = await server.user("other", "Transport");
    const [original, theirs] = [await solvedFarm(owner, "Poplar"), await solvedFarm(other, "Theirs")];
    const fork = await owner.mutate("forkScenario", { scenarioId: original.id, name: "Fork" });
    const run = await owner.mutate("startRun", { scenarioId: fork.id });
    const remove = async (client, scenarioId, name) => {
      await call(client, "archiveScenario", scenarioId);
      await client.mutate("deleteScenario", { scenarioId, name }, "name");
      return [await countOf("results"), await countOf("trees")];
    };
    expect(await remove(owner, original.id, "Poplar")).toEqual([2, 1]);
    expect(
      await owner.ask(
        `{ run(id: "${run.id}") { result { tree { nodeCount } } scenario { origin { name scenario { id } } } } }`,
      ),
    ).toEqual({
      result: { tree: { nodeCount: 3 } },
      scenario: { origin: { name: "Poplar", scenario: null } },
    });
    expect(await remove(owner, fork.id, "Fork")).toEqual([1, 1]);
    expect(await remove(other, theirs.id, "Theirs")).toEqual([0, 0]);
    await other.mutate("deleteAccount", { email: other.email }, "name");
  });

  it("takes its work out of the queue, even while that is being solved", async () => {
    const { id: scenarioId } = await owner.mutate("createScenario", {
      teamId,
      name: "Busy",
      model: "coppice-farm",
    });
    await owner.mutate("startSweep", {
      scenarioId,
      axes: [{ path: "policy.plantingGrant", from: 0, to: 900, steps: 50 }],
    });
    await owner.mutate("startRun", { scenarioId });
    await call(owner, "archiveScenario", scenarioId);
    await owner.mutate("deleteScenario", { scenarioId, name: "Busy" }, "name");
    expect(await Promise.all(["pgboss.job", "results", "evaluations", "trees"].map(countOf))).toEqual([
      0, 0, 0, 0,
    ]);
  });
});

it("a model goes with its scenarios, once they are archived too", async () => {
  const { id: modelId, title: name } = await owner.mutate("createModel", { teamId, source }, "id title");
  await owner.mutate("addModelComment", { modelId, body: "Hello" });
  const { id } = await owner.mutate("createScenario", { teamId, name: "Built on it", model: modelId });
  await call(owner, "archiveModel", modelId);
  expect((await owner.refuse("deleteModel", { modelId, name })).message).toContain(
    "Archive “Built on it” first",
  );
  await call(owner, "archiveScenario", id);
  expect(await owner.mutate("deleteModel", { modelId, name }, "models scenarios")).toEqual({
    models: [name],
    scenarios: ["Built on it"],
  });
  expect(await tablesWith(modelId, id)).toEqual([]);
});

it("a team is closed to changes when archived, and goes with all that it owns", async () => {
  const { api_keys: _, ...before } = await everything();
  const { id } = await owner.mutate("createTeam", { name: "Forestry" });
  const { scenarioId } = await furnished(owner, "Spruce", id);
  await owner.mutate("createModel", { teamId: id, source });
  await owner.mutate("createInvitation", { teamId: id, role: "VIEWER" }, "url");
  const token = connect(
    server.url,
    (await owner.mutate("createApiToken", { name: "Its", teamId: id }, "secret")).secret,
  );
  const input = { teamId: id, name: "Forestry" };
  expect((await owner.refuse("deleteTeam", input)).message).toContain("Archive");
  expect(await owner.ask(`mutation { archiveTeam(id: "${id}") { canEdit } }`)).toEqual({ canEdit: false });
  expect((await token.refuse("addComment", { scenarioId, body: "Late" })).message).toContain(
    "team is archived",
  );
  await call(owner, "unarchiveTeam", id);
  await token.mutate("addComment", { scenarioId, body: "In time" });
  await call(owner, "archiveTeam", id);
  const watching = owner.subscribe(`subscription { teamChanged(id: "${id}") { kind } }`);
  await watching.next();

  expect((await owner.mutate("deleteTeam", input, "briefs { title }")).briefs).toEqual([
    { title: "On Spruce" },
  ]);
  expect(await untilRefused(watching)).toBe("NOT_FOUND");
  const { api_keys: keys, ...after } = await everything();
  expect([after, keys.length]).toEqual([before, 1]);
  expect((await token.refusal("{ viewer { id } }")).code).toBe("UNAUTHENTICATED");
});

describe("an account", () => {
  it("goes with its name and its own teams, and its work stays with the others", async () => {
    const user = await server.user("hildegard", "Energy");
    await owner.mutate("setMemberRole", { teamId, userId: user.userId, role: "OWNER" }, "role");
    const { token } = await user.mutate("createInvitation", { teamId, role: "OWNER" }, "token");
    const { scenarioId } = await furnished(user, "Shared");
    const own = await user.mutate("createTeam", { name: "Private" });
    const keyed = connect(server.url, user.token, { "idempotency-key": "leaving" });
    expect((await user.refuse("deleteAccount", { email: owner.email })).issues[0].path).toBe("email");

    expect(await keyed.mutate("deleteAccount", { email: user.email }, "teams briefs { title }")).toEqual({
      teams: ["Private"],
      briefs: [],
    });
    expect(await tablesWith(user.userId, "hildegard", own.id)).toEqual([]);
    expect(await owner.ask(`{ scenario(id: "${scenarioId}") { latest { author { name email } } } }`)).toEqual(
      {
        latest: { author: { name: "A former member", email: "" } },
      },
    );
    expect((await user.refusal("{ viewer { id } }")).code).toBe("UNAUTHENTICATED");
    expect((await server.stranger.refusal(`{ invitation(token: "${token}") { role } }`)).code).toBe(
      "NOT_FOUND",
    );
  });

  it("never leaves a team without an owner, and the last one leaves an installation that can begin again", async () => {
    const editor = await server.user("editor", "Energy");
    expect((await owner.refuse("deleteAccount", { email: owner.email })).message).toContain(
      "only owner of “Energy”",
    );
    await server.core.db.execute(`insert into settings values ('exampleTeam', '${teamId}')`);
    for (const user of [editor, owner]) await user.mutate("deleteAccount", { email: user.email }, "name");
    await ensureExamples(server.core);
    const left = Object.entries(await everything()).filter(([, rows]) => rows.length > 0);
    // The invitation is the first start's link, and the user stands for former members.
    expect(Object.fromEntries(left.map(([name, rows]) => [name, rows.length]))).toEqual({
      attempts: 1,
      invitations: 1,
      settings: 2,
      users: 1,
    });
    const token = new URL(await issueFirstOwnerLink(server.core)).searchParams.get("token");
    await server.stranger.mutate(
      "acceptInvitation",
      { token, email: owner.email, password: "a new beginning" },
      "teamId",
    );
  });
});
