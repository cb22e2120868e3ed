import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { metricOf, solve } from "../../src/contract";
import { riskAdjustedNpv } from "../../src/models/risk-adjusted-npv";
import { windPortfolio } from "../../src/models/wind-portfolio";
import { expectedPoints, nextPoints, studyTables, summariseStudy } from "../../src/studies";
import { toyModel } from "../toy-model";
import { formulaModel, study } from "./formula-model";

const request = (more) => ({ kind: "seek", lever: "grant", metric: "uptake", target: 20, ...more });
const seek = async (formula, more = {}) =>
  (
    await study(
      formulaModel(({ grant }) => formula(grant)),
      request(more),
    )
  ).summary;

function fail() {
  throw new Error("No convergence.");
}

function expectJustAbove(value, truth, range = 100) {
  expect(value - truth).toBeGreaterThanOrEqual(-1e-8);
  expect(value - truth).toBeLessThanOrEqual(1e-6 * range);
}

describe("against answers known otherwise", () => {
  it("finds the plantation's break-even grant", async () => {
    const asked = { lever: "policy.plantingGrant", from: 0, to: 3000, metric: "npv", target: 0 };
    const { summary, parameters } = await study(riskAdjustedNpv, request(asked));
    const { value } = metricOf(await solve(riskAdjustedNpv, parameters), "breakEvenGrant");
    expect(value).toBeCloseTo(491.88, 2);
    expectJustAbove(summary.value, value, 3000);
    const byUptake = await study(riskAdjustedNpv, request({ ...asked, metric: "uptake", target: 1 }));
    expectJustAbove(byUptake.summary.value, value, 3000);
  });

  it("finds the wind farm's break-even tariff", async () => {
    const asked = {
      lever: "countries.0.tariff",
      from: 80,
      to: 100,
      metric: "farmValue",
      target: 80e6,
      scanPoints: 5,
    };
    const { summary, parameters } = await study(windPortfolio, request(asked), {
      paths: 1,
      months: 1,
      startMonth: 1,
    });
    const { value } = metricOf(await solve(windPortfolio, parameters), "breakEvenTariff");
    expect(value).toBeCloseTo(89.52, 2);
    expectJustAbove(summary.value, value, 20);
  });

  it("finds the rebate at which like households all buy", async () => {
    const changes = [{ path: "benefit", value: { kind: "fixed", amount: 612.345 } }];
    const asked = request({ lever: "policy.rebate", target: 1, changes, scanPoints: 5 });
    const { summary } = await study(toyModel, asked, { batches: 1 });
    expectJustAbove(summary.value, 800 - 612.345, 800);
    expect(summary.changes).toEqual([...changes, { path: "policy.rebate", value: summary.value }]);
    expect(summary.sentence).toMatch(/is 187.66 EUR. There the result jumps from 0 % to 100 %.$/);
  });

  it("finds any step, line or curve to a millionth of the range", async () => {
    const shapes = [
      (x) => (x >= 0 ? 20 : 10),
      (x) => 20 + x,
      (x) => 20 * Math.exp(x / 10),
      (x) => 20 + Math.cbrt(x),
    ];
    const property = async (root, shape) => {
      const { value, bracket, done } = await seek((grant) => shape(grant - root));
      expectJustAbove(value, root);
      expect(bracket.high.at - bracket.low.at).toBeLessThanOrEqual(1e-4);
      expect(done).toBeLessThanOrEqual(21 + 26);
    };
    const roots = fc.integer({ min: 1, max: 10 ** 8 }).map((count) => count / 10 ** 6);
    await fc.assert(fc.asyncProperty(roots, fc.constantFrom(...shapes), property), { seed: 1, numRuns: 40 });
  });

  it("finds the lowest whole number", async () => {
    for (const shape of [(x) => (x >= 0 ? 20 : 0), (x) => 20.5 + x]) {
      for (const root of [1, 50, 51, 437, 1000]) {
        const { summary } = await study(
          formulaModel(({ term }) => shape(term - root)),
          request({ lever: "term" }),
        );
        expect([summary.bracket.low.at, summary.value]).toEqual([root - 1, root]);
      }
    }
  });
});

