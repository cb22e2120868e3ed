import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadHighs, Programme, solveWith } from "../../../src/programme";
import { openPlan } from "../../../src/written/plans";

const highs = await loadHighs();
const rule = (coefficients, sense, bound) => ({ coefficients, sense, bound });
const columns = (points) => points[0].map((_, index) => Float64Array.from(points, (point) => point[index]));
const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

function solveAlone(objective, rules) {
  const programme = new Programme("maximise");
  const variables = objective.map((value) => programme.variable({ objective: value }));
  for (const { coefficients, sense, bound } of rules) {
    const bounds = { "<=": { atMost: bound }, ">=": { atLeast: bound }, "==": { equals: bound } }[sense];
    programme.constrain(
      coefficients.map((value, index) => [value, variables[index]]),
      bounds,
    );
  }
  return solveWith(highs, programme);
}

function solved(plan, objectives, count) {
  const solution = plan.solve(objectives, count);
  const row = () => new Float64Array(count);
  return {
    value: solution.value(row()),
    levels: objectives.map((_, activity) => solution.level(activity, row())),
    shadowPrices: plan.rules.map((_, rule) => solution.shadowPrice(rule, row())),
  };
}

describe("a plan", () => {
  const workshop = [rule([1, 0], "<=", 4), rule([0, 2], "<=", 12), rule([3, 2], "<=", 18)];

  it("gives the levels and shadow prices of the corner where two rules meet", () => {
    const { value, levels, shadowPrices } = solved(openPlan(highs, 2, workshop), columns([[3, 5]]), 1);
    expect(value[0]).toBeCloseTo(36, 10);
    expect(levels.map(([level]) => level)).toEqual([2, 6]);
    // They solve 3 y₃ = 3 and 2 y₂ + 2 y₃ = 5.
    expect(shadowPrices.map(([price]) => price)).toEqual(
      [0, 1.5, 1].map((price) => expect.closeTo(price, 10)),
    );
  });

  it("asks HiGHS once for each corner, however many objectives there are", () => {
    const plan = openPlan(highs, 2, workshop);
    const points = Array.from({ length: 5000 }, (_, index) => [Math.cos(index), Math.sin(index)]);
    const { value } = solved(plan, columns(points), points.length);
    const corners = [
      [0, 0],
      [4, 0],
      [4, 3],
      [2, 6],
      [0, 6],
    ];
    const errors = points.map(
      (point, index) => value[index] - Math.max(...corners.map((corner) => dot(corner, point))),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-12);
    expect(plan.solves).toBe(corners.length);
  });

  it.each([1e-12, 1e18])("solves in units of %d", (unit) => {
    const rules = workshop.map((one) =>
      rule(
        one.coefficients.map((value) => value * unit),
        one.sense,
        one.bound * unit,
      ),
    );
    const { value } = solved(openPlan(highs, 2, rules), columns([[3 * unit, 5 * unit]]), 1);
    expect(value[0] / unit).toBeCloseTo(36, 9);
  });

  it("names only the rules that clash", () => {
    expect(openPlan(highs, 2, [workshop[0], workshop[1], rule([0, 1], ">=", 7)]).conflict).toEqual([1, 2]);
    expect(openPlan(highs, 2, [workshop[0], rule([0, 0], "<=", -1)]).conflict).toEqual([1]);
  });

  it("gives NaN where it is unbounded, and names what can grow", () => {
    const plan = openPlan(highs, 2, [workshop[0]]);
    const { value } = solved(
      plan,
      columns([
        [1, -1],
        [1, 1],
        [1, 2],
        [Number.NaN, 0],
      ]),
      4,
    );
    expect([...value]).toEqual([4, Number.NaN, Number.NaN, Number.NaN]);
    expect(plan.solves).toBe(2);
    expect(plan.unbounded([1, 1])).toEqual([1]);
    expect([...solved(openPlan(highs, 1, []), columns([[-1], [1]]), 2).value]).toEqual([0, Number.NaN]);
  });

  it("agrees with HiGHS point by point, and its shadow prices solve the dual", () => {
    // Small whole numbers make many of the plans degenerate.
    const row = fc.array(fc.integer({ min: -2, max: 4 }), { minLength: 4, maxLength: 4 });
    const rules = fc.array(
      fc.record({
        coefficients: row,
        sense: fc.constantFrom("<=", "<=", "<=", ">=", "=="),
        bound: fc.integer({ min: -1, max: 8 }),
      }),
      { minLength: 1, maxLength: 5 },
    );
    const seen = new Set();
    const agrees = (rules, points) => {
      const plan = openPlan(highs, 4, rules);
      expect("conflict" in plan).toBe(solveAlone([0, 0, 0, 0], rules).status === "infeasible");
      if ("conflict" in plan) {
        seen.add("infeasible");
        expect(
          solveAlone(
            [0, 0, 0, 0],
            plan.conflict.map((index) => rules[index]),
          ).status,
        ).toBe("infeasible");
        return;
      }
      const { value, levels, shadowPrices } = solved(plan, columns(points), points.length);
      for (const [point, objective] of points.entries()) {
        const alone = solveAlone(objective, rules);
        seen.add(alone.status);
        if (alone.status !== "optimal") {
          expect(value[point]).toBeNaN();
          continue;
        }
        const prices = shadowPrices.map((column) => column[point]);
        expect(value[point]).toBeCloseTo(alone.objective, 7);
        expect(
          dot(
            objective,
            levels.map((column) => column[point]),
          ),
        ).toBeCloseTo(alone.objective, 7);
        expect(
          dot(
            prices,
            rules.map(({ bound }) => bound),
          ),
        ).toBeCloseTo(alone.objective, 7);
        for (const [activity, margin] of objective.entries())
          expect(
            dot(
              prices,
              rules.map(({ coefficients }) => coefficients[activity]),
            ),
          ).toBeGreaterThan(margin - 1e-7);
      }
    };
    fc.assert(fc.property(rules, fc.array(row, { minLength: 10, maxLength: 10 }), agrees), {
      seed: 13,
      numRuns: 60,
    });
    expect([...seen]).toEqual(expect.arrayContaining(["optimal", "unbounded", "infeasible"]));
  });
});
