import { templates } from "@hedgerow/language/templates";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const { teamId } = owner;

const WHOLE = `title headline text byline edition sections scenarioVersion
  caveats { limits errors errorTable { columns rows } origins borrowed { heading labels } }
  assumptions { path text origin } findings { sentence measure { key } } maps { name } robustness { sentence worth }`;
const PREVIEW = `query($input: PublishBriefInput!) { previewBrief(input: $input) { digest offered brief { ${WHOLE} } } }`;

async function solve(scenarioId) {
  await owner.mutate("startComparison", { scenarioId }, "complete");
  const complete = () =>
    owner.ask("query($id: ID!) { comparison(scenarioId: $id) { complete } }", { id: scenarioId });
  await vi.waitFor(async () => expect(await complete()).toEqual({ complete: true }), {
    timeout: 60_000,
    interval: 100,
  });
}
async function solved(scenario, variant, name = "Support") {
  const { id: scenarioId } = await owner.mutate("createScenario", { teamId, name: "Case", ...scenario });
  const { id: variantId } = await owner.mutate("createVariant", {
    scenarioId,
    name,
    changes: changes(variant),
  });
  await solve(scenarioId);
  return { scenarioId, variantId };
}
const poplar = (given = {}, name = undefined) =>
  solved({ model: "risk-adjusted-npv", changes: changes(given) }, { "policy.plantingGrant": 900 }, name);
const save = (scenarioId, given) =>
  owner.mutate("saveScenario", { scenarioId, baseVersion: 1, changes: changes(given) }, "__typename");
const preview = (input) => owner.ask(PREVIEW, { input: { title: "Poplar", ...input } });
const publish = (input) =>
  owner.mutate("publishBrief", { title: "Poplar", ...input }, "id token url latestEdition");
const READ = (fields) =>
  `query($token: String!, $edition: Int) { brief(token: $token, edition: $edition) { ${fields} } }`;
const read = (token, fields = WHOLE, edition = null) => server.stranger.ask(READ(fields), { token, edition });
const originsOf = ({ assumptions }) =>
  Object.fromEntries(assumptions.map(({ path, origin }) => [path, origin]));

/** The parts of a brief's Word file, fetched with no account. */
async function wordFile(token, edition = null) {
  const { downloads } = await read(token, "downloads { format url }", edition);
  const response = await fetch(server.url + downloads[0].url);
  expect(response.headers.get("content-type")).toContain("wordprocessingml");
  const parts = unzipSync(new Uint8Array(await response.arrayBuffer()));
  const charts = Object.keys(parts).filter((name) => /^word\/charts\/chart\w+\.xml$/.test(name));
  const xml = strFromU8(parts["word/document.xml"]);
  return {
    xml,
    text: xml.replace(/<[^>]+>/g, "").replaceAll("&apos;", "'"),
    charts: charts.map((name) => strFromU8(parts[name])),
  };
}

describe("a preview", () => {
  it("is what readers then get, and stores nothing", async () => {
    const { scenarioId } = await poplar();
    const input = {
      scenarioId,
      headline: " Pay at planting. ",
      text: "Because.",
      sections: ["SCORECARD", "DECISIONS", "BUDGET"],
      measure: "npv",
    };
    const { brief, digest, offered } = await preview(input);
    expect(brief).toMatchObject({
      headline: "Pay at planting.",
      sections: ["BUDGET", "SCORECARD"],
      edition: 1,
    });
    expect(brief.findings.measure.key).toBe("npv");
    expect(offered).toEqual(["EFFECTS", "CHARTS", "BUDGET", "DESIGNS", "SCORECARD", "ASSUMPTIONS"]);
    const listed = await owner.ask("query($id: ID!) { scenario(id: $id) { briefs { nodes { id } } } }", {
      id: scenarioId,
    });
    expect(listed.briefs.nodes).toEqual([]);
    expect(await read((await publish({ ...input, previewed: digest })).token)).toEqual(brief);
  });

  it("lets the author's words change, and nothing else", async () => {
    const { scenarioId } = await poplar();
    const { digest: previewed } = await preview({ scenarioId });
    await publish({ scenarioId, previewed, title: "Other", headline: "Words" });
    await owner.mutate(
      "setParameterNote",
      { scenarioId, path: "riskFreeRate", text: "Not for print." },
      "path",
    );
    const { message } = await owner.refuse("publishBrief", { scenarioId, title: "Late", previewed });
    expect(message).toContain("changed since your preview");
  });
});

