import { models, resolveParameters } from "../../src";

const farm = {
  horizon: 12,
  price: { multiplier: 0.9 },
  policy: { plantingGrant: 700, annualPayment: 40, reconversionGrant: 300, priceFloor: 38 },
};
const tree = { kind: "tree", paths: 200, leaves: 6 };
const nodes = [50, 60, 30, 90, 40, 175].map((price, id) => ({
  id,
  parent: id === 0 ? null : id - 1,
  year: id + 1,
  probability: 1,
  price,
}));
const site = {
  horizon: 5,
  site: { capacityStep: 400 },
  policy: { capitalGrantShare: 0.1, fixedCostGrant: 50, premium: 0.1 },
};
const wind = { months: 6, paths: 3, countries: [{ tariff: 91, cutProbability: 0.05 }] };
const dairies = {
  iterations: 1000,
  firms: 40,
  policy: { capitalGrantShare: 0.02, annualPayment: 3, sharingCost: 50 },
};

/** Every model by every method, small, and with all its kinds of support in use. */
export const supported = [
  ["coppice-farm", "a tree", { ...farm, uncertainty: tree }],
  ["coppice-farm", "HiGHS", { ...farm, uncertainty: tree, method: "milp" }],
  ["coppice-farm", "a grid", { ...farm, uncertainty: { kind: "grid", points: 15 } }],
  ["coppice-farm", "a given tree", { ...farm, horizon: 6, uncertainty: { kind: "given", nodes } }],
  ["digester-adoption", "simulation", dairies],
  [
    "digester-adoption",
    "the survey's means",
    { ...dairies, meanRevenue: null, meanEnvironmentalValue: null },
  ],
  ["wind-portfolio", "tree search", wind],
  ["wind-portfolio", "HiGHS", { ...wind, months: 2, solver: { method: "highs" } }],
  [
    "wind-portfolio",
    "the unreduced tree",
    { ...wind, months: 2, lookAhead: 1, solver: { method: "unreduced" } },
  ],
  ["wind-portfolio", "a shortfall limit", { ...wind, months: 2, investor: { shortfall: { floor: 9.8e8 } } }],
  ["staged-capacity", "simulation", { ...site, paths: 1000 }],
  ["staged-capacity", "the lattice", { ...site, method: "lattice" }],
  [
    "risk-adjusted-npv",
    "its closed form",
    { policy: { plantingGrant: 300, annualPayment: 20, recultivationGrant: 500 } },
  ],
].map(([id, method, given]) => {
  const model = models.find((model) => model.id === id);
  return { id, method, model, values: resolveParameters(model, given) };
});
