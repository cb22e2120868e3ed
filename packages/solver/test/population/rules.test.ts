import { describe, expect, it } from "vitest";
import {
  attempt,
  convertChanges,
  convertScenario,
  createLocalContext,
  diffParameters,
  listParameters,
  models,
  pickModel,
  resolveParameters,
  schemaOf,
  solve,
  withoutNeutral,
} from "../../src";
import { compareDesigns } from "../../src/comparison";
import { singleOf, solveSupply, withPopulation } from "../../src/population";
import { checkStudy, runStudy, studyTables } from "../../src/studies";
import { figure, project, row, run, set, uniformCost } from "./harness";

const schema = schemaOf(project);
const investors = [
  row("Keen", "a", 10, { cost: 0.3 }),
  row("Near", "a", 30, { cost: 0.62 }),
  row("Far", "b", 20, { cost: 0.83 }),
];
const targeting = ["a", "b"].map((group) => ({ group, path: "grant", value: 0 }));

async function study(given, request) {
  const parameters = resolveParameters(project, given);
  const spec = checkStudy(project, parameters, request);
  const { summary, evaluated } = await runStudy(project, parameters, spec, async (values, slice) =>
    slice
      ? { metrics: [], outcomes: [], supply: await solveSupply(project, values, slice, createLocalContext()) }
      : solve(project, values),
  );
  return { ...summary, tables: studyTables(project, parameters, spec, evaluated) };
}

it("leaves an empty population out of what is hashed", () => {
  expect(withoutNeutral(schema, resolveParameters(project))).not.toHaveProperty("population");
});

it("applies the scenario, the variant, the row, the spread and the targeting in that order", async () => {
  const population = {
    investors: [
      row("Own", "a", 1, { grant: 0.1 }),
      row("Plain", "b", 1),
      row("Aimed", "c", 1, { grant: 0.1 }),
    ],
    spread: [{ path: "grant", distribution: "uniform", low: 2, high: 2, relative: true }],
    draws: 1,
    targeting: [{ group: "c", path: "grant", value: 0.7 }],
  };
  const { result } = await run(project, { grant: 0.9, population }, { grant: 0.3 });
  expect(result.investors.publicCost).toEqual([0.2, 0.6, 0.7]);
});

it("keeps a row's draws when other rows come", async () => {
  const drawn = async (rows) =>
    (
      await run(project, { population: { investors: rows, spread: [uniformCost], draws: 4 } })
    ).result.investors.gain.slice(-4);
  expect(await drawn([row("A", "", 1), row("B", "", 1)])).toEqual(await drawn([row("B", "", 1)]));
});

