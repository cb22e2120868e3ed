import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { parse } from "csv-parse/sync";
import { describe, expect, it, onTestFinished } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";
import { statementCounter } from "./statements";

const { queryLogger, count } = statementCounter();
const server = await startTestServer({ queryLogger });
const owner = await server.user("owner", "Energy");
const { teamId } = owner;

const env = { ...process.env, HEDGEROW_URL: server.url, HEDGEROW_TOKEN: owner.token };
const execute = async (command, ...args) => (await promisify(execFile)(command, args, { env })).stdout;
const works = (command, ...args) => spawnSync(command, args).status === 0;
// CI installs them all, so there nothing may be skipped.
const lacking = (tool) => !tool && !process.env.CI;
const python = ["python3", "/usr/bin/python3"].find((candidate) =>
  works(candidate, "-c", "import pandas, openpyxl"),
);
const r = works("Rscript", "-e", "library(httr); library(jsonlite)") && "Rscript";

describe("the manual's page on the API", () => {
  const page = readFileSync("docs/api.md", "utf8");
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))].map(([, code]) => code);

  it("has operations that work one after another", async () => {
    const variables = { teamId };
    let metrics: { key: string }[] | undefined;
    for (const operation of blocks("graphql")) {
      const answers = [];
      if (operation.startsWith("subscription"))
        for await (const event of owner.subscribe(operation, variables)) answers.push(event);
      else answers.push(await owner.send(operation, variables));
      expect(answers.at(-1).errors).toBeUndefined();
      Object.assign(variables, ...Object.values(answers.at(-1).data));
      metrics ??= variables.result?.metrics;
    }
    expect(metrics.map(({ key }) => key).sort()).toEqual(["gain", "uptake"]);
    for await (const _ of owner.subscribe(
      "subscription($studyId: ID!) { studyUpdated(id: $studyId) { id } }",
      variables,
    ));
  });

  it.skipIf(lacking(works("curl", "--version")))("has a curl line that works", async () => {
    expect(JSON.parse(await execute("sh", "-c", blocks("sh")[0])).data.viewer.email).toBe(owner.email);
  });
});

describe("the example scripts", () => {
  for (const [script, tool] of [
    ["examples/run_variant.py", python],
    ["examples/run_variant.R", r],
  ]) {
    it.skipIf(lacking(tool))(`${script} loads the weak market's known figures`, async () => {
      const rows = (await execute(tool, script))
        .trim()
        .split("\n")
        .map((line) => line.split(","));
      const value = (design, metric) => Number(rows.find((row) => row[0] === design && row[1] === metric)[2]);
      expect(value("Baseline", "privateValue") / 776).toBeCloseTo(1, 2);
      expect(value("Grant", "publicCost") / 3603).toBeCloseTo(1, 2);
    });
  }
});

describe("from a token to a plotted comparison", () => {
  const jupyter = python && works(python, "-c", "import nbclient, ipykernel, matplotlib, requests") && python;
  const running = "import nbclient, nbformat, sys; nbclient.execute(nbformat.read(sys.argv[1], 4))";

  for (const [example, tool, ...flags] of [
    ["compare_designs.ipynb", jupyter, "-c", running],
    ["compare_designs.R", r],
  ]) {
    it.skipIf(lacking(tool))(example, async () => {
      const cwd = mkdtempSync(join(tmpdir(), "hedgerow-example-"));
      onTestFinished(() => rmSync(cwd, { recursive: true }));
      await promisify(execFile)(tool, [...flags, resolve("examples", example)], { env, cwd });
      const [grant] = parse(readFileSync(join(cwd, "comparison.csv")), { columns: true });
      expect(grant["additionalCost.value"] / 3603).toBeCloseTo(1, 2);
      expect(readFileSync(join(cwd, "comparison.png")).subarray(1, 4).toString()).toBe("PNG");
    });
  }
});

