import { type core, objectType } from "nexus";
import { UNIT } from "../comparisons/wording";

const VALUES = "The values of the assumptions, in their order.";

function assumptionFields<Name extends string>(block: core.ObjectDefinitionBlock<Name>): void {
  const t = block as unknown as core.ObjectDefinitionBlock<"ParameterLabel">;
  t.string("path", { description: "The assumption's dotted path." });
  t.string("label", { description: "Its name for people." });
  t.string("unit", { description: UNIT });
}

export const RobustnessSummary = objectType({
  name: "RobustnessSummary",
  description:
    "How designs fare over many futures. A design's net benefit in one is `worth` times its gain in the measure, less its additional public cost. Money is in the unit of `publicCost`.",
  definition(t) {
    t.string("sentence", { description: "What it shows, in plain words." });
    t.field("measure", { type: "Measure", description: "What public money is to buy." });
    t.field("publicCost", { type: "MetricLabel", description: "What public cost is in this model." });
    t.float("worth", { description: "What the state would pay for one base unit of the measure." });
    t.boolean("worthGiven", { description: "If not, `worth` is what the variants pay for a unit." });
    t.field("futures", { type: "FutureCounts", description: "How many futures the figures rest on." });
    t.list.field("designs", {
      type: "RobustDesign",
      description: "The baseline first. Empty until a future is solved.",
    });
    t.nullable.int("leader", { description: "The index of the design with the highest mean net benefit." });
    t.nullable.float("valueOfInformation", {
      description: "The lowest mean regret: what it is worth to learn every assumption before choosing.",
    });
    t.list.field("assumptions", { type: "VariedAssumption", description: "In the order of the ranges." });
    t.list.field("importance", {
      type: "SobolIndices",
      description: "In the order of the ranges. Empty while fewer than 16 futures are solved.",
    });
    t.nullable.field("importanceOf", { type: "ExplainedResult", description: "What `importance` explains." });
    t.nullable.field("losing", {
      type: "LosingBox",
      description: "Null where the leader never loses, or its losses follow no pattern.",
    });
    t.list.field("chanceByWorth", { type: "ChancesAtWorth", description: "At evenly spaced worths from 0." });
    t.list.field("scatter", {
      type: "SolvedFuture",
      description: "The first 1,024 futures that are solved.",
    });
    t.list.field("failedFutures", { type: "FailedFuture", description: "The first 256 that failed." });
    t.list.string("warnings", { description: "Where a range does not reach a design." });
  },
});

export const FutureCounts = objectType({
  name: "FutureCounts",
  description: "A future counts once all its designs are in.",
  definition(t) {
    t.int("planned", { description: "How many are drawn." });
    t.int("solved", { description: "How many have a result for every design." });
    t.int("failed", { description: "How many are left out, since a design has none." });
  },
});

export const RobustDesign = objectType({
  name: "RobustDesign",
  description: "One design over all futures, each time against the baseline in the same future.",
  definition(t) {
    t.string("name", { description: "Its name when the study began." });
    t.int("colour", { description: "Its variant's colour. The baseline has 0." });
    t.float("chanceBest", {
      description: "The share of futures in which it is best. A tie goes to the earlier design.",
    });
    t.float("meanNetBenefit", { description: "The baseline's is 0." });
    t.float("meanRegret", { description: "Regret is the best net benefit in a future, less its own." });
    t.float("worstRegret", { description: "Its highest regret in any future." });
    t.float("meanGain", { description: "The change in the measure, positive where it is for the better." });
    t.float("meanAdditionalCost", { description: "The change in public cost." });
  },
});

export const VariedAssumption = objectType({
  name: "VariedAssumption",
  description: "An assumption that a robustness study draws.",
  definition(t) {
    assumptionFields(t);
    t.field("range", { type: "AssumptionRange", description: "What it is drawn from." });
    t.string("text", { description: "The range as people read it." });
    t.nullable.float("valueOfInformation", {
      description:
        "What it is worth to learn this one alone before choosing. Null while there are too few futures.",
    });
  },
});

export const SobolIndices = objectType({
  name: "SobolIndices",
  description: "The share of a result's variance that one assumption causes.",
  definition(t) {
    assumptionFields(t);
    t.float("first", { description: "By itself." });
    t.field("firstInterval", { type: "Interval", description: "Of `first`." });
    t.float("total", { description: "With its interactions." });
    t.field("totalInterval", { type: "Interval", description: "Of `total`." });
  },
});

export const ExplainedResult = objectType({
  name: "ExplainedResult",
  description: "The result whose variance the Sobol indices share out.",
  definition(t) {
    t.string("text", { description: "The result in words." });
    t.float("explained", {
      description: "The share of its variance that the fit behind the indices accounts for.",
    });
  },
});

export const LosingBox = objectType({
  name: "LosingBox",
  description: "The box of assumptions in which the leader's losses gather, found by PRIM.",
  definition(t) {
    t.string("sentence", { description: "The box in plain words." });
    t.int("rival", { description: "The index of the design that most often beats the leader there." });
    t.list.field("limits", { type: "BoxLimit", description: "Its sides." });
    t.float("coverage", { description: "The share of the leader's losses that it holds." });
    t.float("density", { description: "The share of its futures in which the leader loses." });
  },
});

export const BoxLimit = objectType({
  name: "BoxLimit",
  description: "Where one assumption lies in a box.",
  definition(t) {
    assumptionFields(t);
    t.nullable.float("above", { description: "Null where the box is open below." });
    t.nullable.float("below", { description: "Null where the box is open above." });
  },
});

export const ChancesAtWorth = objectType({
  name: "ChancesAtWorth",
  description: "Each design's chance of being best, at one worth.",
  definition(t) {
    t.float("worth", { description: "The worth." });
    t.list.float("chances", { description: "In the order of the designs." });
  },
});

export const SolvedFuture = objectType({
  name: "SolvedFuture",
  description: "One draw of the assumptions.",
  definition(t) {
    t.list.float("values", { description: VALUES });
    t.int("best", { description: "The index of the design that is best in it." });
    t.boolean("leaderLoses", { description: "Whether another design does better than the leader." });
  },
});

export const FailedFuture = objectType({
  name: "FailedFuture",
  description: "A draw of the assumptions in which a design has no result.",
  definition(t) {
    t.list.float("values", { description: VALUES });
    t.string("reason", { description: "Why not." });
  },
});
