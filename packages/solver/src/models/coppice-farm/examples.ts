import type { Example, ExampleSweep, ExampleVariant } from "../../contract";
import { region } from "./region";

function variant(name: string, description: string, lever: string, value: number): ExampleVariant {
  return { name, description, changes: [{ path: `policy.${lever}`, value }] };
}

const efaAndGrants = [
  variant("No EFA credit", "Coppice does not count as ecological focus area.", "efaWeight", 0),
  variant(
    "Full EFA credit",
    "A hectare of coppice counts as much as a hectare of set-aside.",
    "efaWeight",
    1,
  ),
  variant("Grant of 500 EUR/ha", "About a sixth of the planting cost.", "plantingGrant", 500),
  variant("Grant of 1,000 EUR/ha", "About a third of the planting cost.", "plantingGrant", 1000),
];

const priceAxis: ExampleSweep["axes"] = [
  { path: "price.multiplier", values: [0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4] },
];

export const examples: Example[] = [
  {
    slug: "farm-weak-market",
    name: "Coppice farm in a weak market",
    description:
      "Which support gets coppice planted when it barely pays? The farm is that of Spiegel et al. (2020). " +
      "Biomass prices a quarter below theirs are an assumption, and so are the sizes of the grants, the payment and the floor.",
    parameters: { price: { multiplier: 0.75 }, uncertainty: { kind: "grid", points: 61 } },
    variants: [
      ...efaAndGrants,
      variant(
        "Payment of 75 EUR/ha a year",
        "Over 20 years, worth about as much as the grant of 1,000 EUR/ha.",
        "annualPayment",
        75,
      ),
      variant(
        "Price floor of 35 EUR/t",
        "The state tops up any harvest that sells for less.",
        "priceFloor",
        35,
      ),
    ],
    sweeps: [
      {
        name: "Planting grant against EFA weight",
        description:
          "The area planted, and what it costs in money and in set-aside, for each mix of the two levers.",
        axes: [
          { path: "policy.plantingGrant", values: [0, 250, 500, 750, 1000, 1500] },
          { path: "policy.efaWeight", values: [0, 0.3, 0.6, 1] },
        ],
        metrics: ["uptake", "publicCost", "setAsideDisplaced"],
      },
    ],
  },
  {
    slug: "farm-paper",
    name: "Coppice farm of the paper",
    description:
      "The 100 ha farm in northern Germany of Spiegel et al. (2020), on their full case: 10,000 price paths, " +
      "a tree of 100 leaves and 24 years. The grants are assumptions: the paper has none.",
    parameters: {},
    variants: efaAndGrants,
    sweeps: [
      {
        name: "Planting against the biomass price",
        description: "The paper's Fig. 4: how much is planted, and when, as the whole tree is shifted.",
        axes: priceAxis,
        metrics: [
          "uptake",
          "firstPlantingYear1",
          "firstPlantingYear2",
          "firstPlantingYear3",
          "firstPlantingLater",
        ],
      },
      {
        name: "Land use against the biomass price",
        description:
          "The paper's Fig. 5: coppice frees labour, so wheat (the best-paying crop) replaces rapeseed.",
        axes: priceAxis,
        metrics: ["meanCoppiceArea", "meanBestCropArea", "meanOtherCropArea", "meanSetAsideArea"],
      },
      {
        name: "How many leaves are enough?",
        description:
          "The paper's rule: the fewest leaves from which the area stays within 10 % of that at 500.",
        axes: [{ path: "uncertainty.leaves", values: [5, 10, 20, 50, 100, 200, 300, 500] }],
        metrics: ["uptake", "gain"],
        settleWithin: 0.1,
      },
    ],
  },
  region,
];
