import { templates } from "@hedgerow/language/templates";
import { normalCdf } from "@hedgerow/stochastic/statistics";
import { describe, expect, it } from "vitest";
import { createLocalContext, metricOf, models, pickModel, resolveParameters, solve } from "../../src";
import { bruteForce, keysOf, randomModel } from "./brute-force";
import { distance, figures, fixture, run, textOf } from "./harness";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const simulated = { numerics: { method: "simulation" } };

describe("the grid against brute force", () => {
  it("agrees to rounding on random models whose only chance is in regimes", async () => {
    for (const seed of seeds(60)) {
      const model = randomModel(seed, 0);
      const truth = bruteForce(model);
      const gain = truth.privateValue - bruteForce(model, () => false).privateValue;
      const hurried = bruteForce(model, (step, from, to) => step === 0 || from > 0 || !to);
      const expected = { ...truth, gain, valueOfWaiting: truth.privateValue - hurried.privateValue };
      const found = await figures(textOf(keysOf(model)));
      for (const [key, value] of Object.entries(expected)) {
        if (value === null) expect(found[key], `${key} of model ${seed}`).toBeNull();
        else expect(found[key], `${key} of model ${seed}`).toBeCloseTo(value, 9);
      }
    }
  });

  it.each(seeds(6))(
    "agrees on random model %i with a price, within the brute force's cells",
    async (seed) => {
      const model = randomModel(100 + seed, 0.3);
      const truth = bruteForce(model);
      const found = await figures(textOf(keysOf(model)));
      expect(Math.abs(found.privateValue! - truth.privateValue)).toBeLessThan(0.015);
      expect(Math.abs(found.publicCost! - truth.publicCost)).toBeLessThan(0.03);
      expect(Math.abs(found.uptake! - truth.uptake)).toBeLessThan(0.02);
      expect(Math.abs(found.investmentChance! - truth.investmentChance)).toBeLessThan(0.01);
    },
  );
});

describe("the grid against simulation", () => {
  const heatPump = templates.find(({ slug }) => slug === "heat-pump")!.text;
  it.each([
    ["the solar park with a floor", fixture("solar-park"), { scheme: "floor", level: 55 }],
    ["the put", fixture("american-put"), {}],
    ["the heat pump, which has two prices", heatPump, {}],
  ])("agrees on %s", async (_, text, given) => {
    const grid = await figures(text, given);
    const { value, standardError, samples } = await run(text, { ...given, ...simulated });
    for (const key of ["privateValue", "publicCost", "valueOfWaiting"])
      expect(Math.abs(value[key]! - grid[key]!), key).toBeLessThanOrEqual(3.5 * standardError[key]! + 1e-9);
    // A fitted threshold is a little off, which costs almost no value but moves uptake.
    expect(Math.abs(value.investmentChance! - grid.investmentChance!)).toBeLessThan(0.03);
    expect(samples!.values.uptake).toHaveLength(10_000);
  });
});

describe("the error of the method", () => {
  it.each([
    ["solar-park", { scheme: "floor", level: 55 }],
    ["solar-park", { aversion: 0.000003, grant: 0.1 }],
    ["one-plot", { grant: 300 }],
    ["american-put", {}],
  ])("covers the distance to a much finer grid for %s with %j", async (name, given) => {
    const { value, methodError } = await run(fixture(name), given);
    const finer = await figures(fixture(name), { ...given, numerics: { fineness: 5 } });
    for (const key of ["privateValue", "publicCost", "uptake", "meanWait"]) {
      expect(Math.abs(value[key]! - finer[key]!), key).toBeLessThanOrEqual(methodError[key]!);
      expect(methodError[key], key).toBeLessThanOrEqual(0.02 * value[key]!);
    }
  });
});

describe("the written farm", () => {
  it("has the built-in's gain, which counts years from 1", async () => {
    const farm = pickModel(models, "coppice-farm");
    const values = resolveParameters(farm, {
      price: { multiplier: 0.75 },
      farm: { plots: [10] },
      uncertainty: { kind: "grid", points: 401 },
    });
    const builtIn = await solve(farm, values, { ...createLocalContext(), skipMethodError: true });
    const written = await figures(fixture("farm-plan"));
    expect(distance(written.gain!, 1.0387 * metricOf(builtIn, "gain").value!)).toBeLessThan(0.005);
    expect(distance(written.uptake!, metricOf(builtIn, "uptake").value!)).toBeLessThan(0.05);
  });
});

const gbm = (start: number, drift: number, volatility: number) => ({
  process: "gbm",
  start,
  drift,
  volatility,
});
const thresholdOf = ({ decisions }: Awaited<ReturnType<typeof run>>, state: string) =>
  decisions!.states.find(({ key }) => key === state)!.slices[0]!.regions![0]!.to!;

