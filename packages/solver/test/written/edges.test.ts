import { normalCdf } from "@hedgerow/stochastic/statistics";
import { describe, expect, it } from "vitest";
import {
  compileModel,
  createLocalContext,
  InputError,
  LimitError,
  refuseTooMuchWork,
  resolveParameters,
} from "../../src";
import { distance, figures, run, textOf } from "./harness";

const price = { process: "gbm", start: 50, drift: 0, volatility: 0.2 };
const level = { process: "ou", start: 0, mean: 0, reversion: 0, volatility: 1 };
const twoStates = { idle: {}, done: {} };
const leave = (keys: object) => ({ go: { from: "idle", to: "done", uptake: 1, ...keys } });
const failure = (keys: object, given = {}) =>
  run(textOf(keys), given).then(
    () => expect.fail("It was solved."),
    (error) => error,
  );

describe("one step", () => {
  it("makes no move when indifferent, even where only an expectation says so", async () => {
    const states = { idle: { final: "price" }, done: {} };
    const found = await figures(
      textOf({ years: 20, uncertain: { price }, states, moves: leave({ cash: "price" }) }),
    );
    expect(found).toMatchObject({ uptake: 0, meanWait: null, investmentChance: 0 });
    expect(found.privateValue).toBeCloseTo(50, 6);
  });

  it("takes the first of equal moves, and the first of equal choices", async () => {
    const go = { from: "idle", to: "done", when: "year == 0", cash: 0.3 };
    const moves = {
      a: { ...go, choose: { size: [2, 3] }, uptake: "size" },
      b: { ...go, cash: "0.1 + 0.2", uptake: 7 },
    };
    expect((await figures(textOf({ states: twoStates, moves }))).uptake).toBe(2);
  });

  it.each([
    "year == 0.3",
    "age == 0.1 * 3",
    "year - 0.2 == 0.1",
    "floor(year * 10 + 0.7 - 0.7) == 3",
    "clock == 0.3",
  ])("holds %s in step 3 of 10 alone", async (when) => {
    const states = { idle: { next: { clock: "clock + 0.1" } }, done: {} };
    const keys = { stepsPerYear: 10, memory: { clock: 0 }, states, moves: leave({ when, cash: 1 }) };
    expect((await figures(textOf(keys))).meanWait).toBeCloseTo(0.3, 12);
  });

  it("sets all memory at once, shows a move the old, and pays final in the last step only", async () => {
    const found = await figures(
      textOf({
        ...{ years: 2, memory: { a: 1, b: 10 }, tallies: { seen: {} } },
        parameters: { bonus: { default: [100, 200] } },
        states: {
          idle: {
            cash: "a + at(bonus, year + 1)",
            final: "1000 * a",
            next: { a: "b", b: "a" },
            mustMove: "year == 2",
          },
        },
        moves: {
          swap: { from: "idle", when: "year == 2", set: { a: "b", b: "a" }, tally: { seen: "a + age" } },
        },
      }),
    );
    expect(found).toMatchObject({ privateValue: 1 + 10 + 400 + 10_000, seen: 3, gain: null });
  });

  it("places a jump at a price between the grid's points, in when and in if", async () => {
    const chance = normalCdf((Math.log(50 / 61.3) - 0.06) / Math.sqrt(0.12));
    const market = { years: 3, uncertain: { price } };
    const byWhen = await figures(
      textOf({ ...market, states: twoStates, moves: leave({ when: "year == 3 and price > 61.3", cash: 1 }) }),
    );
    const byIf = await figures(
      textOf({ ...market, years: 4, states: { idle: { support: "if(year == 3 and price > 61.3, 1, 0)" } } }),
    );
    for (const found of [byWhen.uptake, byWhen.privateValue, byIf.publicCost, byIf.privateValue])
      expect(distance(found!, chance)).toBeLessThan(5e-4);
  });

  it("sees the start price exactly", async () => {
    const keys = { uncertain: { price: { ...price, start: 55 } }, states: twoStates };
    expect(
      (await figures(textOf({ ...keys, moves: leave({ when: "price == 55", cash: 1 }) }))).uptake,
    ).toBeCloseTo(1, 9);
  });

  it("warns where risk aversion meets a loss without bound", async () => {
    const { diagnostics } = await run(
      textOf({ years: 10, riskAversion: 0.01, uncertain: { price }, states: { idle: { cash: "-price" } } }),
    );
    expect(diagnostics.warnings[0]!.message).toContain("may have no bound");
  });
});

