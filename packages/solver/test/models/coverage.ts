import { createStream } from "@hedgerow/stochastic/random";
import { createLocalContext, models, resolveParameters, solve } from "../../src";
import { solveOnLattice } from "../../src/models/staged-capacity/lattice";
import { talliedFigures } from "../../src/models/staged-capacity/metrics";
import { Project } from "../../src/models/staged-capacity/project";

/** Seeded cases on which a method's error is held against the real distance from a far finer solve. */

const quick = () => createLocalContext({ skipMethodError: true });

function drawsFor(id, index) {
  const stream = createStream(1, id, index);
  const between = (low, high) => low + (high - low) * stream.uniform();
  return {
    between,
    oneOf: (...options) => options[Math.floor(between(0, options.length))],
    sometimes: (low, high) => (stream.uniform() < 0.4 ? between(low, high) : 0),
  };
}

const solvedWith = (changes) => async (model, values) => {
  const { metrics } = await solve(model, resolveParameters(model, values, changes), quick());
  return Object.fromEntries(metrics.map(({ key, value }) => [key, value]));
};

export const STUDIES = {
  "coppice-farm": {
    draw: ({ between, oneOf, sometimes }, seed) => ({
      seed,
      horizon: oneOf(16, 24, 24),
      riskAversion: sometimes(0, 0.00005),
      farm: { plots: oneOf([10], [10, 20], [5, 30]) },
      coppice: { lastPlantingYear: oneOf(2, 4, 4, 8) },
      price: { multiplier: between(0.65, 1.2), volatility: between(0.1, 0.4), reversion: between(0.05, 0.6) },
      policy: {
        efaWeight: oneOf(0, 0.3, 1),
        plantingGrant: sometimes(0, 1500),
        annualPayment: sometimes(0, 150),
        reconversionGrant: sometimes(0, 1400),
        priceFloor: sometimes(25, 55),
      },
    }),
    methods: { tree: {}, grid: { uncertainty: { kind: "grid" } } },
    converged: solvedWith([{ path: "uncertainty", value: { kind: "grid", points: 201 } }]),
  },
  "staged-capacity": {
    draw: ({ between, oneOf, sometimes }, seed) => ({
      seed,
      horizon: oneOf(3, 6, 10),
      discountRate: between(0.04, 0.1),
      site: { capacityStep: 200 },
      profit: { start: between(50, 160), drift: between(-0.01, 0.03), volatility: between(0.08, 0.35) },
      policy: {
        capitalGrantShare: sometimes(0, 0.4),
        fixedCostGrant: sometimes(0, 250),
        premium: sometimes(0, 0.4),
      },
    }),
    methods: { lattice: { method: "lattice" }, simulation: {} },
    converged(_, values) {
      const project = new Project(values);
      return talliedFigures(project, solveOnLattice(project, quick(), 64));
    },
  },
  "digester-adoption": {
    draw: ({ between, sometimes }, seed) => ({
      seed,
      iterations: 500,
      capitalCost: between(3300, 5200),
      environmentalScale: between(0.1, 0.5),
      noise: between(2, 9),
      learning: { exponent: between(0.3, 1) },
      policy: { capitalGrantShare: sometimes(0, 0.15), annualPayment: sometimes(0, 30) },
    }),
    methods: { "100 dairies": {} },
    converged: solvedWith([{ path: "firms", value: 16_000 }]),
  },
};

/** One row for each method and metric of a case. `real` is the distance that sampling noise does not explain. */
export async function measureCase(id, index) {
  const model = models.find((model) => model.id === id);
  const { draw, methods, converged } = STUDIES[id];
  const given = draw(drawsFor(id, index), index);
  const limits = await converged(model, resolveParameters(model, given));
  const rows = [];
  for (const [method, settings] of Object.entries(methods)) {
    const { metrics } = await solve(model, resolveParameters(model, { ...given, ...settings }));
    for (const { key, value, methodError, standardError = 0 } of metrics) {
      const limit = limits[key];
      if (value === null || limit === null || limit === undefined) continue;
      // The finer industry uses the same draws, so its noise is no excuse.
      const noise = method === "simulation" ? 2 * standardError : 0;
      const real = Math.max(Math.abs(value - limit) - noise, 0);
      const isCovered = real <= methodError + 1e-9 * Math.max(Math.abs(limit), 1);
      rows.push({ index, method, key, value, limit, real, methodError, isCovered });
    }
  }
  return rows;
}
