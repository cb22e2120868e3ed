import { describe, expect, it } from "vitest";
import { resolveParameters } from "../../src/contract";
import { models } from "../../src/models";
import { checkStudy, nextPoints, studyTables, suggestRanges, summariseStudy } from "../../src/studies";
import { formulaModel, study } from "./formula-model";

const kind = "robustness";
const grantOf = (value) => ({ name: `Grant ${value}`, changes: [{ path: "grant", value }] });

describe("a project worth 0.5, whose cost is uniform on 0 to 1", async () => {
  const model = formulaModel(({ grant, price }) => {
    const uptake = Number(0.5 + grant > price);
    return { uptake, publicCost: grant * uptake };
  });
  const ranges = [
    { path: "price", low: 0, high: 1 },
    { path: "leaves", low: 1, high: 900 },
  ];
  const { summary, spec, parameters, evaluated } = await study(model, {
    kind,
    ranges,
    variants: [0.2, 0.4].map(grantOf),
    worth: 0.5,
    samples: 512,
  });
  const near = (values) => values.map((value) => expect.closeTo(value, 2));

  it("has the chances, benefits, regrets and value of information of the closed form", () => {
    const column = (key) => summary.designs.map((design) => design[key]);
    expect(column("chanceBest")).toEqual(near([0.6, 0.2, 0.2]));
    expect(column("meanNetBenefit")).toEqual(near([0, -0.04, -0.16]));
    expect(column("meanRegret")).toEqual(near([0.08, 0.12, 0.24]));
    expect(column("worstRegret")).toEqual(near([0.3, 0.2, 0.4]));
    expect(summary.valueOfInformation).toBeCloseTo(0.08, 2);
    expect(summary.assumptions.map(({ valueOfInformation }) => valueOfInformation)).toEqual(near([0.08, 0]));
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
  });

  it("says where the leader loses", () => {
    expect(summary.losing).toMatchObject({ coverage: 1, density: 1 });
    expect(summary.losing.sentence).toMatch(
      /^The baseline loses to “Grant 0.[24]” when price is between 0.5 EUR\/t and 0.9 EUR\/t\./,
    );
  });

  it("takes another worth without a new solve", () => {
    const dearer = { ...spec, worth: 3 };
    expect(nextPoints(model, parameters, dearer, evaluated)).toEqual([]);
    const { designs, leader, chanceByWorth } = summariseStudy(model, parameters, dearer, evaluated);
    expect([leader, designs[2].meanNetBenefit]).toEqual([2, expect.closeTo(3 * 0.4 - 0.36, 2)]);
    expect(chanceByWorth[0].chances).toEqual([1, 0, 0]);
  });

  it("is read from the futures that are complete so far", () => {
    const sofar = (count) => summariseStudy(model, parameters, spec, evaluated.slice(0, count));
    expect(sofar(2)).toMatchObject({ designs: [], leader: null, sentence: "No future has been solved yet." });
    expect(sofar(98)).toMatchObject({ finished: false, futures: { solved: 32, planned: 512 } });
    for (const count of [0, 3, 98])
      for (const { columns, rows } of studyTables(model, parameters, spec, evaluated.slice(0, count)))
        for (const row of rows) expect(row).toHaveLength(columns.length);
  });

  it("checks to the same again", () => expect(checkStudy(model, parameters, spec)).toEqual(spec));
});

it("finds the Sobol indices of Ishigami's function", async () => {
  const angle = (value) => Math.PI * (value / 500 - 1);
  const model = formulaModel(({ grant, price, leaves }) => {
    const [x, y, z] = [grant, price, leaves].map(angle);
    return { gain: Math.sin(x) + 7 * Math.sin(y) ** 2 + 0.1 * z ** 4 * Math.sin(x) };
  });
  const ranges = ["grant", "price", "leaves"].map((path) => ({ path, low: 0, high: 1000 }));
  const { importance } = (await study(model, { kind, ranges, metric: "gain" })).summary;
  const near = (values) => values.map((value) => expect.closeTo(value, 2));
  expect(importance.map(({ first }) => first)).toEqual(near([0.3139, 0.4424, 0]));
  expect(importance.map(({ total }) => total)).toEqual(near([0.5576, 0.4424, 0.2437]));
});

it("counts a future as failed if any of its designs is", async () => {
  const model = formulaModel(({ grant, price }) => {
    if (grant > 0 && price > 75) throw new Error("Too dear.");
    return grant;
  });
  const ranges = [{ path: "price", relative: true, low: 0, high: 2 }];
  const { summary } = await study(model, { kind, ranges, variants: [grantOf(1)], samples: 32 });
  expect(summary.futures).toEqual({ planned: 32, solved: 24, failed: 8 });
  expect(summary.sentence).toMatch(/8 futures failed and are left out\.$/);
});

it.each([
  [{ path: "price", low: 5, high: 5 }, "ranges.0.high: The range of Price must end above"],
  [{ path: "price", low: -1, high: 5 }, "ranges.0.low: Price must be"],
  [{ path: "prize", low: 1, high: 5 }, "Did you mean price?"],
  [{ path: "price", distribution: "triangular", low: 1, mode: 9, high: 5 }, "ranges.0.mode"],
  [{ path: "price", distribution: "beta" }, 'A distribution is "uniform"'],
])("refuses the range %j", (range, message) => {
  expect(() =>
    checkStudy(
      formulaModel(() => 0),
      {},
      { kind, ranges: [range] },
    ),
  ).toThrow(message);
});

it.each(models.map((model) => [model.id, model]))("suggests ranges that %s accepts", (_, model) => {
  const parameters = resolveParameters(model);
  const { ranges } = checkStudy(model, parameters, { kind, samples: 4 });
  expect(ranges.length).toBeGreaterThan(2);
  const [{ path }] = ranges;
  const calibrated = suggestRanges(model, parameters, new Map([[path, 0.01]]));
  expect(calibrated.find((found) => found.path === path)).toMatchObject({ usual: true, range: { sd: 0.01 } });
  const bars = checkStudy(model, parameters, { kind: "sensitivity", among: "assumptions" }).parameters;
  expect(bars.map((bar) => bar.path)).toEqual(expect.arrayContaining(ranges.map((range) => range.path)));
});