it.skipIf(lacking(python))("gives pandas the exact names of designs in an IAMC workbook", async () => {
  const names = ["-20% price", "NA", "None", "=1+1"];
  const { id: scenarioId } = await owner.mutate("createScenario", {
    teamId,
    name: "Names",
    model: "digester-adoption",
  });
  const variantIds = [];
  for (const name of names)
    variantIds.push((await owner.mutate("createVariant", { scenarioId, name, changes: [] })).id);
  for (const variantId of [null, ...variantIds])
    await owner.finished((await owner.mutate("startRun", { scenarioId, variantId })).id);
  const address = `${server.url}/api/scenarios/${scenarioId}/comparison/export?format=iamc-xlsx&startYear=2030&variants=${variantIds}`;
  const script = `import json, os, pandas
table = pandas.read_excel("${address}", keep_default_na=False, na_values=[""], storage_options={"Authorization": "Bearer " + os.environ["HEDGEROW_TOKEN"]})
print(json.dumps(list(table.Scenario.unique())))`;
  expect(JSON.parse(await execute(python, "-c", script))).toEqual(["Baseline", ...names]);
});

it("sends no more SQL statements for more rows", async () => {
  const { id } = await owner.mutate("createTeam", { name: "Counted" });
  const run =
    "id stale author { name } scenarioVersion { number } variantVersion { number } result { metrics { value } series { y } }";
  const query = `query($id: ID!) { team(id: $id) { scenarios(first: 10) { nodes {
    latest { number author { name } } versions(first: 5) { nodes { message } } notes { label } presentUsers { name }
    comments(first: 5) { nodes { replies(first: 5) { nodes { body author { name } } } } }
    latestRun { ${run} } runs(first: 5) { nodes { ${run} } }
    variants(first: 5) { nodes { differences { path } versions(first: 5) { nodes { number } } latestRun { ${run} } } } } } } }`;

  async function countAfterAdding(scenarios, variants) {
    for (let count = 0; count < scenarios; count++) {
      const scenarioId = (
        await owner.mutate("createScenario", { teamId: id, name: "Pumps", model: "heat-pumps" })
      ).id;
      const commentId = (await owner.mutate("addComment", { scenarioId, body: "Hello" })).id;
      await owner.mutate("replyToComment", { commentId, body: "Hello" });
      await owner.mutate("setParameterNote", { scenarioId, path: "price", text: "A quote" }, "path");
      await owner.finished((await owner.mutate("startRun", { scenarioId })).id);
      for (let rebate = 1; rebate <= variants; rebate++) {
        const variant = await owner.mutate("createVariant", {
          scenarioId,
          name: "Rebate",
          changes: changes({ "policy.rebate": rebate }),
        });
        await owner.finished((await owner.mutate("startRun", { scenarioId, variantId: variant.id })).id);
      }
    }
    return count(() => owner.ask(query, { id }));
  }

  const few = await countAfterAdding(1, 1);
  expect(few).toBeGreaterThan(10);
  expect(await countAfterAdding(5, 3)).toBe(few);
});

