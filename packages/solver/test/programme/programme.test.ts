import { expect, test } from "vitest";
import { CancelledError, createLocalContext } from "../../src/contract";
import { buildOnTree, loadHighs, Programme, solveProgramme, solveWith, toMps } from "../../src/programme";
import { hasCbc, solveWithCbc } from "./cbc";
import { valuesOfInformation } from "./information";

// The farmer and the financial plan are those of Birge and Louveaux, sections 1.1 and 1.2.
const farmer = {
  sense: "maximise",
  nodes: [
    { parent: null, probability: 1, data: 1 },
    ...[0.8, 1, 1.2].map((data) => ({ parent: 0, probability: 1 / 3, data })),
  ],
  stage(scope, weather, acres) {
    const priced = (objective, upper = Infinity) => scope.variable({ objective, upper });
    if (!acres) {
      const sown = [-150, -230, -260].map((cost) => priced(cost));
      scope.constrain(
        sown.map((area) => [1, area]),
        { atMost: 500 },
      );
      return sown;
    }
    scope.constrain(
      [
        [2.5 * weather, acres[0]],
        [1, priced(-238)],
        [-1, priced(170)],
      ],
      { atLeast: 200 },
    );
    scope.constrain(
      [
        [3 * weather, acres[1]],
        [1, priced(-210)],
        [-1, priced(150)],
      ],
      { atLeast: 240 },
    );
    scope.constrain(
      [
        [20 * weather, acres[2]],
        [-1, priced(36, 6000)],
        [-1, priced(10)],
      ],
      { atLeast: 0 },
    );
    return [];
  },
};

const expectation = (nodes, of) =>
  nodes.reduce((sum, { probability, data }) => sum + probability * of(data), 0);

test("the farmer's acres, profit and values of information", async () => {
  const { programme, decisions } = buildOnTree(farmer);
  const { values } = await solveProgramme(programme);
  expect(decisions[0].map((area) => values[area])).toEqual(
    [170, 80, 250].map((acres) => expect.closeTo(acres, 6)),
  );
  expect(await valuesOfInformation(farmer, (stage) => expectation(stage, (weather) => weather))).toEqual({
    objective: expect.closeTo(108_390, 2),
    stochasticSolution: expect.closeTo(1150, 2),
    perfectInformation: expect.closeTo(7015.56, 2),
  });
});

test("the financial plan's utility and values of information", async () => {
  const nodes = [{ parent: null, probability: 1, data: { period: 0, returns: [1, 1] } }];
  for (let parent = 0; parent < 7; parent++)
    for (const returns of [
      [1.25, 1.14],
      [1.06, 1.12],
    ])
      nodes.push({
        parent,
        probability: nodes[parent].probability / 2,
        data: { period: nodes[parent].data.period + 1, returns },
      });
  const stage = (scope, { period, returns }, held) => {
    const wealth = held?.map((asset, index) => [returns[index], asset]) ?? [];
    if (period === 3) {
      scope.constrain(
        [...wealth, [-1, scope.variable({ objective: 1 })], [1, scope.variable({ objective: -4 })]],
        { equals: 80 },
      );
      return [];
    }
    const assets = [scope.variable(), scope.variable()];
    scope.constrain([...wealth, ...assets.map((asset) => [-1, asset])], { equals: held ? 0 : -55 });
    return assets;
  };
  const found = await valuesOfInformation({ sense: "maximise", nodes, stage }, (same) => ({
    period: same[0].data.period,
    returns: [0, 1].map((asset) => expectation(same, ({ returns }) => returns[asset])),
  }));
  expect(found.objective).toBeCloseTo(-1.514, 3);

  const utility = (wealth) => (wealth - 80) * (wealth > 80 ? 1 : 4);
  // With foresight each period earns the better return, 1.25 or 1.12.
  const foreseen = [1, 3, 3, 1].reduce(
    (sum, ways, good) => sum + (ways / 8) * utility(55 * 1.25 ** good * 1.12 ** (3 - good)),
    0,
  );
  expect(found.perfectInformation).toBeCloseTo(foreseen - found.objective, 6);
  // Mean returns put everything in shares at first, which leaves a two-period plan after each outcome.
  let committed = 0;
  for (const growth of [1.25, 1.06]) {
    const rest = nodes
      .slice(0, 7)
      .map((node) => ({ ...node, data: { ...node.data, period: node.data.period + 1 } }));
    const start = (scope) => {
      const assets = [scope.variable(), scope.variable()];
      scope.constrain(
        assets.map((asset) => [1, asset]),
        { equals: 55 * growth },
      );
      return assets;
    };
    const { programme } = buildOnTree({
      sense: "maximise",
      nodes: rest,
      stage: (scope, data, held) => (held ? stage(scope, data, held) : start(scope)),
    });
    committed += (await solveProgramme(programme)).objective / 2;
  }
  expect(found.stochasticSolution).toBeCloseTo(found.objective - committed, 6);
});

/** Its relaxation takes half of the third item. */
function knapsack(room = 14) {
  const programme = new Programme("maximise");
  const items = [8, 11, 6, 4].map((objective) => programme.variable({ objective, upper: 1, integer: true }));
  programme.constrain(
    [5, 7, 4, 3].map((weight, item) => [weight, items[item]]),
    { atMost: room },
  );
  return programme;
}

test("branches only where the relaxation is fractional", async () => {
  expect(await solveProgramme(knapsack())).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(21, 6),
    gap: expect.closeTo(0, 6),
    branched: true,
  });
  expect(await solveProgramme(knapsack(12))).toMatchObject({
    objective: expect.closeTo(19, 6),
    branched: false,
  });
});

test("says when there is no solution", async () => {
  const unbounded = knapsack();
  unbounded.variable({ objective: 1 });
  expect(solveWith(await loadHighs(), unbounded).status).toBe("unbounded");
  await expect(solveProgramme(knapsack(-1))).rejects.toThrow(/infeasible/);
});

test("cancels from inside the solver", async () => {
  let polls = 0;
  const context = createLocalContext({ isCancelled: () => ++polls > 0 });
  await expect(solveProgramme(buildOnTree(farmer).programme, { context })).rejects.toThrow(CancelledError);
  expect(polls).toBeGreaterThan(1);
});

test.skipIf(!hasCbc)("cbc reads integers, ranges, free variables and the constant from MPS", () => {
  const programme = knapsack();
  programme.offset = 100;
  programme.constrain([[1, programme.variable({ lower: -Infinity, objective: -1 })]], {
    atLeast: -3,
    atMost: 5,
  });
  programme.constrain([[2, programme.variable({ integer: true, objective: 1 })]], { atLeast: 1, atMost: 9 });
  expect(-solveWithCbc(toMps(programme, "test"))).toBeCloseTo(21 + 100 + 3 + 4, 6);
});