describe("arithmetic without an answer", () => {
  it("is no error in a branch that is not taken, or in a move that is closed", async () => {
    const states = { idle: { cash: "if(level > 0, sqrt(level), 0) + if(year > 0, 1 / year, 0)" }, done: {} };
    const moves = leave({
      when: "year > 0 and 1 / year < 2 and level > 1 and ln(level) > 0",
      cash: "ln(level) / year",
    });
    for (const method of ["grid", "simulation"])
      expect(
        (
          await run(textOf({ years: 3, uncertain: { level }, states, moves }), {
            numerics: { method, paths: 500 },
          })
        ).value.uptake,
      ).toBeGreaterThan(0);
  });

  it("names the formula, the year, the state and the values", async () => {
    const keys = { years: 4, formulas: { share: "6 / (3 - stock)" }, memory: { stock: 1 } };
    const error = await failure({
      ...keys,
      states: { idle: { cash: "share", next: { stock: "stock + 1" } } },
    });
    expect(error).toBeInstanceOf(InputError);
    expect(error.issues).toEqual([
      {
        path: "formulas.share",
        message:
          'In year 2, in the state idle with stock = 3, the formula "6 / (3 - stock)" divides 6 by zero.',
        line: 10,
        column: expect.any(Number),
      },
    ]);
    expect(
      (await failure({ years: 2, uncertain: { level }, states: { idle: { final: "ln(level)" } } })).message,
    ).toMatch(
      /year 2, in the state idle with level = -[\d.]+, the formula "ln\(level\)" takes the logarithm of -/,
    );
  });

  it("names a state that must move and cannot", async () => {
    const keys = { years: 2, uncertain: { price }, states: { idle: { mustMove: "year == 1" }, done: {} } };
    expect((await failure({ ...keys, moves: leave({ when: "year == 2" }) })).message).toMatch(
      /year 1, in the state idle.*none is open/,
    );
    expect((await failure({ ...keys, moves: leave({ when: "price > 40" }) })).message).toMatch(
      /with price = .*none is open/,
    );
  });
});

describe("plans", () => {
  const farm = (more: object) => ({
    ...{ years: 2, memory: { area: 0 } },
    plans: {
      margin: {
        activities: ["wheat"],
        maximise: "3 * wheat",
        subjectTo: { land: "wheat + area <= 10", contract: "wheat >= 4" },
      },
    },
    states: { idle: { cash: "margin" }, done: { cash: "margin" } },
    moves: leave({
      choose: { size: [5, 8] },
      set: { area: "size" },
      cash: "100 * size",
      uptake: "size",
      when: "year == 1",
    }),
    ...more,
  });

  it("are never made infeasible by a move, and give activities and shadow prices by year", async () => {
    const { value, line } = await run(textOf(farm({})));
    expect(value).toMatchObject({ uptake: 5, privateValue: 30 + 15 + 500 });
    expect([line("activity_wheat"), line("shadowPrice_margin_land")]).toEqual([
      [10, 5],
      [3, 3],
    ]);
  });

  it("name the state and the rules where that cannot be avoided, or where they are unbounded", async () => {
    const trapped = farm({ states: { idle: { cash: "margin", next: { area: "area + 7" } } }, moves: {} });
    expect((await failure(trapped)).message).toMatch(
      /year 1, in the state idle.*plan margin, which is infeasible.*land and contract/,
    );
    const open = farm({
      plans: {
        margin: { activities: ["wheat"], maximise: "wheat", subjectTo: { contract: "wheat >= area" } },
      },
    });
    expect((await failure(open)).message).toMatch(
      /state (idle|done).*plan margin, which is unbounded.*contract.*wheat/,
    );
  });

  it("follow a price in their objective", async () => {
    const plans = {
      margin: { activities: ["a", "b"], maximise: "level * a", subjectTo: { land: "a + b == 2" } },
    };
    const { value, line } = await run(
      textOf({
        years: 2,
        uncertain: { level: { ...level, start: 0.3 } },
        plans,
        states: { idle: { cash: "margin" } },
      }),
    );
    const call = 0.3 * normalCdf(0.3) + Math.exp(-0.045) / Math.sqrt(2 * Math.PI);
    expect(value.privateValue).toBeCloseTo(0.6 + 2 * call, 3);
    expect(line("activity_a")[1]).toBeCloseTo(2 * normalCdf(0.3), 3);
  });
});

