import { readBundle } from "@hedgerow/formats";
import { templates } from "@hedgerow/language/templates";
import { describe, expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const editor = await server.user("editor", "Energy");
const { teamId } = owner;

const { text: SOURCE } = templates.find(({ slug }) => slug === "smallest");
function edited(...pairs) {
  return pairs.reduce((text, [from, to]) => {
    expect(text).toContain(from);
    return text.replace(from, to);
  }, SOURCE);
}

const read = (kind, id, fields) => owner.ask(`query($id: ID!) { ${kind}(id: $id) { ${fields} } }`, { id });
const newModel = async (source = SOURCE) => (await owner.mutate("createModel", { teamId, source })).id;
const newScenario = async (model, more) =>
  (await owner.mutate("createScenario", { teamId, name: "Study", model, ...more })).id;
const SAVED =
  "__typename ... on ModelVersion { number source } ... on SourceConflict { base theirs yours latestVersion issues { line } }";
const save = (modelId, baseVersion, source, user = owner) =>
  user.mutate("saveModel", { modelId, baseVersion, source }, SAVED);
const move = (scenarioId, baseVersion, more) =>
  owner.mutate(
    "upgradeScenario",
    { scenarioId, baseVersion, ...more },
    "... on ScenarioVersion { number parameters modelVersion { number } }",
  );
const run = async (input, fields) =>
  owner.finished((await owner.mutate("startRun", input)).id, `id ${fields}`);
const download = async (path) =>
  Buffer.from(await (await fetch(`${server.url}${path}`, owner)).arrayBuffer()).toString();
const VALUE = 'result { metrics(keys: ["privateValue"]) { value } }';

describe("a team's model", () => {
  it("is refused with the line and column of each problem", async () => {
    const source = edited(["worth - cost", "worth - cots"]);
    const line = source.split("\n").findIndex((text) => text.includes("cots"));
    expect(await owner.refuse("createModel", { teamId, source })).toMatchObject({
      code: "BAD_USER_INPUT",
      issues: [{ line: line + 1, column: source.split("\n")[line].indexOf("cots") + 1 }],
    });
  });

  it("is refused where it is too long to merge quickly", async () => {
    const source = SOURCE + "\n".repeat(3000);
    expect((await owner.refuse("createModel", { teamId, source })).message).toContain("3,000 lines");
  });

  it("downloads exactly as it was uploaded", async () => {
    const source = `\ufeff${edited(["Build now or later", "Ørsted / <b>"]).replaceAll("\n", "\r\n")}  `;
    const { downloads } = await read("model", await newModel(source), "downloads { url }");
    expect(await download(downloads[0].url)).toBe(source);
  });

  it("merges edits to different lines, and keeps its history", async () => {
    const id = await newModel();
    const [theirs, yours] = [
      ["years: 10", "years: 12"],
      ["discountRate: 0.05", "discountRate: 0.04"],
    ];
    await save(id, 1, edited(theirs), editor);
    expect(await save(id, 1, edited(yours))).toMatchObject({ number: 3, source: edited(theirs, yours) });
    expect(await owner.mutate("restoreModelVersion", { modelId: id, number: 1 }, "number source")).toEqual({
      number: 4,
      source: SOURCE,
    });
    expect(
      await read("model", id, "versions { nodes { number } } diff(from: 1, to: 2) { before after }"),
    ).toEqual({
      versions: { nodes: [4, 3, 2, 1].map((number) => ({ number })) },
      diff: [{ before: ["years: 10"], after: ["years: 12"] }],
    });
  });

  it("stores nothing of a clash, or of a merged text that does not check", async () => {
    const id = await newModel();
    const theirs = edited(["  cost: {", "  outlay: {"], ["worth - cost", "worth - outlay"]);
    await save(id, 1, theirs, editor);
    const yours = edited(["worth - cost", "worth - 2 * cost"]);
    expect(await save(id, 1, yours)).toEqual({
      __typename: "SourceConflict",
      base: SOURCE,
      theirs,
      yours,
      latestVersion: 2,
      issues: [],
    });
    const usesOldName = await save(id, 1, edited(["start: 100000", "start: cost"]));
    expect(usesOldName.issues).toEqual([{ line: expect.any(Number) }]);
    expect(await read("model", id, "latest { number }")).toEqual({ latest: { number: 2 } });
  });

  it("loses none of several saves at once", async () => {
    const id = await newModel();
    const edits = ["format: 1", "currency: EUR", "years: 10", "states:", "moves:"].map((line) => [
      `\n${line}\n`,
      `\n${line} # seen\n`,
    ]);
    await Promise.all(edits.map((edit) => save(id, 1, edited(edit))));
    expect((await read("model", id, "latest { number source }")).latest).toEqual({
      number: 6,
      source: edited(...edits),
    });
  });

  it("is discussed, followed live, and shown in the feed", async () => {
    const id = await newModel();
    const events = owner.subscribe("subscription($id: ID!) { modelChanged(id: $id) { kind subjectId } }", {
      id,
    });
    await events.next();
    const comment = await editor.mutate("addModelComment", { modelId: id, body: "Why ten years?" });
    expect((await events.next()).value.data.modelChanged).toEqual({ kind: "MODEL", subjectId: id });
    await events.return();
    await owner.mutate("replyToComment", { commentId: comment.id, body: "The permit" });
    expect(
      (await read("model", id, "comments { nodes { replies { nodes { body } } } }")).comments.nodes,
    ).toEqual([{ replies: { nodes: [{ body: "The permit" }] } }]);
    expect(
      (await read("team", teamId, "activity(first: 1) { nodes { summary model { id } } }")).activity.nodes,
    ).toEqual([{ summary: "replied in “Build now or later”", model: { id } }]);
  });

  it("takes no new work once archived, while its scenarios go on", async () => {
    const id = await newModel();
    const scenarioId = await newScenario(id);
    await owner.ask("mutation($id: ID!) { archiveModel(id: $id) { id } }", { id });
    expect((await read("team", teamId, "models { nodes { id } }")).models.nodes).not.toContainEqual({ id });
    expect((await owner.refuse("createScenario", { teamId, name: "Late", model: id })).message).toContain(
      "archived",
    );
    expect(await run({ scenarioId }, "status")).toMatchObject({ status: "SUCCEEDED" });
  });

  it("is tried without being saved", async () => {
    const trial = (source) =>
      owner.ask(
        `query($source: String!) { tryModel(input: { source: $source }) { issues { line } ${VALUE} } }`,
        { source },
      );
    // Without risk, building at once gains the difference.
    const certain = await trial(
      edited(["start: 100000, drift: 0, volatility: 0.2", "start: 130000, drift: 0, volatility: 0"]),
    );
    expect(certain.result.metrics[0].value).toBeCloseTo(30_000, 3);
    expect(await trial(edited(["years: 10", "years: ten"]))).toEqual({ issues: [{ line: 8 }], result: null });
  });
});

describe("a scenario on a team's model", () => {
  it("keeps its version until it is moved, and shows the move first", async () => {
    const id = await newModel();
    const scenarioId = await newScenario(id, { changes: changes({ cost: 90_000 }) });
    const variant = await owner.mutate("createVariant", {
      scenarioId,
      name: "Grant",
      changes: changes({ grant: 5000 }),
    });
    const before = await run({ scenarioId }, VALUE);
    await save(
      id,
      1,
      SOURCE.slice(0, SOURCE.indexOf("examples:"))
        .replace(
          "grant: { label: Grant, unit: EUR, default: 0,",
          "bonus: { label: Bonus, unit: EUR, default: 2000,",
        )
        .replace("support: grant", "support: bonus"),
    );
    expect(
      await read("scenario", scenarioId, "model { number latest { number } } latestRun { stale }"),
    ).toEqual({
      model: { number: 1, latest: { number: 2 } },
      latestRun: { stale: false },
    });

    const metrics = 'metrics(keys: ["privateValue"]) { value }';
    const preview = await owner.ask(
      `query($id: ID!) { previewUpgrade(input: { scenarioId: $id }) {
        from to added { path text } removed { path } variants { variant { id } } before { ${metrics} } after { ${metrics} } } }`,
      { id: scenarioId },
    );
    expect(preview).toMatchObject({
      from: 1,
      to: 2,
      added: [{ path: "bonus", text: "2,000 EUR" }],
      removed: [{ path: "grant" }],
      variants: [{ variant }],
      before: before.result,
    });

    const moved = await move(scenarioId, 1);
    expect(moved).toMatchObject({
      number: 2,
      parameters: { cost: 90_000, bonus: 2000 },
      modelVersion: { number: 2 },
    });
    expect(moved.parameters).not.toHaveProperty("grant");
    expect((await run({ scenarioId }, VALUE)).result).toEqual(preview.after);
    expect(
      (await read("run", before.id, "staleness { modelVersion differences { path } }")).staleness,
    ).toEqual({
      modelVersion: 2,
      differences: expect.arrayContaining([{ path: "grant" }, { path: "bonus" }]),
    });
    expect((await read("variant", variant.id, "issues { message }")).issues[0].message).toContain("Grant");

    await owner.mutate("restoreScenarioVersion", { scenarioId, number: 1 }, "number");
    expect(
      await read("scenario", scenarioId, "model { number } variants { nodes { issues { path } } }"),
    ).toEqual({ model: { number: 1 }, variants: { nodes: [{ issues: [] }] } });
  });

  it("takes a fitted price history onto its process", async () => {
    const source = edited(
      ["start: 100000, drift: 0, volatility: 0.2", "start: today, drift: trend, volatility: swing"],
      [
        "parameters:\n",
        "parameters:\n  today: { label: Today, default: 50 }\n  trend: { label: Trend, default: 0 }\n  swing: { label: Swing, default: 0.2 }\n",
      ],
    );
    const scenarioId = await newScenario(await newModel(source));
    const prices = [50, 56, 60, 55, 48, 44, 47, 52, 55, 51];
    const file = { text: `Year,Price\n${prices.map((price, year) => `${2000 + year},${price}`).join("\n")}` };
    const fields = "... on ScenarioVersion { parameters }";
    const { parameters } = await owner.mutate(
      "applyCalibration",
      { scenarioId, baseVersion: 1, file },
      fields,
    );
    const returns = prices.slice(1).map((price, year) => Math.log(price / prices[year]));
    const mean = Math.log(51 / 50) / 9;
    expect(parameters.today).toBe(51);
    expect(parameters.swing).toBeCloseTo(
      Math.sqrt(returns.reduce((sum, step) => sum + (step - mean) ** 2, 0) / 8),
      3,
    );
  });

  it("is not moved with a value that the new text forbids", async () => {
    const id = await newModel();
    const scenarioId = await newScenario(id, { changes: changes({ grant: 90_000 }) });
    await save(id, 1, edited(["max: 100000", "max: 50000"]));
    expect((await owner.refuse("upgradeScenario", { scenarioId, baseVersion: 1 })).issues).toMatchObject([
      { path: "grant" },
    ]);
    expect((await move(scenarioId, 1, { changes: changes({ grant: 50_000 }) })).modelVersion).toEqual({
      number: 2,
    });
  });

  it("keeps its results through an edit of labels and comments, and shows the new labels", async () => {
    const id = await newModel();
    const scenarioId = await newScenario(id);
    const { id: runId } = await run({ scenarioId }, "status");
    await save(
      id,
      1,
      edited(["label: Waiting", "label: Biding time"], ["# The first state", "# Our first state"]),
    );
    await move(scenarioId, 1);
    const { stale, result } = await read("run", runId, "stale result { series { label } }");
    expect(stale).toBe(false);
    expect(JSON.stringify(result)).toContain("Biding time");
    expect(await owner.mutate("startRun", { scenarioId }, "reused")).toEqual({ reused: true });
  });
});

const years = [1, 2, 3].map((year) => ({
  id: year,
  parent: year > 1 ? year - 1 : null,
  year,
  probability: 1,
  price: 50,
}));
const farm = changes({
  horizon: 3,
  "coppice.lastPlantingYear": 1,
  uncertainty: { kind: "given", nodes: years },
});

describe.each([
  { kind: "a built-in model", model: "coppice-farm", start: farm, lever: "policy.plantingGrant", high: 9000 },
  {
    kind: "a written model",
    model: await newModel(),
    start: [],
    lever: "grant",
    high: 25_000,
    source: SOURCE,
  },
])("$kind", async ({ model, start, lever, high, source = null }) => {
  const scenarioId = await newScenario(model, { changes: start });
  const support = changes({ [lever]: high });
  const { id: variantId } = await owner.mutate("createVariant", {
    scenarioId,
    name: "Grant",
    changes: support,
  });
  const baseline = await run({ scenarioId }, VALUE);
  const supported = await run({ scenarioId, variantId }, VALUE);
  const worthOf = ({ result }) => result.metrics[0].value;

  it("gives a what-if the numbers of a run", async () => {
    const query =
      'query($input: WhatIfInput!) { whatIf(input: $input) { metrics(keys: ["privateValue"]) { value } } }';
    expect(await owner.ask(query, { input: { scenarioId, changes: support } })).toEqual(supported.result);
    expect(worthOf(supported)).toBeGreaterThan(worthOf(baseline));
  });

  const axis = { path: lever, from: 0, to: high, steps: 2 };
  it.each([
    ["startSweep", { axes: [axis] }],
    [
      "startFrontier",
      {
        levers: [
          axis,
          {
            path: start.length > 0 ? "policy.efaWeight" : "cost",
            values: start.length > 0 ? [0.3, 1] : [90_000, 100_000],
          },
        ],
      },
    ],
    ["startSensitivity", { parameters: [{ path: lever }] }],
    ["startRobustness", { samples: 2 }],
    [
      "startGoalSeek",
      {
        lever,
        from: 0,
        to: high,
        metric: "privateValue",
        target: (worthOf(baseline) + worthOf(supported)) / 2,
      },
    ],
  ])("finishes %s", async (name, given) => {
    const { id } = await owner.mutate(name, { scenarioId, ...given });
    for await (const _ of owner.subscribe("subscription($id: ID!) { studyUpdated(id: $id) { id } }", { id }));
    expect(await read("study", id, "status failedPoints staleness { engineVersion }")).toEqual({
      status: "SUCCEEDED",
      failedPoints: 0,
      staleness: null,
    });
  });

  it("is compared and published, with any text that it rests on", async () => {
    const { token } = await owner.mutate("publishBrief", { scenarioId, title: "Grants" }, "token");
    const brief = await server.stranger.ask(
      "query($token: String!) { brief(token: $token) { model { source } designs { name } } }",
      { token },
    );
    expect(brief).toEqual({ model: { source }, designs: [{ name: "Baseline" }, { name: "Grant" }] });
  });

  it("gives the same numbers in another team, by a fork and by a file", async () => {
    const other = (await owner.mutate("createTeam", { name: `Other ${model}` })).id;
    const file = {
      name: "study.yaml",
      text: await download(`/api/scenarios/${scenarioId}/export?format=yaml`),
    };
    const fields = "id model { id source team { id } }";
    const copies = [
      await owner.mutate("forkScenario", { scenarioId, teamId: other }, fields),
      await owner.mutate("importScenario", { teamId: other, file }, fields),
    ];
    expect(copies[0].model).toMatchObject({ source, team: source && { id: other } });
    expect(copies[1].model).toEqual(copies[0].model);
    for (const { id } of copies)
      expect(worthOf(await run({ scenarioId: id }, VALUE))).toBe(worthOf(baseline));
    expect(await owner.mutate("importScenario", { scenarioId, file }, "latest { number }")).toEqual({
      latest: { number: 1 },
    });
  });

  it("exports a run in every format on offer, and its bundle reads back", async () => {
    for (const { format, url } of (await read("run", baseline.id, "downloads { format url }")).downloads) {
      const response = await fetch(`${server.url}${url}&startYear=2030`, owner);
      expect([format, response.status]).toEqual([format, 200]);
      const bytes = Buffer.from(await response.arrayBuffer());
      if (format === "bundle")
        expect((await readBundle({ name: "run.json", bytes })).model.written?.text ?? null).toBe(source);
    }
  });
});
