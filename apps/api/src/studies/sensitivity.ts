import { sensitivityOfStudies } from "@hedgerow/core/studies";
import { enumType, extendType, inputObjectType, mutationField, objectType, stringArg } from "nexus";
import { inputArgs } from "../common/input";
import { membersOf } from "../comparisons/members";
import { UNIT } from "../comparisons/wording";
import { startFromInput, studyInputFields } from "./starting";

export const SensitivityRangeInput = inputObjectType({
  name: "SensitivityRangeInput",
  description: "A parameter to move. Leave an end out for its default: null is a value, as in “no cap”.",
  definition(t) {
    t.nonNull.string("path", { description: "Its dotted path." });
    t.field("low", { type: "JSON", description: "Its low setting, in base units." });
    t.field("high", { type: "JSON", description: "Its high setting, in base units." });
  },
});

export const ParameterKind = enumType({
  name: "ParameterKind",
  description: "Which parameters a sensitivity study moves, where it names none.",
  members: membersOf({
    levers: "What a policymaker can set.",
    assumptions: "Costs, yields, prices, rates and the like.",
    all: "Both.",
  }),
});

export const StartSensitivityInput = inputObjectType({
  name: "StartSensitivityInput",
  description: "Parameters to move one at a time, each to a low and a high setting.",
  definition(t) {
    studyInputFields(t);
    t.string("metric", { description: "The key of the metric to watch. Uptake, unless given." });
    t.list.nonNull.field("parameters", {
      type: "SensitivityRangeInput",
      description: "Those that `among` names, unless given.",
    });
    t.field("among", { type: "ParameterKind", description: "The levers, unless given." });
  },
});

export const sensitivityMutation = mutationField("startSensitivity", {
  type: "Study",
  description: "Queues a sensitivity study, for a tornado chart.",
  args: inputArgs("StartSensitivityInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "sensitivity", input),
});

export const StudySensitivity = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("sensitivity", {
      type: "SensitivitySummary",
      description: "What a sensitivity study has found so far. Null for other kinds.",
      args: {
        metric: stringArg({ description: "Any of the model's metrics, in place of the study's own." }),
      },
      resolve: (study, view, context) => context.load(sensitivityOfStudies, study, view),
    });
  },
});

export const SensitivitySummary = objectType({
  name: "SensitivitySummary",
  description: "A tornado chart.",
  definition(t) {
    t.string("sentence", { description: "What matters most, in plain words." });
    t.field("metric", { type: "MetricLabel", description: "What it watches." });
    t.nullable.float("base", {
      description: "The metric with nothing moved. Null while pending, failed or without a value.",
    });
    t.list.field("bars", { type: "TornadoBar", description: "The widest first." });
  },
});

export const TornadoBar = objectType({
  name: "TornadoBar",
  description: "What one parameter does to the metric.",
  definition(t) {
    t.string("path", { description: "The parameter's dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.string("baseText", { description: "Its own setting, as people read it." });
    t.field("low", { type: "TornadoEnd", description: "At its low setting." });
    t.field("high", { type: "TornadoEnd", description: "At its high setting." });
    t.float("swing", { description: "The range of the metric over the low, base and high settings." });
  },
});

export const TornadoEnd = objectType({
  name: "TornadoEnd",
  description: "One end of a bar.",
  definition(t) {
    t.nullable.field("setting", { type: "JSON", description: "The parameter's value." });
    t.string("text", { description: "The setting as people read it." });
    t.nullable.float("value", {
      description: "The metric there. Null while pending, failed or without a value.",
    });
    t.nullable.float("change", { description: "Its change from the base." });
    t.nullable.string("error", { description: "Why it could not be solved." });
  },
});