describe("a model that is too large", () => {
  it("is refused with its cause", async () => {
    const doubling = {
      ...{
        years: 60,
        memory: { stock: 0 },
        states: { idle: { final: "stock", next: { stock: "2 * stock" } } },
      },
      moves: { add: { from: "idle", set: { stock: "stock + 1" } } },
    };
    const [states, steps] = [
      await failure(doubling),
      await failure({ years: 1000, stepsPerYear: 365, states: { idle: {} } }),
    ];
    expect(states).toBeInstanceOf(LimitError);
    expect(states.message).toMatch(/states of a written model.*the memory stock/);
    expect(steps.message).toMatch(/steps of a written model.*stepsPerYear/);

    const model = compileModel(
      textOf({
        years: 100,
        stepsPerYear: 365,
        uncertain: { price, level },
        states: { idle: { cash: "price * level" } },
      }),
    );
    expect(() => refuseTooMuchWork(model, resolveParameters(model))).toThrow(
      /36,500 steps.*2 random processes.*steps weigh most/,
    );
  });
});

describe("a root", () => {
  /** E[max(Z - k, 0) ^ power] by Simpson's rule, after a substitution that makes it smooth. */
  const moment = (k: number, power: number) => {
    const parts = 4000;
    const at = (u: number) => 4 * u ** (3 + 4 * power) * Math.exp(-((k + u ** 4) ** 2) / 2);
    let sum = 0;
    for (let part = 1; part < parts; part++) sum += (part % 2 ? 4 : 2) * at((2 * part) / parts);
    return (sum * 2) / parts / 3 / Math.sqrt(2 * Math.PI);
  };

  it.each([
    ["if(x > 0, sqrt(x), 0)", 0, 0.5, 1e-4],
    ["sqrt(max(x - 0.43, 0))", 0.43, 0.5, 1e-4],
    ["if(x < 0.7, sqrt(0.7 - x), 0)", -0.7, 0.5, 1e-4],
    ["max(x - 0.2, 0) ^ 0.3", 0.2, 0.3, 1e-3],
  ])("is summed closely in %s, as income and as support", async (formula, k, power, within) => {
    const moves = leave({ when: "year == 1", support: formula });
    const { value, methodError } = await run(textOf({ uncertain: { x: level }, states: twoStates, moves }));
    for (const key of ["privateValue", "publicCost"]) {
      expect(distance(value[key], moment(k, power)), key).toBeLessThan(within);
      expect(Math.abs(value[key] - moment(k, power)), key).toBeLessThan(methodError[key]);
    }
  });
});

it("gives one investor of many the same means, without the spreads and the map", async () => {
  const text = textOf({
    years: 3,
    uncertain: { price },
    states: twoStates,
    moves: leave({ cash: "price - 50" }),
  });
  const [whole, lean] = [await run(text), await run(text, {}, { ...createLocalContext(), totalsOnly: true })];
  expect(lean.metrics).toEqual(whole.metrics);
  expect(lean.series).toEqual(whole.series.slice(0, 4));
  expect(lean.decisions).toBeUndefined();
});
