import type { Example, ExampleVariant } from "../../contract";
import type { Json } from "../../parameters";
import { paperGrid } from "./grid";

function variant(name: string, description: string, changes: Record<string, Json>): ExampleVariant {
  return { name, description, changes: Object.entries(changes).map(([path, value]) => ({ path, value })) };
}

export const examples: Example[] = [
  {
    slug: "digesters-grant-or-sharing",
    name: "Dairy digesters: a capital grant or information sharing?",
    description:
      "Which brings more digesters for the money? At the start there is no support, and adopters keep their " +
      "experience to themselves. The cost of sharing, 100 USD a cow for each adopter who shares, is an " +
      "assumption: the paper gives none. So are the sizes of the grants and the payment. The dairies are " +
      "those of Astill and Shumway (2016).",
    parameters: { policy: { informationSharing: 0, sharingCost: 100 } },
    variants: [
      variant("Half of adopters share", "The state pays to publish the results of every second adopter.", {
        "policy.informationSharing": 0.5,
      }),
      variant("All adopters share", "The state pays to publish every adopter's results.", {
        "policy.informationSharing": 1,
      }),
      variant(
        "All share, but no learning",
        "The state pays for full sharing, and other dairies take no notice.",
        { "policy.informationSharing": 1, "learning.enabled": false },
      ),
      variant("Capital grant of 10 %", "390 USD a cow towards each digester, with no sharing.", {
        "policy.capitalGrantShare": 0.1,
      }),
      variant(
        "Yearly payment of 28.70 USD a cow",
        "Worth as much to an adopter as the 10 % grant, with no sharing.",
        { "policy.annualPayment": 28.7 },
      ),
      variant(
        "Grant of 3 %, and all share",
        "A small grant, on condition that the adopter's results are published.",
        { "policy.capitalGrantShare": 0.03, "policy.informationSharing": 1 },
      ),
    ],
    sweeps: [
      {
        name: "Capital grant against information sharing",
        description: "Adoption and public cost for each mix of the two levers.",
        axes: [
          { path: "policy.capitalGrantShare", values: [0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16] },
          { path: "policy.informationSharing", values: [0, 0.25, 0.5, 0.75, 1] },
        ],
        metrics: ["uptake", "publicCost"],
      },
    ],
  },
  {
    slug: "digesters-learning",
    name: "Dairy digesters: learning from early adopters",
    description:
      "The central case of Astill and Shumway (2016), in which every adopter's experience is seen at no cost, " +
      "with the changes of their Figs. 7 to 11. The capital cost, the weight on environmental value and the " +
      "overestimate of risk are their assumptions, and are not fitted to observed adoption.",
    parameters: {},
    variants: [
      variant("No learning", "Dairies ignore what adopters find.", { "learning.enabled": false }),
      variant("The first adopters teach most", "A learning exponent of 0.2.", { "learning.exponent": 0.2 }),
      variant("Cheap digesters", "2,800 USD a cow, about the survey's mean.", { capitalCost: 2800 }),
      variant("Dear digesters", "5,000 USD a cow.", { capitalCost: 5000 }),
      variant("Greener dairies", "Twice the weight on environmental value.", { environmentalScale: 0.4 }),
      variant("Less doubt", "Half the overestimate of risk.", { noise: 3 }),
      variant("Discount rate of 5 %", "One point higher.", { discountRate: 0.05 }),
    ],
    sweeps: [paperGrid],
  },
];
