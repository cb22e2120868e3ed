import type { Example } from "../../contract";
import type { JsonObject } from "../../parameters";

/** Name, group, count, hectares, and the margins of wheat and rapeseed as a share of the paper's. */
const FARMS: [string, string, number, number, number][] = [
  ["Stony ridge", "poor soil", 150, 40, 0.6],
  ["Sandy heath", "poor soil", 250, 60, 0.7],
  ["Wet meadow edge", "poor soil", 300, 50, 0.8],
  ["Upland estate", "poor soil", 100, 200, 0.75],
  ["Mixed smallholding", "middling soil", 700, 40, 0.9],
  ["Valley side", "middling soil", 600, 80, 0.97],
  ["Family arable", "middling soil", 500, 100, 1.04],
  ["Contract farm", "middling soil", 200, 250, 1.1],
  ["Loam plain", "good soil", 500, 90, 1.2],
  ["River terrace", "good soil", 350, 70, 1.3],
  ["Loess estate", "good soil", 150, 300, 1.4],
  ["Black earth", "good soil", 200, 120, 1.55],
];

const investors: JsonObject[] = FARMS.map(([name, group, count, land, margins]) => ({
  name,
  group,
  count,
  changes: [
    { path: "farm.land", value: land },
    { path: "farm.labour", value: 5 * land },
    { path: "farm.plots.0", value: land / 10 },
    { path: "farm.crops.0.margin", value: Math.round(537 * margins) },
    { path: "farm.crops.1.margin", value: Math.round(461 * margins) },
  ],
}));

const grantFor = (group: string, value: number): JsonObject => ({
  group,
  path: "policy.plantingGrant",
  value,
});

export const region: Example = {
  slug: "region",
  name: "A made-up region of 4,000 farms",
  description:
    "What does a grant cost for a whole region, and how much goes to farms that would plant anyway? " +
    "These farms are made up, and describe no real place. They differ in size and soil, and each may plant a tenth of its land.",
  parameters: {
    farm: { plots: [10] },
    uncertainty: { kind: "grid", points: 61 },
    population: { investors },
  },
  variants: [
    {
      name: "Flat grant",
      description: "Every farm is offered 1,000 EUR/ha.",
      changes: [{ path: "policy.plantingGrant", value: 1000 }],
    },
    {
      name: "Targeted grant",
      description:
        "Farms on poor soil mostly plant anyway, and get nothing. Those on better soil give up more, and are offered more.",
      changes: [
        {
          path: "population.targeting",
          value: [grantFor("poor soil", 0), grantFor("middling soil", 1000), grantFor("good soil", 1500)],
        },
      ],
    },
  ],
};