describe("editions", () => {
  it("share a link, which opens the latest and keeps the old", async () => {
    const { scenarioId, variantId } = await poplar();
    const first = await publish({ scenarioId, headline: "First", sections: ["EFFECTS"] });
    const asPublished = await read(first.token);
    const draft = await owner.ask(
      "query($id: ID!) { briefDraft(id: $id) { edition headline sections variantIds } }",
      first,
    );
    expect(draft).toEqual({ edition: 1, headline: "First", sections: ["EFFECTS"], variantIds: [variantId] });

    await save(scenarioId, { riskFreeRate: 0.05 });
    await solve(scenarioId);
    const next = { scenarioId, briefId: first.id, baseEdition: 1, title: "Revised", note: "A dearer rate." };
    expect(await publish(next)).toEqual({ ...first, latestEdition: 2 });
    expect(await read(first.token, "title scenarioVersion editions { number note }")).toEqual({
      title: "Revised",
      scenarioVersion: 2,
      editions: [
        { number: 2, note: "A dearer rate." },
        { number: 1, note: "" },
      ],
    });
    expect(await read(first.token, WHOLE, 1)).toEqual(asPublished);
    expect((await wordFile(first.token, 1)).text).toMatch(/Edition 2 has replaced this one.First/);
    expect((await owner.refuse("publishBrief", next)).message).toContain(
      "Edition 2 has been published since",
    );
    const third = await server.stranger.refusal(READ("title"), { token: first.token, edition: 3 });
    expect(third.message).toContain("editions 1 to 2");

    const { downloads } = await read(first.token, "downloads { url }", 1);
    await owner.ask("mutation($id: ID!) { revokeBrief(id: $id) { id } }", first);
    expect((await server.stranger.refusal(READ("title"), { token: first.token, edition: 1 })).code).toBe(
      "NOT_FOUND",
    );
    expect((await fetch(server.url + downloads[0].url)).status).toBe(404);
    expect((await owner.refuse("publishBrief", { ...next, baseEdition: 2 })).message).toContain("revoked");
  });

  it("are numbered without gaps when two arrive at once, and stay with their scenario", async () => {
    const [{ scenarioId }, other] = [await poplar(), await poplar()];
    const { id: briefId } = await publish({ scenarioId });
    const both = await Promise.all([publish({ scenarioId, briefId }), publish({ scenarioId, briefId })]);
    expect(both.map(({ latestEdition }) => latestEdition).sort()).toEqual([2, 3]);
    const moved = await owner.refuse("publishBrief", {
      scenarioId: other.scenarioId,
      briefId,
      title: "Moved",
    });
    expect(moved.message).toContain("another scenario");
  });
});

describe("the caveats", () => {
  it("have limits to draw on in every built-in model", async () => {
    const builtIn = (await owner.ask("{ models { id limits } }")).filter(({ id }) => id !== "heat-pumps");
    expect(builtIn.length).toBeGreaterThanOrEqual(5);
    for (const { limits } of builtIn) expect(limits.length).toBeGreaterThan(2);
  });

  it("stay when every section goes, and tell the paper's inputs from Hedgerow's and the team's", async () => {
    const given = {
      model: "staged-capacity",
      changes: changes({ method: "lattice", "profit.drift": 0.02, horizon: 4 }),
    };
    const { scenarioId } = await solved(given, { "policy.capitalGrantShare": 0.2 });
    const { brief } = await preview({ scenarioId, sections: [] });
    expect(brief.caveats.limits[0]).toContain("neutral to risk");
    expect(originsOf(brief)).toMatchObject({
      "profit.drift": "OWN",
      "profit.volatility": "PAPER",
      discountRate: "ASSUMED",
      "policy.premium": null,
      seed: null,
    });
    expect(brief.caveats.origins).toContain(
      "12 inputs, 7 are still the paper's, 3 are assumed by Hedgerow and 2 are set for this scenario",
    );
    expect(brief.caveats.errorTable.rows[1]).toEqual([
      "Support",
      expect.stringContaining("method ±"),
      expect.stringContaining("method ±"),
    ]);
  });

  it("still credit the paper once its amounts are converted", async () => {
    const { scenarioId } = await poplar({ "plantation.recultivationCost": 1500 });
    await owner.mutate("convertScenario", { scenarioId, currency: "HUF", rate: 393.17 }, "number");
    const { id: forkId } = await owner.mutate("forkScenario", { scenarioId, name: "Fork" });
    for (const id of [scenarioId, forkId]) {
      await solve(id);
      const { brief } = await preview({ scenarioId: id });
      const own = brief.assumptions.filter(({ origin }) => origin === "OWN");
      expect(own.map(({ path }) => path)).toEqual(["plantation.recultivationCost"]);
      expect(brief.caveats.errorTable).toBeNull();
    }
  });

  it("come from a written model's text, which the brief shows with its decisions", async () => {
    const source = templates
      .find(({ slug }) => slug === "smallest")
      .text.replace("currency:", "limits: [Nobody borrows.]\ncurrency:")
      .replace("parameters:\n", "parameters:\n  fee: { label: Fee, unit: EUR, default: 7 }\n")
      .replace("worth - cost", "worth - cost - fee");
    const { id: model } = await owner.mutate("createModel", { teamId, source });
    const { scenarioId } = await solved({ model }, { grant: 20_000 });
    const { token } = await publish({ scenarioId });
    const brief = await read(token);
    expect(brief.caveats.limits).toEqual(["Nobody borrows."]);
    expect(originsOf(brief)).toMatchObject({ cost: "TEMPLATE", fee: "TEXT" });
    expect(brief.maps).toEqual([{ name: "Baseline" }, { name: "Support" }]);
    const { text } = await wordFile(token);
    expect(text).toContain("The move made from “Waiting”: Support");
    expect(text).toContain("cash: worth - cost - fee");
  });
});

