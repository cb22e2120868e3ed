import type { Findings } from "@hedgerow/core/comparisons";
import { enumType, objectType } from "nexus";
import { membersOf } from "./members";

type Verdict = NonNullable<Findings["designs"][number]["effect"]>["verdict"];

const VERDICTS: Record<Verdict, string> = {
  "more-for-more": "Uptake and cost both rise. Only these have a cost per unit.",
  "more-at-no-cost": "Uptake rises, and cost stays.",
  "more-for-less": "Uptake rises, and cost falls.",
  "same-for-less": "Uptake stays, and cost falls.",
  "costs-more-for-no-more": "Uptake stays, and cost rises.",
  "saves-money-loses-uptake": "Uptake and cost both fall.",
  "less-at-same-cost": "Uptake falls, and cost stays.",
  "less-for-more": "Uptake falls, and cost rises.",
  "no-effect": "Uptake and cost both stay.",
  "too-small": "The gain is under 1 % of the largest in the comparison, or under 0.1 % of what is possible.",
  "within-method-error": "The error of the tree, grid or lattice could explain the change.",
  "within-noise": "Neither moves by more than the simulation's error.",
  undetermined: "Uptake or cost has no value under one of the two designs.",
};

export const VerdictEnum = enumType({
  name: "Verdict",
  description: "How a variant moves public cost and uptake, for which read the comparison's measure.",
  members: membersOf(VERDICTS),
});

export const DifferenceBasis = enumType({
  name: "DifferenceBasis",
  description: "Where the error of a difference comes from.",
  members: membersOf({
    exact: "Neither value is simulated or approximated, so there is none.",
    method: "From the tree, grid or lattice alone.",
    paired: "From paths that share their random numbers.",
    unpaired: "From the two standard errors, since the paths do not pair.",
    unknown: "There are too few paths to tell, or the method's error was not computed.",
  }),
});

export const Interval = objectType({
  name: "Interval",
  description: "A 95 % confidence interval.",
  definition(t) {
    t.float("low", { description: "Its lower end." });
    t.float("high", { description: "Its upper end." });
  },
});

export const Difference = objectType({
  name: "Difference",
  description: "A variant's value less the baseline's.",
  definition(t) {
    t.float("value", { description: "Exactly 0 where the two differ by rounding alone." });
    t.field("basis", { type: "DifferenceBasis", description: "Where its error comes from." });
    t.nullable.float("standardError", { description: "Set where it is simulated." });
    t.nullable.float("methodError", { description: "Set where a tree, grid or lattice has an error." });
    t.nullable.field("interval", {
      type: "Interval",
      description: "Set where it has an error. The method's widens it on both sides.",
    });
    t.boolean("withinNoise", { description: "Whether the interval has a width, and holds 0." });
  },
});

export const Effect = objectType({
  name: "Effect",
  description: "What a variant does, against the baseline.",
  definition(t) {
    t.field("verdict", { type: "Verdict", description: "Its kind." });
    t.string("verdictLabel", { description: "The verdict for people." });
    t.string("sentence", { description: "The effect in a plain sentence or two." });
    t.nullable.field("additionalUptake", { type: "Difference", description: "In the unit of `uptake`." });
    t.nullable.field("measureChange", {
      type: "Difference",
      description: "In the comparison's `measure`. Null in a brief that does not hold it.",
    });
    t.nullable.field("additionalCost", { type: "Difference", description: "In the unit of `publicCost`." });
    t.nullable.field("waitChange", {
      type: "Difference",
      description:
        "In years. Null where the model has no timing, or nobody invests under one of the two designs.",
    });
    t.nullable.float("windfallShare", {
      description:
        "The share of its uptake that the baseline has anyway. Null where it has no uptake, or is a cut.",
    });
    t.nullable.float("costPerUnit", {
      description:
        "Additional cost over the gain in the measure, in `costPerUnitUnit`. Only where both rise.",
    });
    t.nullable.field("costPerUnitInterval", {
      type: "Interval",
      description: "Set where paths are paired, or the method has an error.",
    });
    t.nullable.int("rank", {
      description:
        "From 1 for the best: free gains by size, then the others by `costPerUnit`. Ties share a rank.",
    });
  },
});
