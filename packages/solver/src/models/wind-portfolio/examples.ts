import type { Example, ExampleVariant } from "../../contract";
import type { ParameterChange } from "../../parameters";
import { FRANCE, GERMANY } from "./parameters";

const everywhere = (field: string, value: number): ParameterChange[] =>
  [0, 1].map((country) => ({ path: `countries.${country}.${field}`, value }));

const grandfathering: ParameterChange = { path: "policy.grandfathering", value: true };

function cutsOf(percent: number): ExampleVariant[] {
  const changes = everywhere("cutSize", percent / 100);
  return [
    {
      name: `Cut of ${percent} %`,
      description: `If a cut comes, it takes ${percent} % of the tariff from old and new farms alike.`,
      changes,
    },
    {
      name: `Cut of ${percent} %, grandfathered`,
      description: `If a cut comes, it takes ${percent} % of the tariff from new farms only.`,
      changes: [...changes, grandfathering],
    },
  ];
}

export const examples: Example[] = [
  {
    slug: "wind-feed-in-cuts",
    name: "Wind farms: feed-in cuts and grandfathering",
    description:
      "An investor with 1 billion EUR may buy up to ten wind farms in Germany and France, and knows that the tariff " +
      "may be cut by about 13 %. The tariff of 91 EUR/MWh and the investor's foresight are assumptions. " +
      "The rest is from Gatzert and others (2020).",
    parameters: {
      countries: [GERMANY, FRANCE].map((country) => ({ ...country, tariff: 91 })),
      investor: { anticipatesCuts: true },
    },
    variants: [
      ...[16, 17, 20].flatMap(cutsOf),
      {
        name: "Grandfathering with a lower tariff",
        description: "Farms already built are spared any cut, and the tariff is 89.6 EUR/MWh.",
        changes: [...everywhere("tariff", 89.6), grandfathering],
      },
      {
        name: "Cut of 20 % announced for year 18",
        description: "The only cut is a certain one, 18 years from the start, for old and new farms alike.",
        changes: [...everywhere("cutSize", 0.2), ...everywhere("cutMonth", 216)],
      },
    ],
  },
  {
    slug: "wind-paper",
    name: "Wind farms: the paper's investor",
    description:
      "The case of Gatzert and others (2020): a tariff of 89.3 EUR/MWh, a look-ahead of three months, and cuts that " +
      "come as a surprise. The June start is an assumption, as the paper gives none.",
    parameters: { lookAhead: 3 },
    variants: [
      {
        name: "No wind farms",
        description: "The investor has only the traded assets and the bank account.",
        changes: [{ path: "farms.allowed", value: false }],
      },
      {
        name: "No policy risk",
        description: "The tariff is never cut.",
        changes: everywhere("cutProbability", 0),
      },
      {
        name: "Surprise cut of 20 % after two years",
        description: "Both countries cut the tariff in month 24, for old and new farms alike.",
        changes: [...everywhere("cutSize", 0.2), ...everywhere("cutMonth", 24)],
      },
      {
        name: "Cuts anticipated",
        description: "The investor prices the chance of a cut into a farm's value.",
        changes: [{ path: "investor.anticipatesCuts", value: true }],
      },
    ],
  },
];
