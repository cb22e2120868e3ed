import { describe, expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer({ worker: false });
const owner = await server.user("owner", "Energy");
const editor = await server.user("editor", "Energy");

const CONFLICT = "... on EditConflict { latestVersion issues { path } conflicts { path base theirs yours } }";
const create = async (more = {}) =>
  (
    await owner.mutate("createScenario", {
      teamId: owner.teamId,
      name: "Pumps",
      model: "heat-pumps",
      ...more,
    })
  ).id;
const save = (who, scenarioId, baseVersion, given, message) =>
  who.mutate(
    "saveScenario",
    { scenarioId, baseVersion, changes: changes(given), message },
    `__typename ... on ScenarioVersion { number parameters } ${CONFLICT}`,
  );
const read = (id, fields, who = owner) =>
  who.ask(`query($id: ID!) { scenario(id: $id) { ${fields} } }`, { id });
const readVariant = (id, fields) => owner.ask(`query($id: ID!) { variant(id: $id) { ${fields} } }`, { id });
const byId = (name, id, fields = "id") =>
  owner.ask(`mutation($id: ID!) { ${name}(id: $id) { ${fields} } }`, { id });
const addVariant = async (scenarioId, given) =>
  (await owner.mutate("createVariant", { scenarioId, name: "Design", changes: changes(given) })).id;
const extras = (...names) => names.map((name) => ({ name, cost: 0 }));

describe("history", () => {
  it("keeps every version with its author and message, in pages", async () => {
    const id = await create();
    await save(editor, id, 1, { price: 700 }, "Cheaper");
    await save(owner, id, 2, { "policy.taxRelief": 0.07 });
    const page = "nodes { number message author { name } } pageInfo { hasNextPage endCursor }";
    const { versions: first } = await read(id, `versions(first: 2) { ${page} }`);
    expect(first.nodes).toEqual([
      { number: 3, message: "", author: { name: "owner" } },
      { number: 2, message: "Cheaper", author: { name: "editor" } },
    ]);
    const { versions: rest } = await read(id, `versions(after: "${first.pageInfo.endCursor}") { ${page} }`);
    expect([first.pageInfo.hasNextPage, rest.pageInfo.hasNextPage, rest.nodes.length]).toEqual([
      true,
      false,
      1,
    ]);
    expect((await read(id, "diff(from: 1, to: 3) { label beforeText afterText }")).diff).toEqual([
      { label: "Price", beforeText: "800 EUR", afterText: "700 EUR" },
      { label: "Tax relief", beforeText: "0 %", afterText: "7 %" },
    ]);
  });

  it("restores as a new version", async () => {
    const scenarioId = await create();
    await save(owner, scenarioId, 1, { price: 1, "benefit.kind": "fixed" });
    expect(await owner.mutate("restoreScenarioVersion", { scenarioId, number: 1 }, "number")).toEqual({
      number: 3,
    });
    expect(await read(scenarioId, "diff(from: 1) { path } version(number: 2) { parameters }")).toMatchObject({
      diff: [],
      version: { parameters: { price: 1 } },
    });
  });

  it("stores nothing on bad input, and names the field", async () => {
    const scenarioId = await create();
    const refusal = await owner.refuse("saveScenario", {
      scenarioId,
      baseVersion: 1,
      changes: changes({ seed: 2, price: -1 }),
    });
    expect(refusal).toMatchObject({ code: "BAD_USER_INPUT", issues: [{ path: "price" }] });
    expect(await owner.refuse("saveScenario", { scenarioId, baseVersion: 9, changes: [] })).toMatchObject({
      issues: [{ path: "baseVersion" }],
    });
    expect(await owner.refuse("createVariant", { scenarioId, name: " ", changes: [] })).toMatchObject({
      issues: [{ path: "name" }],
    });
    expect(await read(scenarioId, "latest { number } variants { nodes { id } }")).toEqual({
      latest: { number: 1 },
      variants: { nodes: [] },
    });
    expect(
      (await owner.refusal("query($id: ID!) { scenario(id: $id) { id } }", { id: "a\u0000" })).code,
    ).toBe("BAD_USER_INPUT");
  });

  it("forks into another team with variants, notes and origin, but no way back for that team", async () => {
    const outsider = await server.user("outsider", "Transport");
    const { token } = await outsider.mutate(
      "createInvitation",
      { teamId: outsider.teamId, role: "EDITOR" },
      "token",
    );
    await editor.mutate("acceptInvitation", { token }, "teamId");
    const scenarioId = await create();
    await addVariant(scenarioId, { "policy.rebate": 5 });
    await owner.mutate("setParameterNote", { scenarioId, path: "price", text: "List price" }, "path");
    await save(owner, scenarioId, 1, { price: 10 });

    const fork = await editor.mutate("forkScenario", { scenarioId, teamId: outsider.teamId, version: 1 });
    const fields =
      "origin { name version scenario { id } } notes { text author { name } } variants { nodes { parameters } }";
    expect(await read(fork.id, fields, outsider)).toMatchObject({
      origin: { name: "Pumps", version: 1, scenario: null },
      notes: [{ text: "List price", author: { name: "editor" } }],
      variants: { nodes: [{ parameters: { price: 800, policy: { rebate: 5 } } }] },
    });
    expect((await read(fork.id, fields, editor)).origin.scenario).toEqual({ id: scenarioId });
  });

  it("searches, filters by tag, archives and brings back", async () => {
    const id = await create({ name: "100% Rural <b>", tags: ["North"] });
    const found = async (filter) => {
      const query = `query($id: ID!) { team(id: $id) { scenarios(${filter}) { nodes { name } } } }`;
      return (await owner.ask(query, { id: owner.teamId })).scenarios.nodes.map(({ name }) => name);
    };
    for (const filter of ['search: "rural north"', 'search: "%"', 'tags: ["north"]']) {
      expect(await found(filter)).toEqual(["100% Rural <b>"]);
    }
    await byId("archiveScenario", id);
    expect([await found('search: "rural"'), await found("archived: true")]).toEqual([[], ["100% Rural <b>"]]);
    expect((await owner.refuse("startRun", { scenarioId: id })).message).toContain("is archived");
    await byId("unarchiveScenario", id);
    expect((await save(owner, id, 1, { price: 1 })).number).toBe(2);
  });
});

describe("saves from one base", () => {
  it("merge when they touch different paths, items of one list included", async () => {
    const id = await create();
    await save(owner, id, 1, { price: 700, "extras.0.cost": 1 });
    expect(await save(editor, id, 1, { price: 700, "extras.1.cost": 2 })).toMatchObject({
      number: 3,
      parameters: { price: 700, extras: [{ cost: 1 }, { cost: 2 }] },
    });
  });

  it("clash on the same path, return all three values and store nothing", async () => {
    const id = await create();
    await save(owner, id, 1, { price: 700 });
    expect(await save(editor, id, 1, { price: 600, seed: 5 })).toEqual({
      __typename: "EditConflict",
      latestVersion: 2,
      issues: [],
      conflicts: [{ path: "price", base: 800, theirs: 700, yours: 600 }],
    });
    expect((await read(id, "latest { number }")).latest.number).toBe(2);
  });

  it.each([
    ["an insertion", [{ extras: extras("fan", "pipes", "wiring") }], { "extras.1.cost": 9 }, "extras"],
    ["a removal", [{ "extras.1.cost": 9 }], { extras: extras("wiring") }, "extras"],
    [
      "a removal, then an insertion",
      [{ extras: extras("wiring") }, { extras: extras("wiring", "fan") }],
      { "extras.1.cost": 9 },
      "extras",
    ],
    ["a new kind", [{ "benefit.kind": "fixed" }], { "benefit.highest": 9 }, "benefit"],
    ["a wish for the old value", [{ price: 1 }], { price: 800 }, "price"],
  ])("clash on %s", async (_, theirs, yours, path) => {
    const id = await create();
    for (const [index, edit] of theirs.entries()) await save(owner, id, index + 1, edit);
    expect((await save(editor, id, 1, yours)).conflicts.map((clash) => clash.path)).toEqual([path]);
  });

  it("clash when each is valid but the whole is not", async () => {
    const id = await create();
    await save(owner, id, 1, { price: 100 });
    expect(await save(editor, id, 1, { "policy.rebate": 500 })).toMatchObject({
      issues: [{ path: "policy.rebate" }],
      conflicts: [{ path: "policy.rebate" }, { path: "price" }],
    });
  });

  it("give a gapless line that loses nothing, twenty at once", async () => {
    const plots = Array(20).fill(1);
    const id = await create({
      model: "risk-adjusted-npv",
      changes: changes({
        "plantation.harvests": plots.map((tonnes, index) => ({ year: index + 1, tonnes })),
      }),
    });
    const saved = await Promise.all(
      plots.map((_, index) => save(owner, id, 1, { [`plantation.harvests.${index}.tonnes`]: index + 2 })),
    );
    expect(saved.map(({ number }) => number).sort((a, b) => a - b)).toEqual(
      plots.map((_, index) => index + 2),
    );
    const { latest } = await read(id, "latest { parameters }");
    expect(latest.parameters.plantation.harvests.map(({ tonnes }) => tonnes)).toEqual(
      plots.map((_, index) => index + 2),
    );
  });
});

describe("variants", () => {
  const saveVariant = (variantId, baseVersion, given) =>
    owner.mutate(
      "saveVariant",
      { variantId, baseVersion, changes: changes(given) },
      `... on VariantVersion { number changes { path value } } ${CONFLICT}`,
    );

  it("follow their scenario, and say when they no longer fit", async () => {
    const scenarioId = await create();
    const id = await addVariant(scenarioId, { "policy.rebate": 500 });
    await save(owner, scenarioId, 1, { price: 600 });
    expect(await readVariant(id, "parameters issues { path }")).toMatchObject({
      parameters: { price: 600 },
      issues: [],
    });
    await save(owner, scenarioId, 2, { price: 100 });
    expect(await readVariant(id, "parameters issues { path }")).toEqual({
      parameters: null,
      issues: [{ path: "policy.rebate" }],
    });
    expect((await owner.refuse("startRun", { scenarioId, variantId: id })).code).toBe("BAD_USER_INPUT");
  });

  it("stay on their list item when it moves, as notes and comments do", async () => {
    const scenarioId = await create();
    const id = await addVariant(scenarioId, { "extras.1.cost": 9 });
    await owner.mutate("setParameterNote", { scenarioId, path: "extras.1.cost", text: "A quote" }, "path");
    await owner.mutate("addComment", { scenarioId, path: "extras.1.cost", body: "Too low?" });
    await save(owner, scenarioId, 1, { extras: extras("wiring", "fan") });
    expect((await readVariant(id, "differences { path label }")).differences).toEqual([
      { path: "extras.0.cost", label: "Cost (wiring)" },
    ]);
    expect(await read(scenarioId, "notes { label } comments { nodes { pathLabel } }")).toEqual({
      notes: [{ label: "Cost (wiring)" }],
      comments: { nodes: [{ pathLabel: "Cost (wiring)" }] },
    });
    await save(owner, scenarioId, 2, { extras: extras("fan", "pipes") });
    expect((await readVariant(id, "issues { message }")).issues[0].message).toContain(
      "Cost (wiring), which the scenario no longer has",
    );
  });

  it("merge, clash, diff and restore like scenarios", async () => {
    const variantId = await addVariant(await create(), { "policy.rebate": 1, seed: 2 });
    await saveVariant(variantId, 1, { "policy.rebate": 2, seed: 2 });
    expect(await saveVariant(variantId, 1, { "policy.rebate": 1, price: 5 })).toEqual({
      number: 3,
      changes: changes({ "policy.rebate": 2, price: 5 }),
    });
    expect((await saveVariant(variantId, 1, { "policy.rebate": 3, seed: 2 })).conflicts).toEqual([
      { path: "policy.rebate", base: 1, theirs: 2, yours: 3 },
    ]);
    expect((await readVariant(variantId, "diff(from: 2) { path before after }")).diff).toEqual([
      { path: "price", before: 800, after: 5 },
      { path: "seed", before: 2, after: 1 },
    ]);
    await owner.mutate("restoreVariantVersion", { variantId, number: 1 }, "number");
    expect(await readVariant(variantId, "latest { number } diff(from: 1) { path }")).toEqual({
      latest: { number: 4 },
      diff: [],
    });
  });

  it("are promoted into the baseline", async () => {
    const scenarioId = await create();
    const variantId = await addVariant(scenarioId, { "policy.rebate": 50 });
    await owner.mutate("promoteVariant", { variantId }, "__typename");
    const fields =
      "latest { number parameters } variants { nodes { id } } archived: variants(archived: true) { nodes { id } }";
    expect(await read(scenarioId, fields)).toMatchObject({
      latest: { number: 2, parameters: { policy: { rebate: 50 } } },
      variants: { nodes: [] },
      archived: { nodes: [{ id: variantId }] },
    });
  });
});

describe("discussion", () => {
  it("threads, resolves, keeps markup as text and reaches the feed", async () => {
    const scenarioId = await create();
    const body = '<img src=x onerror="alert(1)"> & more';
    const { id } = await owner.mutate("addComment", { scenarioId, path: "price", body });
    const reply = await editor.mutate("replyToComment", { commentId: id, body: "Agreed" });
    await byId("resolveComment", reply.id);
    const threads = (filter) =>
      `comments(${filter}) { nodes { body resolvedBy { name } replies { nodes { body } } } }`;
    expect(
      await read(scenarioId, `open: ${threads("resolved: false")} onPrice: ${threads('path: "price"')}`),
    ).toEqual({
      open: { nodes: [] },
      onPrice: { nodes: [{ body, resolvedBy: { name: "owner" }, replies: { nodes: [{ body: "Agreed" }] } }] },
    });
    const { team } = await read(
      scenarioId,
      "team { activity(first: 3) { nodes { author { name } summary } } }",
    );
    expect(team.activity.nodes.map(({ author, summary }) => `${author.name} ${summary}`)).toEqual([
      "owner resolved a discussion in “Pumps”",
      "editor replied in “Pumps”",
      "owner commented on Price in “Pumps”",
    ]);
  });

  it("lets an author edit a comment, and keeps the replies to a removed one", async () => {
    const scenarioId = await create();
    const { id } = await editor.mutate("addComment", { scenarioId, body: "Too lwo" });
    const reply = await owner.mutate("replyToComment", { commentId: id, body: "Agreed" });
    const threads = async () =>
      (await read(scenarioId, "comments { nodes { body editedAt removedAt replies { nodes { body } } } }"))
        .comments.nodes;
    await expect(owner.mutate("editComment", { commentId: id, body: "Fine" })).rejects.toThrow(
      "Only its author",
    );
    await editor.mutate("editComment", { commentId: id, body: "Too low" });
    expect(await threads()).toMatchObject([{ body: "Too low", editedAt: expect.any(String) }]);

    await byId("removeComment", id);
    expect(await threads()).toMatchObject([
      { body: "", removedAt: expect.any(String), replies: { nodes: [{ body: "Agreed" }] } },
    ]);
    await expect(editor.mutate("editComment", { commentId: id, body: "Back" })).rejects.toThrow("comment");
    await byId("removeComment", reply.id);
    expect(await threads()).toEqual([]);
  });

  it("is live: versions, comments, runs and who is there", async () => {
    const id = await create();
    const query = `subscription($id: ID!) { scenarioChanged(id: $id) {
      kind version { number } comment { body } run { status } scenario { presentUsers { name } } } }`;
    const events = owner.subscribe(query, { id });
    const next = async (wanted) => {
      for (;;) {
        const change = (await events.next()).value.data.scenarioChanged;
        if (wanted(change)) return change;
      }
    };
    const present = (count) =>
      next(({ kind, scenario }) => kind === "PRESENCE" && scenario.presentUsers.length === count);
    expect((await next(() => true)).kind).toBe("CATCH_UP");

    const visit = editor.subscribe(query, { id });
    expect((await present(2)).scenario.presentUsers).toEqual([{ name: "editor" }, { name: "owner" }]);
    await save(editor, await create(), 1, { price: 2 });
    await editor.mutate("addComment", { scenarioId: id, body: "Hello" });
    await save(editor, id, 1, { price: 1 });
    await editor.mutate("startRun", { scenarioId: id });
    const others = ({ kind }) => kind !== "PRESENCE";
    expect([await next(others), await next(others), await next(others)]).toMatchObject([
      { comment: { body: "Hello" } },
      { version: { number: 2 } },
      { run: { status: "QUEUED" } },
    ]);
    await visit.return();
    expect((await present(1)).scenario.presentUsers).toEqual([{ name: "owner" }]);
    await events.return();
  });
});

describe("labels and notes with a base", () => {
  const create = async () =>
    (
      await owner.mutate("createScenario", {
        teamId: owner.teamId,
        name: "A",
        model: "heat-pumps",
        tags: ["x", "y"],
      })
    ).id;
  const base = { name: "A", description: "", tags: ["x", "y"] };

  it("merge where they differ in different places", async () => {
    const scenarioId = await create();
    await editor.mutate("updateScenario", { scenarioId, ...base, name: "B", tags: ["x", "y", "z"], base });
    const edit = { scenarioId, ...base, description: "Mine", tags: ["y", "w"], base };
    expect(await owner.mutate("updateScenario", edit, "name description tags")).toEqual({
      name: "B",
      description: "Mine",
      tags: ["y", "z", "w"],
    });
  });

  it("clash with both values, and store nothing", async () => {
    const scenarioId = await create();
    const { id: variantId } = await owner.mutate("createVariant", { scenarioId, name: "A", changes: [] });
    for (const [name, target, key, given] of [
      ["updateScenario", { scenarioId }, "name", base],
      ["updateVariant", { variantId }, "name", { name: "A" }],
      ["setParameterNote", { scenarioId, path: "price" }, "text", ""],
    ]) {
      await editor.mutate(name, { ...target, [key]: "Theirs", base: given }, key);
      expect(await owner.refuse(name, { ...target, [key]: "Mine", base: given })).toMatchObject({
        code: "BAD_USER_INPUT",
        conflicts: [{ path: key, theirs: "Theirs", yours: "Mine", theirsBy: { name: "editor" } }],
      });
      expect(await owner.mutate(name, { ...target, [key]: "Theirs", base: given }, key)).toEqual({
        [key]: "Theirs",
      });
      expect(await owner.mutate(name, { ...target, [key]: "Mine" }, key)).toEqual({ [key]: "Mine" });
    }
  });
});

describe("converting at a rate", async () => {
  const grant = (value) => changes({ "policy.plantingGrant": value });
  const { id: scenarioId } = await owner.mutate("createScenario", {
    teamId: owner.teamId,
    name: "Farm",
    model: "coppice-farm",
  });
  const add = async (name, given) =>
    (await owner.mutate("createVariant", { scenarioId, name, changes: given })).id;
  const read = (id) =>
    owner.ask("query($id: ID!) { variant(id: $id) { changes { path value } latest { number message } } }", {
      id,
    });
  const [inUse, archived] = [await add("Grant", grant(500)), await add("Old", grant(100))];
  await owner.ask("mutation($id: ID!) { archiveVariant(id: $id) { id } }", { id: archived });
  const conversion = { scenarioId, currency: "HUF", rate: 400 };

  it("is refused whole while a variant has its own currency, which is not compared either", async () => {
    const id = await add("Zloty", changes({ currency: "PLN" }));
    const query = "query($id: ID!) { comparison(scenarioId: $id) { designs { state reason } } }";
    expect((await owner.ask(query, { id: scenarioId })).designs.at(-1)).toEqual({
      state: "NO_LONGER_FITS",
      reason: expect.stringContaining("in PLN and the baseline in EUR"),
    });
    expect((await owner.refuse("convertScenario", conversion)).message).toContain("“Zloty”");
    expect((await read(inUse)).latest.number).toBe(1);
    await owner.ask("mutation($id: ID!) { archiveVariant(id: $id) { id } }", { id });
  });

  it("restates the scenario and every variant", async () => {
    const message = "Converted from EUR to HUF at 1 EUR = 400 HUF";
    expect(await owner.mutate("convertScenario", conversion, "number message")).toEqual({
      number: 2,
      message,
    });
    expect(await read(inUse)).toEqual({ changes: grant(200_000), latest: { number: 2, message } });
    expect((await read(archived)).changes).toEqual(grant(40_000));
  });

  it("clashes with an amount that was typed in the old currency", async () => {
    const save = { scenarioId, baseVersion: 1, changes: grant(500) };
    expect(
      await editor.mutate("saveScenario", save, "... on EditConflict { conflicts { path theirsBy { id } } }"),
    ).toEqual({
      conflicts: [{ path: "currency", theirsBy: { id: owner.userId } }],
    });
  });

  it("is undone for the variants too by restoring an earlier version", async () => {
    await owner.mutate("restoreScenarioVersion", { scenarioId, number: 1 }, "number");
    expect((await read(inUse)).changes).toEqual(grant(500));
  });
});
