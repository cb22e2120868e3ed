import { frontierOfStudies } from "@hedgerow/core/studies";
import { extendType, floatArg, inputObjectType, mutationField, objectType } from "nexus";
import { inputArgs } from "../common/input";
import { measureArgs } from "../comparisons/measure";
import { BETTER, MEASURE } from "../comparisons/wording";
import { AS_VARIANT, startFromInput, studyInputFields } from "./starting";

const BUDGET = "Asks for the most uptake at this public cost or less.";
const UPTAKE = "Asks for the cheapest design with this uptake or more, or this much of another measure.";
const FROM_CHEAPEST = "Against the cheapest design of the frontier, for which it is null.";

export const StartFrontierInput = inputObjectType({
  name: "StartFrontierInput",
  description: "Levers to mix, on a grid of up to 10,000 designs.",
  definition(t) {
    studyInputFields(t);
    t.nonNull.list.nonNull.field("levers", { type: "AxisInput", description: "Two or more." });
    t.float("budget", { description: BUDGET });
    t.float("uptake", { description: UPTAKE });
    t.string("measure", { description: MEASURE });
    t.field("better", { type: "Better", description: BETTER });
  },
});

export const frontierMutation = mutationField("startFrontier", {
  type: "Study",
  description: "Queues a search for the designs that no other beats on both uptake and public cost.",
  args: inputArgs("StartFrontierInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "frontier", input),
});

export const StudyFrontier = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("frontier", {
      type: "FrontierSummary",
      description: "What a frontier has found so far. Null for other kinds. Asking anew solves nothing.",
      args: {
        budget: floatArg({ description: `${BUDGET} The study's own, unless given.` }),
        uptake: floatArg({ description: `${UPTAKE} The study's own, unless given.` }),
        ...measureArgs,
      },
      resolve: (study, view, context) => context.load(frontierOfStudies, study, view),
    });
  },
});

export const FrontierSummary = objectType({
  name: "FrontierSummary",
  description: "Designs by their uptake and public cost.",
  definition(t) {
    t.string("sentence", { description: "What it shows, in plain words." });
    t.list.field("levers", { type: "Axis", description: "What it mixes." });
    t.field("uptake", { type: "MetricLabel", description: "What uptake is in this model." });
    t.field("publicCost", { type: "MetricLabel", description: "What public cost is in this model." });
    t.field("measure", { type: "Measure", description: "What the frontier sets against public cost." });
    t.list.field("designs", {
      type: "FrontierDesign",
      description: "Every design solved so far, in the grid's order.",
    });
    t.list.field("frontier", {
      type: "FrontierDesign",
      description: "The unbeaten ones, by rising cost and uptake. Of those that tie on both, only the first.",
    });
    t.nullable.field("bestUnderBudget", {
      type: "BestUnderBudget",
      description: "Null unless a budget is given.",
    });
    t.nullable.field("cheapestForUptake", {
      type: "CheapestForUptake",
      description: "Null unless an uptake is given.",
    });
  },
});

export const FrontierDesign = objectType({
  name: "FrontierDesign",
  description: "One mix of the levers.",
  definition(t) {
    t.list.int("at", { description: "An index into each lever's values." });
    t.string("text", { description: "Its levers in words, which can name a variant." });
    t.float("uptake", { description: "Its uptake." });
    t.float("publicCost", { description: "Its public cost." });
    t.boolean("onFrontier", {
      description: "Whether no other has as much uptake for less, or more for as much.",
    });
    t.float("measure", { description: "Its value of the frontier's measure." });
    t.boolean("nearFrontier", {
      description:
        "Whether it is off the frontier only by a lead that noise or the method's error could explain.",
    });
    t.nullable.field("measureChange", { type: "Difference", description: FROM_CHEAPEST });
    t.nullable.field("additionalCost", { type: "Difference", description: FROM_CHEAPEST });
    t.nullable.field("step", {
      type: "Difference",
      description: "On the frontier, the change in the measure from the design before. Otherwise null.",
    });
    t.list.field("changes", {
      type: "ParameterSetting",
      description: `Its changes to the scenario. ${AS_VARIANT}`,
    });
  },
});

export const BestUnderBudget = objectType({
  name: "BestUnderBudget",
  description: "The most uptake that a budget buys.",
  definition(t) {
    t.float("budget", { description: "The budget." });
    t.nullable.field("design", { type: "FrontierDesign", description: "Null where none fits it." });
  },
});

export const CheapestForUptake = objectType({
  name: "CheapestForUptake",
  description: "The least public cost that brings an uptake.",
  definition(t) {
    t.float("uptake", { description: "The uptake asked for." });
    t.nullable.field("design", { type: "FrontierDesign", description: "Null where none reaches it." });
  },
});
