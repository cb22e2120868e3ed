import { describe, expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");

const create = async (input) =>
  (await owner.mutate("createScenario", { teamId: owner.teamId, name: "Pumps", ...input })).id;
/** Everybody buys once the rebate covers the price less the benefit, and nobody before. */
const createPumps = (amount = 500) =>
  create({ model: "heat-pumps", changes: changes({ batches: 1, benefit: { kind: "fixed", amount } }) });
const addVariant = async (scenarioId, name, given) =>
  owner.mutate("createVariant", { scenarioId, name, changes: changes(given) }, "id colour");
const read = (id, fields) => owner.ask(`query($id: ID!) { study(id: $id) { ${fields} } }`, { id });
async function finish(id) {
  for await (const _ of owner.subscribe("subscription($id: ID!) { studyUpdated(id: $id) { id } }", { id }));
  return id;
}
const solve = async (mutation, input) => finish((await owner.mutate(mutation, input)).id);
const download = (id, query) =>
  fetch(`${server.url}/api/studies/${id}/export?${query}`, { headers: owner.headers });

describe("a project worth 500, whose cost is uniform on 0 to 1,000", async () => {
  // Both are 500 higher here, since the model allows no rebate above the price.
  const scenarioId = await createPumps(1000);
  const variants = [];
  for (const rebate of [200, 400])
    variants.push(await addVariant(scenarioId, `Rebate ${rebate}`, { "policy.rebate": rebate }));
  const ranges = [{ path: "price", low: 500, high: 1500 }];
  const id = await solve("startRobustness", { scenarioId, ranges, samples: 128, worth: 500 });
  const near = (values, within) => values.map((value) => expect.closeTo(value, -Math.log10(2 * within)));

  it("has the chances, benefits and value of information of the closed form", async () => {
    const { kind, answer, robustness } = await read(
      id,
      `kind answer robustness { sentence valueOfInformation designs { colour chanceBest meanNetBenefit }
        assumptions { range { distribution } } losing { limits { above below } } }`,
    );
    const column = (key) => robustness.designs.map((design) => design[key]);
    expect([kind, robustness.sentence]).toEqual(["ROBUSTNESS", answer]);
    expect(column("colour")).toEqual([0, ...variants.map(({ colour }) => colour)]);
    expect(column("chanceBest")).toEqual(near([0.6, 0.2, 0.2], 0.02));
    expect(column("meanNetBenefit")).toEqual(near([0, -40, -160], 5));
    expect([robustness.valueOfInformation]).toEqual(near([80], 5));
    expect(Object.values(robustness.losing.limits[0])).toEqual(near([1000, 1400], 10));
    expect(robustness.assumptions).toEqual([{ range: { distribution: "UNIFORM" } }]);
  });

  it("is read and exported at another worth", async () => {
    const { robustness } = await read(id, "robustness(worth: 3000) { leader designs { meanNetBenefit } }");
    expect([robustness.leader, robustness.designs[2].meanNetBenefit]).toEqual([
      2,
      ...near([3000 * 0.4 - 360], 25),
    ]);
    expect(await (await download(id, "format=json&worth=3000")).text()).toContain(
      "“Rebate 400” has the highest",
    );
    const futures = await (await download(id, "format=futures-csv")).text();
    expect(futures.trim().split("\n")).toHaveLength(1 + 128);
    expect((await download(id, "format=csv&worth=much")).status).toBe(400);
    const query = "query($id: ID!) { study(id: $id) { robustness(worth: -1) { worth } } }";
    expect((await owner.refusal(query, { id })).message).toContain("The worth must be a number from 0");
  });

  it("keeps the words that it had, as does a study that stored only its sentence", async () => {
    const sql = (text) => server.core.db.execute(text);
    const sentenceAt = async (worth) =>
      (await read(id, `robustness(worth: ${worth}) { sentence }`)).robustness.sentence;
    await sql(
      `update study_summaries set content = content::jsonb || '{"sentence": "As it was."}' where study_id = '${id}'`,
    );
    expect(await sentenceAt(null)).toBe("As it was.");
    await sql(`delete from study_summaries where study_id = '${id}'`);
    await sql(`update studies set answer = 'Older still.' where id = '${id}'`);
    expect([await sentenceAt(null), await sentenceAt(500)]).toEqual(["Older still.", "Older still."]);
    expect(await sentenceAt(501)).toMatch(/^At a worth of 5.01 EUR for each additional percentage point/);
  });

  it("goes stale with a variant, but not with what it draws", async () => {
    await owner.mutate(
      "saveScenario",
      { scenarioId, baseVersion: 1, changes: changes({ price: 700 }) },
      "__typename",
    );
    expect(await read(id, "stale")).toEqual({ stale: false });
    const edit = { variantId: variants[1].id, baseVersion: 1, changes: changes({ "policy.rebate": 450 }) };
    await owner.mutate("saveVariant", edit, "__typename");
    expect(await read(id, "staleness { differences { path } } comparedVariants { id colour }")).toEqual({
      staleness: { differences: [{ path: "policy.rebate" }] },
      comparedVariants: variants,
    });
  });

  it("names the range or the variant at fault", async () => {
    const refusal = async (input) =>
      (await owner.refuse("startRobustness", { scenarioId, ...input })).message;
    expect(await refusal({ ranges: [{ path: "price", low: 9, high: 2 }] })).toContain(
      "must end above its start",
    );
    expect(await refusal({ variantIds: [variants[0].id, variants[0].id] })).toContain(
      "“Rebate 200” is given twice",
    );
  });
});

it("adds up a population in each future, and says which ranges its rows hide", async () => {
  const own = (path, value) => ({ path, value });
  const investors = [
    { name: "Cheap", count: 3, changes: [own("plantation.plantingCost", 0), own("riskAversion", 0)] },
    { name: "Dear", count: 5, changes: [own("plantation.plantingCost", 50_000)] },
  ];
  const scenarioId = await create({
    model: "risk-adjusted-npv",
    changes: changes({ "population.investors": investors }),
  });
  await addVariant(scenarioId, "Grant", { "policy.plantingGrant": 100 });
  const { offeredRanges } = await owner.ask(
    "query($scenarioId: ID!) { scenario(id: $scenarioId) { offeredRanges { path } } }",
    { scenarioId },
  );
  expect(offeredRanges).toContainEqual({ path: "price.volatility" });
  expect(offeredRanges).not.toContainEqual({ path: "plantation.plantingCost" });

  const ranges = [{ path: "riskAversion", low: 0.0005, high: 0.001 }];
  const id = await solve("startRobustness", { scenarioId, ranges, samples: 2 });
  const { robustness } = await read(id, "robustness { warnings designs { meanGain meanAdditionalCost } }");
  // The three cheap ones plant anyway and take the grant, and the dear ones never do.
  expect(robustness.designs[1]).toEqual({ meanGain: 0, meanAdditionalCost: expect.closeTo(300, 6) });
  expect(robustness.warnings).toEqual([expect.stringContaining("hidden in 1 of the population's 2 rows")]);
});

it("counts and lists the futures that fail, and can try them again", async () => {
  const scenarioId = await createPumps();
  await addVariant(scenarioId, "Broken", { fault: "throws" });
  const id = await solve("startRobustness", {
    scenarioId,
    ranges: [{ path: "price", low: 1, high: 9 }],
    samples: 4,
  });
  const expected = {
    futures: { solved: 0, failed: 4 },
    failedFutures: Array(4).fill({ reason: "The boiler burst." }),
  };
  const fields = "robustness { futures { solved failed } failedFutures { reason } }";
  expect((await read(id, fields)).robustness).toEqual(expected);
  await owner.ask("mutation($id: ID!) { resumeStudy(id: $id) { id } }", { id });
  expect(await read(await finish(id), `status ${fields}`)).toEqual({
    status: "SUCCEEDED",
    robustness: expected,
  });
});

it("offers a calibration's standard errors, for as long as the fitted values stand", async () => {
  const scenarioId = await create({ model: "risk-adjusted-npv" });
  const prices = [50, 54, 57, 55, 51, 47, 45, 48, 52, 56, 54, 50].map(
    (price, year) => `${2010 + year},${price}`,
  );
  const input = { scenarioId, file: { name: "prices.csv", text: ["Year,Price", ...prices].join("\n") } };
  const { estimates } = await owner.ask(
    "query($input: PreviewCalibrationInput!) { previewCalibration(input: $input) { estimates { key value standardError } } }",
    { input },
  );
  await owner.mutate("applyCalibration", { ...input, baseVersion: 1 }, "__typename");
  const calibrated = async (id) => {
    const query =
      "query($id: ID!) { scenario(id: $id) { offeredRanges { calibrated range { path mean sd } } } }";
    return (await owner.ask(query, { id })).offeredRanges.flatMap(({ calibrated, range }) =>
      calibrated ? range : [],
    );
  };
  const fitted = estimates.map(({ key, value, standardError }) => ({
    path: `price.${key}`,
    mean: value,
    sd: Number(standardError.toPrecision(3)),
  }));
  expect(new Set(await calibrated(scenarioId))).toEqual(new Set(fitted));
  const { spec } = await owner.mutate("startRobustness", { scenarioId, samples: 1 }, "spec");
  expect(spec.ranges).toEqual(
    expect.arrayContaining(fitted.map((range) => ({ ...range, distribution: "normal" }))),
  );

  await owner.mutate(
    "setParameterNote",
    { scenarioId, path: "price.logMean", text: "From the ministry." },
    "text",
  );
  await owner.mutate(
    "saveScenario",
    { scenarioId, baseVersion: 2, changes: changes({ "price.volatility": 0.3 }) },
    "__typename",
  );
  const fork = await owner.mutate("forkScenario", { scenarioId });
  expect(new Set(await calibrated(fork.id))).toEqual(
    new Set(fitted.filter(({ path }) => path !== "price.volatility")),
  );
});

describe("a finished sweep", async () => {
  const scenarioId = await createPumps();
  const axes = [
    { path: "policy.rebate", from: 0, to: 400, steps: 21 },
    { path: "price", from: 600, to: 800, steps: 5 },
  ];
  const id = await solve("startSweep", { scenarioId, axes, metrics: ["uptake"] });

  it("is thinned to even steps, each cell with its own value", async () => {
    const fields = "sentence thinnedFrom axes { values } metrics { values }";
    const { whole, thin } = await read(
      id,
      `whole: sweep(metrics: ["publicCost"]) { ${fields} } thin: sweep(metrics: ["publicCost"], mostCells: 30) { ${fields} }`,
    );
    const [rebates, prices] = thin.axes.map(({ values }) => values);
    expect([whole.thinnedFrom, thin.thinnedFrom, thin.sentence]).toEqual([null, 105, whole.sentence]);
    expect(rebates).toEqual([0, 80, 160, 240, 320, 400]);
    expect(thin.metrics[0].values).toEqual(
      rebates.flatMap((rebate) => prices.map((price) => (500 + rebate >= price ? rebate : 0))),
    );
  });

  it("keeps the place where a line settles", async () => {
    const input = { scenarioId, axes: [{ ...axes[0], steps: 41 }], metrics: ["uptake"], settleWithin: 0.1 };
    const { sweep } = await read(
      await solve("startSweep", input),
      "sweep(mostCells: 16) { axes { values } settled { index value } }",
    );
    expect(sweep.axes[0].values.length).toBeLessThanOrEqual(16);
    expect([sweep.settled.value, sweep.axes[0].values[sweep.settled.index]]).toEqual([300, 300]);
  });

  it("gives from its stored summary what its points give, for any metric", async () => {
    const grid = `{ sentence cells axes { path values texts } outcomes { key values shares { share } }
      metrics { key label unit values standardErrors } }`;
    const fields = `own: sweep ${grid} other: sweep(metrics: ["privateValue", "uptake"]) ${grid}`;
    const stored = await read(id, fields);
    const { rows } = await server.core.db.execute(
      `delete from study_summaries where study_id = '${id}' returning part`,
    );
    expect(rows).toContainEqual({ part: "metric privateValue" });
    expect(await read(id, fields)).toEqual(stored);
  });
});