it.each([
  [{ investors: [row("A", "", -1)] }, "investors.0.count", /Count must be a number from 0/],
  [{ investors: [{ name: "A", cost: 1 }] }, "investors.0.cost", /among the row's changes/],
  [{ investors: [7] }, "investors.0", /must be an object/],
  [{ investors: [row("A", "", 0)] }, "investors", /nobody/],
  [
    { investors: [row("A", "", 1, { cots: 1 })] },
    "investors.0.changes.0.path",
    /A: cots: .*Did you mean cost/,
  ],
  [
    { investors: [row("A", "", 1, { cost: 11 })] },
    "investors.0.changes.0.value",
    /A: Cost must be .* not 11/,
  ],
  [{ investors: [row("A", "", 1, { seed: 2 })] }, "investors.0.changes.0.path", /cannot differ/],
  [{ investors: Array(10_001).fill({}) }, "investors", /10,000/],
  [
    { investors: Array(2000).fill({}), spread: [uniformCost] },
    "draws",
    /128,000 investors.*at most 50 draws/,
  ],
  [{ spread: [{ ...uniformCost, low: 2 }] }, "spread.0.high", /below the lowest/],
  [{ spread: [{ ...uniformCost, distribution: "normal" }] }, "spread.0.mean", /takes mean, sd/],
  [{ spread: [{ ...uniformCost, low: 20, high: 80 }] }, "spread.0.low", /outside what is allowed/],
  [{ spread: [uniformCost, uniformCost] }, "spread.1.path", /twice/],
  [{ investors, targeting: [{ group: "A ", path: "grant", value: 0 }] }, "targeting.0.group", /No investor/],
  [
    { investors, targeting: [{ group: "a", path: "grant", value: 3 }] },
    "targeting.0.value",
    /Grant \(a\) must be/,
  ],
])("refuses bad input at its path (%#)", (population, path, message) => {
  const [issue] = attempt(() => resolveParameters(project, { population })).issues;
  expect(issue).toEqual({ path: `population.${path}`, message: expect.stringMatching(message) });
});

it("names an investor who cannot be solved, and gives no total", async () => {
  const population = { investors: [...investors, row("Nothing", "", 1, { size: 0 })] };
  await expect(run(project, { population })).rejects.toThrow(/Nothing.*Size: 0/);
});

it("warns of a change that rows hide", async () => {
  const population = { investors: [...investors, row("Plain", "", 1)] };
  const [baseline, cheaper] = [
    await run(project, { population }),
    await run(project, { population }, { cost: 0.1 }),
  ];
  expect(compareDesigns(project, baseline, [cheaper]).effects[0].warnings).toEqual([
    "The change to Cost is hidden in 3 of the population's 4 rows, which keep their own value.",
  ]);
});

it("shows a targeted value as a lever, and a row's change by its name", () => {
  const values = resolveParameters(project, { population: { investors, targeting } });
  expect(listParameters(schema, values).filter(({ path }) => path.startsWith("population"))).toMatchObject([
    {
      path: "population.targeting.0.value",
      label: "Grant (a)",
      unit: "EUR",
      schema: { lever: true, maximum: 1 },
    },
    { label: "Grant (b)" },
  ]);
  const edited = resolveParameters(project, values, set({ "population.investors.1.changes.0.value": 0.7 }));
  expect(diffParameters(schema, values, edited)).toMatchObject([
    { label: "Cost (Near)", afterText: "0.7 EUR" },
  ]);
});

it("restates rows, spreads and targeting at a rate", () => {
  const farm = pickModel(models, "coppice-farm");
  const population = (rate) => ({
    investors: [row("A", "a", 5, { "coppice.plantingCost": 2000 * rate, "farm.labour": 400 })],
    spread: [
      { path: "coppice.reconversionCost", distribution: "normal", mean: 1000 * rate, sd: 100 * rate },
      {
        path: "price.logMean",
        distribution: "normal",
        mean: expect.closeTo(3.9 + Math.log(rate), 9),
        sd: 0.1,
      },
      { path: "coppice.plantingCost", distribution: "uniform", low: 0.9, high: 1.1, relative: true },
    ],
    draws: 4,
    targeting: [{ group: "a", path: "policy.plantingGrant", value: 500 * rate }],
  });
  const given = population(1);
  given.spread[1].mean = 3.9;
  const [values, conversion] = [resolveParameters(farm, { population: given }), { currency: "PLN", rate: 4 }];
  expect(convertScenario(farm, values, conversion).population).toEqual(population(4));
  const lever = "population.targeting.0.value";
  expect(convertChanges(schemaOf(farm), values, set({ [lever]: 700 }), conversion)).toEqual(
    set({ [lever]: 2800 }),
  );
});

it("lets targeting wait for its rows, and says that it is idle", async () => {
  const { result } = await run(project, { population: { targeting } });
  expect(result.diagnostics.warnings).toContainEqual({
    path: "population.targeting",
    message: expect.stringMatching(/no effect/),
  });
});

it("solves again only the investors whom a change reaches", async () => {
  const single = singleOf(project);
  const costs = [];
  const counting = withPopulation({
    ...single,
    run: (values, context) => costs.push(values.cost) && single.run(values, context),
  });
  const context = createLocalContext();
  for (const value of [0, 0.4])
    await solve(
      counting,
      resolveParameters(
        counting,
        { population: { investors, targeting } },
        set({ "population.targeting.1.value": value }),
      ),
      context,
    );
  expect(costs).toEqual([0.3, 0.62, 0.83, 0.83]);
});

describe("studies", () => {
  const given = { population: { investors, targeting } };

  it("seek the lowest grant for a group", async () => {
    const request = {
      kind: "seek",
      lever: "population.targeting.1.value",
      metric: "uptake",
      target: 30,
      scanPoints: 5,
    };
    expect((await study(given, request)).value).toBeCloseTo(0.33, 5);
  });

  it("find the best grant for each group within a budget", async () => {
    const levers = [0, 1].map((index) => ({
      path: `population.targeting.${index}.value`,
      values: [0, 0.15, 0.35],
    }));
    const { design } = (await study(given, { kind: "frontier", levers, budget: 14 })).bestUnderBudget;
    expect(design).toMatchObject({ uptake: 60, publicCost: expect.closeTo(40 * 0.15 + 20 * 0.35, 9) });
  });

  it("say when rows hide what they vary", async () => {
    const { sentence } = await study(given, { kind: "sweep", axes: [{ path: "grant", values: [0, 1] }] });
    expect(sentence).toMatch(/The change to Grant is hidden in every row/);
  });

  it("draw futures for a whole population", async () => {
    const variants = [{ name: "Grant", changes: set({ "population.targeting.0.value": 0.5 }) }];
    const ranges = [{ path: "size", low: 1, high: 2 }];
    const { designs } = await study(given, { kind: "robustness", ranges, variants, worth: 1, samples: 8 });
    expect(designs[1].meanNetBenefit).toBeCloseTo(30 - 40 * 0.5, 9);
  });

  it("trace the supply curve of the closed form", async () => {
    const population = { spread: [uniformCost], draws: 64 };
    const { levels, sentence } = await study(
      { population },
      { kind: "supply", lever: "grant", to: 0.5, steps: 5 },
    );
    for (const { level, uptake, moved, uniformCost, neededCost } of levels) {
      expect([uptake, moved, uniformCost]).toEqual(
        [0.5 + level, level, level * (0.5 + level)].map((value) => expect.closeTo(value, 9)),
      );
      expect(neededCost).toBeCloseTo(level ** 2 / 2, 2);
    }
    expect(sentence).toMatch(/could save at most 7[45](\.\d)?\s%/);
  });

  it("find each investor's threshold, within the group of a targeted lever", async () => {
    const { tables, levels } = await study(given, {
      kind: "supply",
      lever: "population.targeting.0.value",
      steps: 3,
    });
    expect(tables[1].rows.map((line) => line[3])).toEqual([null, expect.closeTo(0.12, 3), null]);
    expect(levels[2]).toMatchObject({ uptake: 40, uniformCost: 40, neededCost: expect.closeTo(3.6, 1) });
  });

  it("give no curve while an investor fails", async () => {
    const population = { investors: [...investors, row("Nothing", "", 1, { size: 0 })] };
    const { levels, failures } = await study({ population }, { kind: "supply", lever: "grant", steps: 2 });
    expect(levels).toEqual([]);
    expect(failures[0].error).toMatch(/Nothing/);
  });
});

it("has a region whose targeted grant buys uptake more cheaply than its flat one", async () => {
  const farm = pickModel(models, "coppice-farm");
  const { parameters, variants } = farm.examples.find(({ slug }) => slug === "region");
  const designs = [];
  const context = createLocalContext({ skipMethodError: true });
  for (const { name, changes } of [{ name: "Baseline", changes: [] }, ...variants]) {
    const values = resolveParameters(farm, parameters, [...changes, ...set({ "uncertainty.points": 31 })]);
    designs.push({ name, parameters: values, result: await solve(farm, values, context) });
  }
  const [flat, targeted] = compareDesigns(farm, designs[0], designs.slice(1)).effects;
  expect(designs[0].result.population.count).toBe(4000);
  expect(figure(designs[0], "uptake")).toBeGreaterThan(0);
  expect(targeted.costPerUnit).toBeLessThan(flat.costPerUnit);
}, 120_000);