describe("files", () => {
  const create = async (model, more) =>
    (await owner.mutate("createScenario", { teamId, name: "Filed", model, ...more })).id;
  const read = (id, fields) => owner.ask(`query($id: ID!) { scenario(id: $id) { ${fields} } }`, { id });
  const get = (url) => fetch(server.url + url, { headers: owner.headers });
  const preview = (name, input, fields) =>
    owner.ask(
      `query($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) { ${fields} } }`,
      { input },
    );
  const CONTENT = "latest { parameters } variants { nodes { name parameters } }";

  it("export a scenario in forms that import to the same", async () => {
    const id = await create("coppice-farm", { example: "farm-weak-market" });
    const { downloads } = await read(id, "downloads { format url }");
    expect(downloads).toHaveLength(4);
    for (const { format, url } of downloads) {
      const file = {
        name: `farm.${format}`,
        base64: Buffer.from(await (await get(url)).arrayBuffer()).toString("base64"),
      };
      expect(await read((await owner.mutate("importScenario", { teamId, file })).id, CONTENT)).toEqual(
        await read(id, CONTENT),
      );
      const again = await preview(
        "previewImport",
        { scenarioId: id, file },
        "differences { path } variants { effect }",
      );
      expect(again).toEqual({ differences: [], variants: Array(6).fill({ effect: "UNCHANGED" }) });
    }
  });

  it("import whole or not at all, and not over a save that the preview did not show", async () => {
    const scenarioId = await create("coppice-farm");
    const variant = (name, value) => ({ name, changes: changes({ "policy.plantingGrant": value }) });
    const file = (...variants) => ({
      text: JSON.stringify({ model: "coppice-farm", parameters: { horizon: 22 }, variants }),
    });
    const STORED = "latest { number } variants { nodes { name latest { number } } }";

    expect(
      (
        await owner.refuse("importScenario", {
          scenarioId,
          file: file(variant("Good", 1), variant("Bad", -1)),
        })
      ).code,
    ).toBe("BAD_USER_INPUT");
    const { fingerprint } = await preview(
      "previewImport",
      { scenarioId, file: file(variant("Good", 1)) },
      "fingerprint",
    );
    await owner.mutate("createVariant", { scenarioId, ...variant("good", 5) });
    expect(
      (await owner.refuse("importScenario", { scenarioId, fingerprint, file: file(variant("Good", 1)) }))
        .message,
    ).toContain("since the preview");
    expect(await read(scenarioId, STORED)).toEqual({
      latest: { number: 1 },
      variants: { nodes: [{ name: "good", latest: { number: 1 } }] },
    });

    await owner.mutate("importScenario", { scenarioId, file: file(variant("Good", 1), variant("New", 2)) });
    expect(await read(scenarioId, STORED)).toEqual({
      latest: { number: 2 },
      variants: {
        nodes: [
          { name: "good", latest: { number: 2 } },
          { name: "New", latest: { number: 1 } },
        ],
      },
    });
  });

  it("calibrate a price, asking what is ambiguous, and record the source", async () => {
    const scenarioId = await create("coppice-farm");
    // Each log price closes half of its gap to ln 40, so the reversion is ln 2.
    const rows = Array.from(
      { length: 12 },
      (_, year) => `${2000 + year};${String(40 * 2 ** (0.5 ** year)).replace(".", ",")};${year + 1}`,
    );
    const text = `Year;Chips;Pellets\n${rows.join("\n")}`;
    expect(
      await owner.refuse("applyCalibration", { scenarioId, baseVersion: 1, file: { text } }),
    ).toMatchObject({
      code: "BAD_USER_INPUT",
      cause: "several-columns",
      settlement: { option: "column" },
    });
    const file = { name: "chips.csv", text, options: { column: "Chips" } };
    await owner.mutate(
      "applyCalibration",
      { scenarioId, baseVersion: 1, file, source: "A survey" },
      "__typename",
    );
    const { latest, notes } = await read(scenarioId, "latest { message parameters } notes { path text }");
    expect(latest.parameters.price.reversion).toBeCloseTo(Math.LN2, 8);
    expect(latest.parameters.price.logMean).toBeCloseTo(Math.log(40), 8);
    expect(latest.message).toMatch(
      /^Fitted to 12 prices .* in chips\.csv\. Column: Chips\. .* Source: A survey$/,
    );
    expect(notes).toContainEqual({ path: "price.reversion", text: latest.message });
  });

  it("give every download of a run, whose tree reads back as the user's own", async () => {
    const scenarioId = await create("coppice-farm", {
      changes: changes({ uncertainty: { paths: 200, leaves: 4 } }),
    });
    const FIELDS = 'downloads { format url } result { metrics(keys: ["gain"]) { value } }';
    const solve = async () => owner.finished((await owner.mutate("startRun", { scenarioId })).id, FIELDS);
    const { downloads, result } = await solve();
    const texts = {};
    for (const { format, url } of downloads) {
      const response = await get(`${url}&startYear=2030`);
      expect([format, response.status, response.headers.get("content-disposition")]).toEqual([
        format,
        200,
        expect.stringContaining("Filed"),
      ]);
      texts[format] = await response.text();
    }
    expect(Object.keys(texts)).toEqual(["csv", "xlsx", "json", "iamc", "iamc-xlsx", "tree", "mps", "bundle"]);
    expect(texts.csv).toContain(String(result.metrics[0].value));
    expect(texts.iamc).toMatch(/^Model,Scenario,Region,Variable,Unit,2030,2031/);
    expect(texts.mps).toContain("ENDATA");
    expect((await get(downloads.find(({ format }) => format === "iamc").url)).status).toBe(400);

    await owner.mutate(
      "applyOwnPrices",
      { scenarioId, baseVersion: 1, file: { text: texts.tree } },
      "__typename",
    );
    expect((await read(scenarioId, "latest { parameters }")).latest.parameters.uncertainty.kind).toBe(
      "given",
    );
    expect((await solve()).result.metrics[0].value).toBeCloseTo(result.metrics[0].value, 6);
  });
});