it("includes a robustness study, at the author's worth, until its inputs change", async () => {
  const { scenarioId } = await poplar();
  const ranges = [
    { path: "riskAversion", low: 0, high: 0.003 },
    { path: "riskFreeRate", low: 0.02, high: 0.06 },
  ];
  const { id: studyId } = await owner.mutate("startRobustness", { scenarioId, ranges, samples: 32 });
  const study = () =>
    owner.ask("query($id: ID!) { study(id: $id) { status robustness(worth: 5000) { sentence worth } } }", {
      id: studyId,
    });
  await vi.waitFor(async () => expect((await study()).status).toBe("SUCCEEDED"), {
    timeout: 60_000,
    interval: 100,
  });
  const { token } = await publish({ scenarioId, studyId, worth: 5000, sections: [] });
  const { robustness } = await study();
  expect((await read(token)).robustness).toEqual(robustness);
  const { text, charts } = await wordFile(token);
  expect(text).toContain(robustness.sentence);
  expect(charts).toHaveLength(2);

  const other = await poplar();
  const foreign = await owner.refuse("publishBrief", {
    scenarioId: other.scenarioId,
    studyId,
    title: "Other",
  });
  expect(foreign.message).toContain("another scenario");
  await save(scenarioId, { "plantation.plantingCost": 3000 });
  await solve(scenarioId);
  expect((await owner.refuse("publishBrief", { scenarioId, studyId, title: "Late" })).message).toContain(
    "Run it again",
  );
});

describe("the Word file", () => {
  it("opens with the author's words, keeps them as text, and has the charts' data", async () => {
    const { scenarioId } = await poplar({}, "<b>R&D</b> \u0007grant");
    const text = '</w:t><w:fldSimple w:instr="DATE"/>\u0001\n\nSecond paragraph';
    const { token } = await publish({ scenarioId, headline: "Pay at planting.", text });
    const [{ findings, caveats }, file] = [await read(token), await wordFile(token)];
    const order = [
      "Pay at planting.",
      "Second paragraph",
      "What the comparison shows",
      "Budget",
      caveats.limits[0],
      caveats.origins,
    ];
    const places = order.map((part) => file.text.indexOf(part));
    expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b));
    expect(file.text).toContain(findings.sentence.slice(-30));
    expect(file.xml).toContain("&lt;/w:t&gt;&lt;w:fldSimple");
    for (const xml of [file.xml, ...file.charts])
      expect(xml).not.toMatch(/<w:fldSimple|<b>|[^\P{Cc}\t\r\n]/u);
    // The grant is paid once, at planting, so the bar and the budget both show all of it.
    expect(file.charts.filter((xml) => xml.includes("<c:v>900</c:v>")).length).toBeGreaterThanOrEqual(2);
    expect(file.xml).not.toContain(token);
  });

  it("has only the chosen sections, and names what is wrong with an address", async () => {
    const { token } = await publish({ scenarioId: (await poplar()).scenarioId, sections: ["SCORECARD"] });
    const { text, charts } = await wordFile(token);
    expect(charts).toEqual([]);
    expect(text).toContain("Scorecard");
    expect(text).not.toContain("What the comparison shows");
    const refusal = async (query) =>
      (await (await fetch(`${server.url}/api/briefs/export?${query}`)).json()).errors[0].message;
    expect(await refusal(`token=${token}&format=pdf`)).toContain("one of docx");
    expect(await refusal(`token=${token}&format=docx&edition=x`)).toContain("an edition's number");
    expect(await refusal("format=docx")).toContain("no brief at this link");
  });
});

it("tells of a population, and publishes none of its rows", async () => {
  const investors = [1, 2, 3, 4, 5].map((at) => ({
    name: `Secret farm ${at}`,
    group: at < 3 ? "small" : "large",
    count: 10,
    changes: changes({ "plantation.plantingCost": 2000 + 333 * at }),
  }));
  const { scenarioId } = await poplar({ "population.investors": investors });
  const { token } = await publish({ scenarioId });
  const brief = await read(token, `${WHOLE} designs { parameters withheld } assumptions { value }`);
  expect(brief.sections).toContain("POPULATION");
  expect(brief.assumptions).toContainEqual({
    path: "population.investors",
    text: "5 rows with a count of 50",
    origin: "OWN",
    value: null,
  });
  expect(brief.designs[1].withheld).toEqual(["population.investors"]);
  const { text } = await wordFile(token);
  expect(text).toContain("Effects by group");
  expect(text).toContain("For one investor and 1 more: The support is too small");
  expect(JSON.stringify(brief) + text).not.toMatch(/Secret farm|\b2333\b/);
});
