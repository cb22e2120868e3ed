import { createToken } from "@hedgerow/core/admin";
import { templates } from "@hedgerow/language/templates";
import { getNamedType, isLeafType, isObjectType } from "graphql";
import { describe, expect, it } from "vitest";
import { schema } from "../src/schema";
import { changes, connect } from "./client";
import { PASSWORD, startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const editor = await server.user("editor", "Energy");
const { teamId } = owner;
const callers = {
  stranger: server.stranger,
  outsider: await server.user("outsider", "Transport"),
  viewer: await server.user("viewer", "Energy", "viewer"),
  readOnly: connect(
    server.url,
    (await owner.mutate("createApiToken", { name: "Reads", readOnly: true }, "secret")).secret,
  ),
  editor,
};

/** The owner's own, but for another of their teams. */
const elsewhere = connect(
  server.url,
  (
    await owner.mutate(
      "createApiToken",
      { name: "Elsewhere", teamId: (await owner.mutate("createTeam", { name: "Elsewhere" })).id },
      "secret",
    )
  ).secret,
);

const id = async (name, input) => (await owner.mutate(name, input)).id;
const tree = [1, 2, 3].map((year) => ({
  id: year,
  parent: year > 1 ? year - 1 : null,
  year,
  probability: 1,
  price: 50,
}));
const farm = { horizon: 3, "coppice.lastPlantingYear": 1, uncertainty: { kind: "given", nodes: tree } };
const farmId = await id("createScenario", {
  teamId,
  name: "Farm",
  model: "coppice-farm",
  changes: changes(farm),
});
const farmRunId = await id("startRun", { scenarioId: farmId });
const treeId = (await owner.finished(farmRunId, "result { tree { id } }")).result.tree.id;

const newScenario = () => id("createScenario", { teamId, name: "Pumps", model: "heat-pumps" });
const scenarioId = await newScenario();
const newVariant = () =>
  id("createVariant", { scenarioId, name: "Rebate", changes: changes({ "policy.rebate": 100 }) });
const variantId = await newVariant();
const runId = await id("startRun", { scenarioId });
await owner.finished(runId);
await owner.finished(await id("startRun", { scenarioId, variantId }));
const commentId = await id("addComment", { scenarioId, body: "Hello" });
const axis = (path, to) => ({ path, from: 0, to, steps: 2 });
const sweep = { scenarioId, axes: [axis("policy.rebate", 100)] };
const studyId = await id("startSweep", sweep);
const publication = { scenarioId, title: "Rebates", variantIds: [variantId] };
const brief = await owner.mutate("publishBrief", publication, "id token");
const invite = () => owner.mutate("createInvitation", { teamId, role: "VIEWER" }, "token invitation { id }");
const member = await server.user("member", "Energy");

const digesterId = await id("createScenario", {
  teamId,
  name: "Dairies",
  model: "digester-adoption",
  example: "digesters-learning",
});
const { exampleSweeps } = await owner.ask("query($id: ID!) { scenario(id: $id) { exampleSweeps { key } } }", {
  id: digesterId,
});
const prices = {
  text: `Year,Price\n${[50, 56, 60, 55, 48, 44, 47, 52, 55, 51].map((price, year) => `${2000 + year},${price}`).join("\n")}`,
};
const ownTree = { text: "id,parent,year,probability,price\n0,,1,1,50\n1,0,2,1,50\n2,1,3,1,50" };
const investors = { text: "name,count\nUpland,2" };
const scenarioFile = { name: "farm.yaml", text: "model: coppice-farm" };

const { text: source } = templates.find(({ slug }) => slug === "smallest");
const newModel = () => id("createModel", { teamId, source });
const modelId = await newModel();
const writtenId = await id("createScenario", { teamId, name: "Written", model: modelId });

// What each caller gets, in the order of `callers`.
const [OK, WHO, NO, NONE] = ["allowed", "UNAUTHENTICATED", "FORBIDDEN", "NOT_FOUND"];
const BAD = "BAD_USER_INPUT";
const ANYONE = [OK, OK, OK, OK, OK];
const USERS = [WHO, OK, OK, OK, OK];
const WRITING_USERS = [WHO, OK, OK, NO, OK];
const MEMBERS = [WHO, NONE, OK, OK, OK];
const EDITORS = [WHO, NONE, NO, NO, OK];
const OWNERS = [WHO, NONE, NO, NO, NO];

const input = (value) => ({ input: value });
let guests = 0;

/** By root field: who may, and its arguments. Arguments that a call uses up are made afresh for each caller. */
const table = {
  viewer: [USERS, {}],
  singleSignOn: [ANYONE, {}],
  previewDeletion: [OWNERS, input({ kind: "SCENARIO", id: scenarioId })],
  serverStatus: [USERS, {}],
  models: [USERS, {}],
  model: [USERS, { id: "heat-pumps" }],
  modelTemplates: [USERS, {}],
  tryModel: [USERS, input({ source: "" })],
  previewUpgrade: [MEMBERS, input({ scenarioId: writtenId })],
  checkParameters: [USERS, input({ model: "heat-pumps" })],
  invitation: [ANYONE, async () => ({ token: (await invite()).token })],
  brief: [ANYONE, { token: brief.token }],
  briefDraft: [MEMBERS, { id: brief.id }],
  previewBrief: [EDITORS, input(publication)],
  team: [MEMBERS, { id: teamId }],
  scenario: [MEMBERS, { id: scenarioId }],
  variant: [MEMBERS, { id: variantId }],
  run: [MEMBERS, { id: runId }],
  tree: [MEMBERS, { id: treeId }],
  study: [MEMBERS, { id: studyId }],
  comparison: [MEMBERS, { scenarioId }],
  metricRows: [MEMBERS, { scenarioId }],
  whatIf: [MEMBERS, input({ scenarioId })],
  previewCalibration: [MEMBERS, input({ scenarioId: farmId, file: prices })],
  previewOwnPrices: [MEMBERS, input({ scenarioId: farmId, file: ownTree })],
  previewPopulation: [MEMBERS, input({ scenarioId: farmId, file: investors })],
  previewImport: [EDITORS, input({ teamId, file: scenarioFile })],

  runUpdated: [MEMBERS, { id: runId }],
  studyUpdated: [MEMBERS, { id: studyId }],
  scenarioChanged: [MEMBERS, { id: scenarioId }],
  modelChanged: [MEMBERS, { id: modelId }],
  teamChanged: [MEMBERS, { id: teamId }],

  renameViewer: [WRITING_USERS, { name: "Renamed" }],
  changePassword: [WRITING_USERS, input({ currentPassword: PASSWORD, newPassword: PASSWORD })],
  createApiToken: [WRITING_USERS, input({ name: "Script" })],
  revokeApiToken: [
    [WHO, NONE, NONE, NO, NONE],
    async () => (await owner.mutate("createApiToken", { name: "The owner's" }, "token { id }")).token,
  ],
  createTeam: [WRITING_USERS, input({ name: "Another" })],
  renameTeam: [OWNERS, input({ teamId, name: "Energy" })],
  archiveTeam: [OWNERS, { id: teamId }],
  unarchiveTeam: [OWNERS, { id: teamId }],
  deleteTeam: [OWNERS, input({ teamId, name: "Energy" })],
  deleteScenario: [OWNERS, input({ scenarioId, name: "Pumps" })],
  deleteModel: [OWNERS, input({ modelId, name: "" })],
  deleteAccount: [[WHO, BAD, BAD, NO, BAD], input({ email: "someone.else@example.org" })],
  setMemberRole: [OWNERS, input({ teamId, userId: member.userId, role: "OWNER" })],
  removeMember: [OWNERS, input({ teamId, userId: member.userId })],
  createInvitation: [OWNERS, input({ teamId, role: "OWNER" })],
  revokeInvitation: [OWNERS, async () => (await invite()).invitation],
  acceptInvitation: [
    [OK, OK, OK, NO, OK],
    async () => {
      // Into a third team, so that the outsider stays one.
      const third = await id("createTeam", { name: "Third" });
      const { token } = await owner.mutate("createInvitation", { teamId: third, role: "VIEWER" }, "token");
      return input({ token, email: `guest${++guests}@example.org`, password: PASSWORD });
    },
  ],

  createModel: [EDITORS, input({ teamId, source })],
  saveModel: [EDITORS, input({ modelId, baseVersion: 1, source })],
  restoreModelVersion: [EDITORS, input({ modelId, number: 1 })],
  archiveModel: [EDITORS, async () => ({ id: await newModel() })],
  unarchiveModel: [EDITORS, { id: modelId }],
  addModelComment: [EDITORS, input({ modelId, body: "Hello" })],
  upgradeScenario: [EDITORS, input({ scenarioId: writtenId, baseVersion: 1 })],

  createScenario: [EDITORS, input({ teamId, name: "New", model: "heat-pumps" })],
  updateScenario: [EDITORS, input({ scenarioId, name: "Pumps" })],
  forkScenario: [EDITORS, input({ scenarioId })],
  archiveScenario: [EDITORS, async () => ({ id: await newScenario() })],
  unarchiveScenario: [EDITORS, { id: scenarioId }],
  saveScenario: [EDITORS, input({ scenarioId, baseVersion: 1, changes: [] })],
  restoreScenarioVersion: [EDITORS, input({ scenarioId, number: 1 })],
  convertScenario: [
    EDITORS,
    async () =>
      input({ scenarioId: await id("forkScenario", { scenarioId: farmId }), currency: "HUF", rate: 400 }),
  ],
  setParameterNote: [EDITORS, input({ scenarioId, path: "price", text: "A quote" })],
  importScenario: [EDITORS, input({ teamId, file: scenarioFile })],
  applyCalibration: [EDITORS, input({ scenarioId: farmId, baseVersion: 1, file: prices })],
  applyPopulation: [
    EDITORS,
    async () =>
      input({
        scenarioId: await id("forkScenario", { scenarioId: farmId }),
        baseVersion: 1,
        file: investors,
      }),
  ],
  applyOwnPrices: [EDITORS, input({ scenarioId: farmId, baseVersion: 1, file: ownTree })],

  createVariant: [EDITORS, input({ scenarioId, name: "New", changes: [] })],
  updateVariant: [EDITORS, input({ variantId, name: "Rebate" })],
  archiveVariant: [EDITORS, async () => ({ id: await newVariant() })],
  unarchiveVariant: [EDITORS, { id: variantId }],
  saveVariant: [EDITORS, input({ variantId, baseVersion: 1, changes: changes({ "policy.rebate": 100 }) })],
  restoreVariantVersion: [EDITORS, input({ variantId, number: 1 })],
  promoteVariant: [
    EDITORS,
    async () =>
      input({
        variantId: await id("createVariant", { scenarioId: await newScenario(), name: "Own", changes: [] }),
      }),
  ],

  startRun: [EDITORS, input({ scenarioId })],
  cancelRun: [EDITORS, { id: runId }],
  retryRun: [EDITORS, { id: runId }],
  startComparison: [EDITORS, input({ scenarioId })],
  publishBrief: [EDITORS, input(publication)],
  revokeBrief: [EDITORS, async () => ({ id: await id("publishBrief", publication) })],

  addComment: [EDITORS, input({ scenarioId, body: "Hello" })],
  replyToComment: [EDITORS, input({ commentId, body: "Hello" })],
  comment: [MEMBERS, { id: commentId }],
  // The comment is the owner's.
  editComment: [OWNERS, input({ commentId, body: "Hello again" })],
  removeComment: [OWNERS, async () => ({ id: await id("addComment", { scenarioId, body: "Gone" }) })],
  resolveComment: [EDITORS, { id: commentId }],
  reopenComment: [EDITORS, { id: commentId }],

  startSweep: [EDITORS, input(sweep)],
  startSensitivity: [EDITORS, input({ scenarioId, parameters: [{ path: "price" }] })],
  startGoalSeek: [EDITORS, input({ scenarioId, lever: "policy.rebate", metric: "uptake", target: 0 })],
  startSupply: [EDITORS, input({ scenarioId: writtenId, lever: "grant", from: 0, to: 1, steps: 2 })],
  startFrontier: [
    EDITORS,
    input({ scenarioId, levers: [axis("policy.rebate", 100), axis("policy.taxRelief", 0.1)] }),
  ],
  startRobustness: [
    EDITORS,
    input({ scenarioId, variantIds: [], ranges: [{ path: "price", low: 700, high: 900 }], samples: 2 }),
  ],
  cancelStudy: [EDITORS, { id: studyId }],
  resumeStudy: [EDITORS, { id: studyId }],
  archiveStudy: [EDITORS, { id: studyId }],
  unarchiveStudy: [EDITORS, { id: studyId }],
  startExampleSweep: [EDITORS, input({ scenarioId: digesterId, key: exampleSweeps[0].key })],
};

const rootFields = new Map(
  ["query", "mutation", "subscription"].flatMap((operation) =>
    Object.values(schema.getRootType(operation).getFields()).map((field) => [
      field.name,
      { operation, field },
    ]),
  ),
);

async function outcome(caller, name, variables) {
  const { operation, field } = rootFields.get(name);
  const args = field.args.filter((arg) => arg.name in variables);
  const list = (part) => (args.length > 0 ? `(${args.map(part).join(", ")})` : "");
  const query = `${operation} ${list(({ name, type }) => `$${name}: ${type}`)} {
    ${name} ${list(({ name }) => `${name}: $${name}`)} ${isLeafType(getNamedType(field.type)) ? "" : "{ __typename }"} }`;
  const verdict = ({ errors }) => errors?.[0].extensions.code ?? OK;
  if (operation !== "subscription") return verdict(await caller.send(query, variables));
  for await (const first of caller.subscribe(query, variables)) return verdict(first);
}

describe("every root field", () => {
  it("is in the table", () => {
    expect(Object.keys(table).sort()).toEqual([...rootFields.keys()].sort());
  });

  it.each(Object.entries(table))("%s lets in exactly who it should", async (name, [expected, args]) => {
    const outcomes = [];
    for (const caller of Object.values(callers)) {
      outcomes.push(await outcome(caller, name, typeof args === "function" ? await args() : args));
    }
    expect(outcomes).toEqual(expected);
  });

  const ofAccount = [
    "renameViewer",
    "changePassword",
    "createApiToken",
    "createTeam",
    "acceptInvitation",
    "deleteAccount",
  ];
  it.each(Object.entries(table))(
    "%s takes a token for another team for an outsider's",
    async (name, [expected, args]) => {
      const got = await outcome(elsewhere, name, typeof args === "function" ? await args() : args);
      expect(got).toBe(ofAccount.includes(name) ? NO : expected[1]);
    },
  );
});

describe("another team's ids", async () => {
  const { outsider } = callers;
  const own = (
    await outsider.mutate("createScenario", { teamId: outsider.teamId, name: "Own", model: "heat-pumps" })
  ).id;

  it.each([
    ["startRun", { scenarioId: own, variantId }],
    ["startComparison", { scenarioId: own, variantIds: [variantId] }],
    ["publishBrief", { scenarioId: own, title: "Theirs", variantIds: [variantId] }],
    ["startSweep", { ...sweep, scenarioId: own, variantId }],
    ["addComment", { scenarioId: own, runId, body: "Theirs" }],
    ["createScenario", { teamId: outsider.teamId, name: "Theirs", model: modelId }],
    ["forkScenario", { scenarioId: own, teamId }],
    ["forkScenario", { scenarioId, teamId: outsider.teamId }],
    ["importScenario", { scenarioId: farmId, file: scenarioFile }],
    ["setMemberRole", { teamId: outsider.teamId, userId: owner.userId, role: "VIEWER" }],
  ])("are not found beside one's own, in %s", async (name, given) => {
    expect((await outsider.refuse(name, given)).code).toBe(NONE);
  });

  it("keep a team's model closed wherever a built-in one is open", async () => {
    const { id: commentId } = await owner.mutate("addModelComment", { modelId, body: "Ours" });
    for (const [name, variables] of [
      ["model", { id: modelId }],
      ["models", { teamId }],
      ["checkParameters", input({ model: modelId })],
      ["replyToComment", input({ commentId, body: "Theirs" })],
    ])
      expect([name, await outcome(outsider, name, variables)]).toEqual([name, NONE]);
  });

  it("filter nothing in", async () => {
    const query =
      "query($id: ID!, $other: ID) { team(id: $id) { runs(scenarioId: $other) { nodes { id } } } }";
    expect((await outsider.ask(query, { id: outsider.teamId, other: scenarioId })).runs.nodes).toEqual([]);
  });

  it("are not found among the downloads", async () => {
    const paths = [
      `scenarios/${scenarioId}`,
      `scenarios/${scenarioId}/comparison`,
      `scenarios/${farmId}/population`,
      `models/${modelId}`,
      `runs/${runId}`,
      `studies/${studyId}`,
    ];
    for (const path of paths) {
      const statuses = [];
      for (const { headers } of [...Object.values(callers), elsewhere]) {
        statuses.push(
          (
            await fetch(
              `${server.url}/api/${path}/export?format=${path.startsWith("models") ? "yaml" : path.endsWith("population") ? "csv" : "json"}`,
              { headers },
            )
          ).status,
        );
      }
      expect([path, statuses]).toEqual([path, [401, 404, 200, 200, 200, 404]]);
    }
  });

  it("stay closed through a tree that both teams use", async () => {
    const theirs = await outsider.mutate("createScenario", {
      teamId: outsider.teamId,
      name: "Farm",
      model: "coppice-farm",
      changes: changes({ ...farm, "policy.plantingGrant": 9000 }),
    });
    const run = await outsider.mutate("startRun", { scenarioId: theirs.id });
    expect((await outsider.finished(run.id, "result { tree { id } }")).result.tree.id).toBe(treeId);
    const seen = await outsider.ask("query($id: ID!) { tree(id: $id) { nodes { nodes { action } } } }", {
      id: treeId,
    });
    expect(seen.nodes.nodes).toEqual(tree.map(() => ({ action: null })));
  });

  it.each(["Tree", "Brief", "InvitationOffer", "User"])(
    "cannot be reached from %s, which others may see",
    (start) => {
      const reached = new Set([schema.getType(start)]);
      for (const type of reached) {
        if (isObjectType(type))
          for (const field of Object.values(type.getFields())) reached.add(getNamedType(field.type));
      }
      const teamOwned = ["Team", "Scenario", "Variant", "Run", "Study", "Comment", "Model"];
      expect([...reached].map(({ name }) => name).filter((name) => teamOwned.includes(name))).toEqual([]);
    },
  );
});

describe("a token for one team", () => {
  it("works there, and knows of no other team or token", async () => {
    const input = { name: "Energy only", teamId };
    const token = connect(server.url, (await owner.mutate("createApiToken", input, "secret")).secret);
    await token.mutate("createScenario", { teamId, name: "By token", model: "heat-pumps" });
    await token.mutate("createApiToken", { ...input, name: "Its child", readOnly: true }, "secret");
    expect(await token.ask("{ viewer { teams { id } apiTokens { name teamId } } }")).toEqual({
      teams: [{ id: teamId }],
      apiTokens: [{ name: "Its child", teamId }, input],
    });
    expect((await elsewhere.refuse("createApiToken", input)).code).toBe(NONE);
    expect((await callers.outsider.refuse("createApiToken", input)).code).toBe(NONE);
  });

  it("is made by the operator from the team's name, which must be one of the user's", async () => {
    const request = { email: owner.email, name: "Script" };
    const token = connect(server.url, await createToken(server.core, { ...request, team: "Energy" }));
    expect((await token.ask("{ viewer { teams { id } } }")).teams).toEqual([{ id: teamId }]);
    await expect(createToken(server.core, { ...request, team: "Transport" })).rejects.toThrow("None of");
    await expect(createToken(server.core, { ...request, team: "Third" })).rejects.toThrow("Several of");
  });
});