it("ends a straight response in one round, on a round answer", async () => {
  const summary = await seek((grant) => grant / 1.6);
  expect(summary).toMatchObject({ value: 32, done: 21 + 2, expected: 21 + 2, achieved: { value: 20 } });
  expect(summary.sentence).toBe(
    "The lowest value of grant that brings area planted to 20 ha or more is 32 EUR/ha.",
  );
});

it("never words the answer as a value that falls short", async () => {
  expect((await seek((grant) => (grant >= 41.2344 ? 20 : 0))).sentence).toContain("is 41.235 EUR/ha");
  expect((await seek((grant) => (grant >= 41 ? 20 : 0))).sentence).toContain("is 41 EUR/ha");
});

it("reports the first crossing of several, and the others", async () => {
  const summary = await seek((grant) => ((grant >= 12 && grant < 33) || grant >= 71 ? 20 : 10));
  expectJustAbove(summary.value, 12);
  expect(summary.crossings).toEqual([
    { from: 30, to: 35, reaches: false },
    { from: 70, to: 75, reaches: true },
  ]);
  expect(summary.sentence).toContain("lost between 30 EUR/ha and 35 EUR/ha, and met again by 75 EUR/ha");
});

describe("a metric that starts above the target", () => {
  it("has reached it already unless it falls", async () => {
    for (const formula of [(grant) => 25 + grant, () => 25])
      expect(await seek(formula)).toMatchObject({ status: "reached-at-start", value: 0, bracket: null });
  });

  it("is followed down to it", async () => {
    expect(await seek((grant) => 53 - grant)).toMatchObject({ direction: "at-most", value: 33 });
  });

  it("obeys a direction that is given", async () => {
    expect(await seek((grant) => 53 - grant, { direction: "at-least" })).toMatchObject({
      status: "reached-at-start",
      crossings: [{ from: 30, to: 35, reaches: false }],
    });
    expect((await seek((grant) => 25 + grant, { direction: "at-most" })).status).toBe("out-of-reach");
  });
});

it("finds where a wait exists and is short enough", async () => {
  const formula = (grant) => ({ meanWait: grant < 22 ? null : 3 - Math.floor(grant / 41) });
  expectJustAbove((await seek(formula, { metric: "meanWait", target: 2 })).value, 41);
  expectJustAbove((await seek(formula, { metric: "meanWait", target: 4, direction: "at-most" })).value, 22);
});

it("gives the closest value when the target is out of reach", async () => {
  const summary = await seek((grant) => Math.min(grant, 15));
  expect(summary).toMatchObject({
    status: "out-of-reach",
    value: null,
    closest: { at: 15, value: 15 },
    done: 21,
  });
  expect(summary.sentence).toContain("The closest is 15 ha, at 15 EUR/ha.");
  expect(await seek(() => null)).toMatchObject({ status: "out-of-reach", closest: null });
});

describe("failing points", () => {
  it("do not move the answer when they lie beside it", async () => {
    const summary = await seek((grant) =>
      grant === 35 || (grant > 36 && grant < 37) ? fail() : grant >= 32 ? 20 : 0,
    );
    expectJustAbove(summary.value, 32);
    expect(summary.failures[0].error).toBe("No convergence.");
  });

  it("are named when they bound it", async () => {
    const summary = await seek((grant) => (grant < 13 ? fail() : 20));
    expectJustAbove(summary.value, 13);
    expect(summary.sentence).toContain("Just below it, the model could not be solved.");
  });
});

it("resumes from any stored part, in any order", async () => {
  const model = formulaModel(({ grant }) => (grant >= Math.PI ? 20 : 0));
  const { summary, spec, parameters, evaluated } = await study(model, request());
  for (let count = 0; count < evaluated.length; count++) {
    const stored = JSON.parse(JSON.stringify(evaluated.slice(0, count))).reverse();
    expect(nextPoints(model, parameters, spec, stored)[0]).toEqual(evaluated[count].changes);
    expect(summariseStudy(model, parameters, spec, stored)).toMatchObject({
      status: "searching",
      done: count,
    });
    expect(Math.abs(expectedPoints(model, parameters, spec, stored) - summary.done)).toBeLessThanOrEqual(4);
  }
  expect(studyTables(model, parameters, spec, evaluated)[0].rows).toHaveLength(summary.done);
});
