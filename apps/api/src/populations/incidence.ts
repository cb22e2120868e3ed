import { enumType, extendType, objectType } from "nexus";
import { membersOf } from "../comparisons/members";

// Briefs serve these types to strangers, so none may lead to anything else of the team.

const SHARE_OF_COST = {
  description: "Its share of the variant's public cost. Null where the state pays nothing.",
};

export const TakerKind = enumType({
  name: "TakerKind",
  description: "What a variant does to an investor's decision.",
  members: membersOf({
    anyway: "They take up under the baseline and under the variant.",
    moved: "They take up under the variant alone.",
    lost: "They take up under the baseline alone.",
    never: "They take up under neither.",
  }),
});

export const Takers = objectType({
  name: "Takers",
  description: "The investors on whom a variant has one kind of effect.",
  definition(t) {
    t.field("kind", { type: "TakerKind", description: "The effect." });
    t.string("label", { description: "The effect for people." });
    t.float("count", { description: "How many they are expected to be." });
    t.float("uptake", { description: "In the unit of `uptake`." });
    t.float("cost", { description: "What they receive under the variant, in the unit of `publicCost`." });
    t.nullable.float("shareOfCost", SHARE_OF_COST);
  },
});

export const GroupIncidence = objectType({
  name: "GroupIncidence",
  description: "What a variant does for one group of a population.",
  definition(t) {
    t.string("group", { description: "Its name." });
    t.float("count", { description: "The sum of its rows' counts." });
    t.float("uptake", { description: "Under the variant." });
    t.float("additionalUptake", { description: "Less the baseline's." });
    t.float("cost", { description: "What it receives under the variant." });
    t.float("additionalCost", { description: "Less the baseline's." });
    t.nullable.float("shareOfCost", SHARE_OF_COST);
    t.nullable.float("windfallShare", {
      description: "The share of its uptake that the baseline has anyway. Null where it has no uptake.",
    });
  },
});

export const Incidence = objectType({
  name: "Incidence",
  description: "Whom a variant moves, and who gets the money, reckoned investor by investor.",
  definition(t) {
    t.string("sentence", { description: "The same in plain words." });
    t.list.field("kinds", { type: "Takers", description: "By what it does to their decision." });
    t.list.field("groups", { type: "GroupIncidence", description: "By group." });
    t.nullable.float("topTenthShare", {
      description:
        "The share of the public cost that goes to the tenth of the investors who get most. Null where the state pays nothing.",
    });
  },
});

export const EffectIncidence = extendType({
  type: "Effect",
  definition(t) {
    t.nullable.field("incidence", {
      type: "Incidence",
      description: "Null without a population, and where the variant has other investors than the baseline.",
    });
    t.list.string("warnings", {
      description: "Such as that the population's rows hide one of the variant's changes.",
      resolve: (effect) => (effect as { warnings?: string[] }).warnings ?? [],
    });
  },
});
