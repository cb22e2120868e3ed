import { supplyOfStudies } from "@hedgerow/core/studies";
import { extendType, inputObjectType, mutationField, objectType } from "nexus";
import { inputArgs } from "../common/input";
import { startFromInput, studyInputFields } from "../studies/starting";

export const StartSupplyInput = inputObjectType({
  name: "StartSupplyInput",
  description: "A lever, and the range of its levels.",
  definition(t) {
    studyInputFields(t);
    t.nonNull.string("lever", { description: "The path of a lever that is a number." });
    t.float("from", {
      description: "The lowest level. The start of the lever's `explore` range, unless given.",
    });
    t.float("to", {
      description: "The highest level. The end of the lever's `explore` range, unless given.",
    });
    t.int("steps", { description: "How many evenly spaced levels the curve has, ends included." });
  },
});

export const supplyMutation = mutationField("startSupply", {
  type: "Study",
  description: "Queues a supply curve: the lowest level of a lever that moves each investor, added up.",
  args: inputArgs("StartSupplyInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "supply", input),
});

export const SupplyLevel = objectType({
  name: "SupplyLevel",
  description: "One point of a supply curve.",
  definition(t) {
    t.float("level", { description: "The lever's value." });
    t.float("uptake", { description: "The population's, at that level." });
    t.float("moved", { description: "How many investors that level moves." });
    t.float("uniformCost", { description: "The public cost if all are offered that level." });
    t.float("neededCost", {
      description: "The public cost if each is offered only the level that they need.",
    });
  },
});

export const SupplyCurve = objectType({
  name: "SupplyCurve",
  description:
    "Uptake against the level of a lever. The study's table `thresholds` has each investor's lowest level.",
  definition(t) {
    t.string("sentence", { description: "The answer in plain words." });
    t.field("lever", { type: "ParameterLabel", description: "What it moves." });
    t.field("uptake", { type: "MetricLabel", description: "The label and the unit of `uptake`." });
    t.field("cost", { type: "MetricLabel", description: "The label and the unit of both costs." });
    t.float("count", { description: "The sum of the rows' counts." });
    t.list.field("levels", {
      type: "SupplyLevel",
      description: "From the lowest. Empty until every investor is solved.",
    });
  },
});

export const StudySupply = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("supply", {
      type: "SupplyCurve",
      description: "What a supply curve has found. Null for other kinds.",
      resolve: (study, _, context) => context.load(supplyOfStudies, study),
    });
  },
});
