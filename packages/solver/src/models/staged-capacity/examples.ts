import type { Example, ExampleVariant } from "../../contract";

const variant = (name: string, description: string, path: string, value: number): ExampleVariant => ({
  name,
  description,
  changes: [{ path, value }],
});

export const examples: Example[] = [
  {
    slug: "wind-site-stages",
    name: "Wind site in stages: grant, lump sum or premium?",
    description:
      "The site of Drud and Boomsma (2012), on which a first stage already pays. The discount rate, the " +
      "lifetime, the units and the sizes of the support are assumptions. The first three designs cost the " +
      "state similar sums, but only the capital grant puts all of it on the cost of a further turbine.",
    parameters: {},
    variants: [
      variant("Capital grant of 8 %", "Lowers the cost of every MW.", "policy.capitalGrantShare", 0.08),
      variant(
        "Fixed costs paid in full",
        "300 million EUR for each stage, whatever its size.",
        "policy.fixedCostGrant",
        300,
      ),
      variant("Premium of 4.5 %", "Added to the profit of every stage for life.", "policy.premium", 0.045),
      variant(
        "Capital grant of 25 %",
        "A large programme, to see whether each further MW gets dearer.",
        "policy.capitalGrantShare",
        0.25,
      ),
      variant("Permit lapses after year 5", "A tighter deadline, with no support.", "horizon", 5),
    ],
    sweeps: [
      {
        name: "When does staging pay?",
        description:
          "The gain from staging by volatility and the extension's fixed cost, on the exact lattice.",
        changes: [{ path: "method", value: "lattice" }],
        axes: [
          { path: "profit.volatility", values: [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4] },
          { path: "cost.secondFixed", values: [0, 300, 900] },
        ],
        metrics: ["stagingGain", "firstCapacity"],
      },
    ],
  },
  {
    slug: "wind-site-marginal",
    name: "Marginal wind site: what makes the developer start?",
    description:
      "The same site at a profitability of 60 instead of 100, an assumption under which the developer " +
      "waits about five years. A lump sum brings a small first stage at once; a capital grant brings more " +
      "capacity, but later. Solved on the exact lattice.",
    parameters: { profit: { start: 60 }, method: "lattice" },
    variants: [
      variant(
        "Grant of 150 million EUR a stage",
        "Half of each stage's fixed cost.",
        "policy.fixedCostGrant",
        150,
      ),
      variant("Capital grant of 10 %", "Lowers the cost of every MW.", "policy.capitalGrantShare", 0.1),
      variant("Premium of 5 %", "Added to the profit of every stage for life.", "policy.premium", 0.05),
      variant("Permit lapses after year 3", "A tighter deadline, with no support.", "horizon", 3),
      variant("Calmer market", "Half the volatility, with no support.", "profit.volatility", 0.1),
    ],
    sweeps: [
      {
        name: "Grant per stage against capital grant",
        description: "The lump sum moves the start, and the capital grant the size.",
        axes: [
          { path: "policy.fixedCostGrant", values: [0, 50, 100, 150, 200, 250, 300] },
          { path: "policy.capitalGrantShare", values: [0, 0.1, 0.2] },
        ],
        metrics: ["meanWait", "uptake", "publicCost"],
      },
    ],
  },
];