describe("the literature", () => {
  // A decision that is open only at steps has its threshold nearer by this factor: the usual continuity correction.
  const shift = (volatility: number, stepsPerYear: number) =>
    Math.exp((0.5826 * volatility) / Math.sqrt(stepsPerYear));

  it("has the value and threshold of Dixit and Pindyck (1994)", async () => {
    const result = await run(
      textOf({
        ...{
          years: 100,
          stepsPerYear: 12,
          discountRate: "exp(0.04) - 1",
          uncertain: { worth: gbm(1, 0, 0.2) },
        },
        states: { idle: {}, built: {} },
        moves: { build: { from: "idle", to: "built", cash: "worth - 1", uptake: 1 } },
      }),
    );
    expect(distance(result.value.privateValue!, 0.25)).toBeLessThan(0.003);
    expect(distance(thresholdOf(result, "idle") * shift(0.2, 12), 2)).toBeLessThan(0.003);
  });

  it("has the thresholds of entry and exit of Dixit (1989)", async () => {
    const result = await run(
      textOf({
        ...{
          years: 200,
          stepsPerYear: 6,
          discountRate: "exp(0.025) - 1",
          uncertain: { price: gbm(1.1, 0, 0.1) },
        },
        states: { idle: {}, active: { cash: "price - 1" } },
        moves: {
          enter: { from: "idle", to: "active", cash: -4, uptake: 1 },
          leave: { from: "active", to: "idle" },
        },
      }),
    );
    expect(distance(thresholdOf(result, "idle") * shift(0.1, 6), 1.4667)).toBeLessThan(0.003);
    expect(distance(thresholdOf(result, "active") / shift(0.1, 6), 0.7657)).toBeLessThan(0.003);
  });

  it.each([-1, -0.95, -0.4, 0, 0.5, 0.99, 1])(
    "has Margrabe's (1978) exchange at a correlation of %d",
    async (value) => {
      const spread = Math.sqrt(2 * (0.3 ** 2 + 0.2 ** 2 - 2 * value * 0.3 * 0.2));
      const score = Math.log(100 / 95) / spread + spread / 2;
      const truth = 100 * normalCdf(score) - 95 * normalCdf(score - spread);
      const market = {
        ...{
          years: 2,
          discountRate: "exp(0.05) - 1",
          uncertain: { a: gbm(100, 0.05, 0.3), b: gbm(95, 0.05, 0.2) },
        },
        correlations: [{ between: ["a", "b"], value }],
      };
      const swap = { from: "held", to: "done", when: "year == 2", cash: "a - b", uptake: 1 };
      const byMove = await figures(textOf({ ...market, states: { held: {}, done: {} }, moves: { swap } }));
      const byFinal = await figures(
        textOf({ ...market, stepsPerYear: 6, states: { held: { final: "max(a - b, 0)" } } }),
      );
      expect(distance(byMove.privateValue!, truth)).toBeLessThan(3e-4);
      expect(distance(byFinal.privateValue!, truth)).toBeLessThan(3e-4);
      expect(
        distance(byMove.uptake!, normalCdf((Math.log(100 / 95) - (0.3 ** 2 - 0.2 ** 2)) / spread)),
      ).toBeLessThan(3e-3);
    },
  );

  it.each([-1, 0.6, 1])(
    "has the law of two levels that revert unequally, at a correlation of %d",
    async (value) => {
      const covariance = (decay: number) => -Math.expm1(-decay * 5) / decay;
      const spread = Math.sqrt(4 * covariance(0.2) + 9 * covariance(1.6) - 2 * value * 6 * covariance(0.9));
      const level = (reversion: number, volatility: number) => ({
        process: "ou",
        start: 0,
        mean: 0,
        reversion,
        volatility,
      });
      const { value: found, methodError } = await run(
        textOf({
          ...{ years: 5, stepsPerYear: 2, uncertain: { a: level(0.1, 2), b: level(0.8, 3) } },
          correlations: [{ between: ["a", "b"], value }],
          states: { held: { final: "max(a - b, 0)" } },
        }),
      );
      const truth = spread / Math.sqrt(2 * Math.PI);
      expect(distance(found.privateValue!, truth)).toBeLessThan(1e-3);
      expect(Math.abs(found.privateValue! - truth)).toBeLessThan(methodError.privateValue!);
    },
  );

  it.each([1e-12, 0.001, 0.05, 0.3, 1])(
    "takes half the variance times a risk aversion of %d off a normal outcome",
    async (riskAversion) => {
      const found = await figures(
        textOf({
          ...{ years: 4, discountRate: 0.05, riskAversion },
          uncertain: { level: { process: "ou", start: 1e6, mean: 0, reversion: 0, volatility: 10 } },
          states: { held: { final: "level" } },
        }),
      );
      const discount = 1.05 ** -4;
      expect(found.privateValue).toBeCloseTo(1e6 * discount - (riskAversion * 400 * discount ** 2) / 2, 2);
    },
  );

  it("simulates six processes: a put on their geometric mean is a put on one, which the grid solves", async () => {
    const names = ["a", "b", "c", "d", "e", "f"];
    const put = (underlying: string) => ({
      ...{ years: 2, stepsPerYear: 3, discountRate: 0.06, states: { held: {}, used: {} } },
      moves: { sell: { from: "held", to: "used", cash: `100 - ${underlying}`, uptake: 1 } },
    });
    const volatility = (0.4 * Math.sqrt(6 + 2 * 0.5)) / 6;
    const one = gbm(100, 0.1 - 0.4 ** 2 / 2 + volatility ** 2 / 2, volatility);
    const grid = await figures(textOf({ ...put("mean"), uncertain: { mean: one } }));
    const { value, standardError } = await run(
      textOf({
        ...put(`(${names.join(" * ")}) ^ (1 / 6)`),
        uncertain: Object.fromEntries(names.map((name) => [name, gbm(100, 0.1, 0.4)])),
        correlations: [{ between: ["b", "e"], value: 0.5 }],
      }),
      { numerics: { paths: 20_000 } },
    );
    expect(Math.abs(value.privateValue! - grid.privateValue!)).toBeLessThan(3 * standardError.privateValue!);
  });
});
