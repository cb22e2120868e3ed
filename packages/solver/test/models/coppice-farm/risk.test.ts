import fc from "fast-check";
import { expect, test } from "vitest";
import { convertScenario, resolveParameters } from "../../../src";
import { coppiceFarm } from "../../../src/models/coppice-farm";
import { takeStep } from "../../../src/models/coppice-farm/report/outcome";
import { solveByDynamicProgramme } from "../../../src/models/coppice-farm/solving/dynamic-programme";
import { poseProblem } from "../../../src/models/coppice-farm/solving/problem";
import { context, run } from "./harness";

const combinations = (lists) =>
  lists.reduce((so, list) => so.flatMap((start) => list.map((item) => [...start, item])), [[]]);

/** Every strategy from a node on, each as the gains that it leads to and their chances. */
function lotteries(problem, date, node, states) {
  const { successors, chances } = problem.prices.years[date][node];
  return combinations(states.map((state) => problem.calendar[date][state].moves)).flatMap((moves) => {
    const { gain } = takeStep(problem, { decide: () => moves }, date, node, states);
    if (successors.length === 0) return [[[gain, 1]]];
    const next = moves.map((move) => move.next);
    return combinations(successors.map((successor) => lotteries(problem, date + 1, successor, next))).map(
      (parts) =>
        parts.flatMap((part, at) => part.map(([later, chance]) => [gain + later, chance * chances[at]])),
    );
  });
}

function certaintyEquivalent(lottery, aversion) {
  const worst = Math.min(...lottery.map(([gain]) => gain));
  const utility = lottery.reduce(
    (sum, [gain, chance]) => sum + chance * Math.exp(aversion * (worst - gain)),
    0,
  );
  return worst - Math.log(utility) / aversion;
}

const cases = fc.record({
  seed: fc.integer({ min: 0, max: 999 }),
  riskAversion: fc.constantFrom(1e-5, 1e-4, 1e-3, 0.5),
  price: fc.record({ multiplier: fc.constantFrom(2, 3, 5), volatility: fc.constantFrom(0.3, 0.6) }),
  policy: fc.record({ priceFloor: fc.constantFrom(0, 120), annualPayment: fc.constantFrom(0, 200) }),
  shape: fc.constantFrom(
    { horizon: 4, farm: { plots: [10] }, uncertainty: { kind: "tree", paths: 40, leaves: 5 } },
    { horizon: 3, farm: { plots: [5, 15] }, uncertainty: { kind: "tree", paths: 40, leaves: 4 } },
  ),
});
const coppice = { minInterval: 1, lastPlantingYear: 2, plantingCost: 700, reconversionCost: 100 };

test("on a tree the gain is the best certainty equivalent of all strategies", async () => {
  let cautious = 0;
  await fc.assert(
    fc.asyncProperty(cases, async ({ shape, ...rest }) => {
      const given = { ...shape, ...rest, coppice };
      const problem = await poseProblem(resolveParameters(coppiceFarm, given), context);
      const all = lotteries(
        problem,
        0,
        0,
        shape.farm.plots.map(() => 0),
      );
      const best = all.reduce(
        (most, each) => Math.max(most, certaintyEquivalent(each, rest.riskAversion)),
        0,
      );
      const { figures, diagnostics } = await run(given);
      expect(figures.gain).toBeCloseTo(best, 5);
      if (best > 0 && diagnostics.facts.find(({ key }) => key === "expectedGain").value > best + 1)
        cautious++;
    }),
    { seed: 5, numRuns: 40 },
  );
  expect(cautious).toBeGreaterThan(15);
});

test.each([1e-12, 1e-6, 1e-4, 1])(
  "a grid gives what the tree of all its paths does, at aversion %d",
  async (riskAversion) => {
    const given = {
      horizon: 5,
      riskAversion,
      coppice,
      farm: { plots: [5, 15] },
      price: { multiplier: 2 },
      policy: { priceFloor: 70 },
    };
    const values = resolveParameters(coppiceFarm, { ...given, uncertainty: { kind: "grid", points: 7 } });
    const problem = await poseProblem(values, context);
    const years = [[problem.prices.years[0][0]]];
    for (const nodes of problem.prices.years.slice(1)) {
      const following = [];
      years.push(
        years.pop().map((node) => ({
          ...node,
          successors: node.successors.map((to) => following.push(nodes[to]) - 1),
        })),
        following,
      );
    }
    const unfolded = solveByDynamicProgramme({ ...problem, prices: { years, tree: [] } }, () => {});
    expect(unfolded.gain).toBeGreaterThan(0);
    expect(solveByDynamicProgramme(problem, () => {}).gain).toBeCloseTo(unfolded.gain, 6);
  },
);

test("a slight aversion changes almost nothing, and a conversion restates it", async () => {
  const given = {
    farm: { plots: [10] },
    price: { multiplier: 0.85 },
    uncertainty: { kind: "grid", points: 21 },
  };
  const neutral = (await run(given)).figures;
  expect((await run({ ...given, riskAversion: 1e-15 })).figures.gain).toBeCloseTo(neutral.gain, 5);
  const values = resolveParameters(coppiceFarm, { ...given, riskAversion: 3e-5 });
  const cautious = (await run(values)).figures;
  expect(cautious.uptake).toBeLessThan(neutral.uptake - 0.5);
  const converted = (await run(convertScenario(coppiceFarm, values, { currency: "IDR", rate: 20_000 })))
    .figures;
  expect(converted.gain / 20_000).toBeCloseTo(cautious.gain, 5);
  expect(converted.uptake).toBeCloseTo(cautious.uptake, 8);
});

test("HiGHS is neither used nor offered under risk aversion", () => {
  expect(() => resolveParameters(coppiceFarm, { riskAversion: 1e-4, method: "milp" })).toThrow(
    /^method: .*risk aversion/,
  );
  const values = resolveParameters(coppiceFarm, { riskAversion: 1e-4 });
  expect(coppiceFarm.crossChecks(values).map(({ key }) => key)).toEqual(["grid"]);
  expect(coppiceFarm.files[0].unavailable(values)).toMatch(/risk aversion/);
});
