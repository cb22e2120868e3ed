import { seekOfStudies } from "@hedgerow/core/studies";
import { enumType, extendType, inputObjectType, mutationField, objectType } from "nexus";
import { inputArgs } from "../common/input";
import { membersOf } from "../comparisons/members";
import { AS_VARIANT, startFromInput, studyInputFields } from "./starting";

export const GoalDirection = enumType({
  name: "GoalDirection",
  description: "Which side of a target reaches it.",
  members: membersOf({ "at-least": "The target or more.", "at-most": "The target or less." }),
});

export const GoalSeekStatus = enumType({
  name: "GoalSeekStatus",
  description: "What a goal seek has come to.",
  members: membersOf({
    searching: "It has not tried all that it needs to.",
    found: "The target is first reached within the range.",
    "reached-at-start": "The start of the range already reaches the target.",
    "out-of-reach": "No value tried reaches the target.",
  }),
});

export const StartGoalSeekInput = inputObjectType({
  name: "StartGoalSeekInput",
  description: "A target, and the lever by which to reach it.",
  definition(t) {
    studyInputFields(t);
    t.nonNull.string("lever", { description: "The path of any number." });
    t.float("from", {
      description: "The start of the range. That of the lever's `explore` range, unless given.",
    });
    t.float("to", {
      description: "The end of the range. That of the lever's `explore` range, unless given.",
    });
    t.nonNull.string("metric", { description: "The key of the metric to watch." });
    t.nonNull.float("target", { description: "In base units, with shares as fractions." });
    t.field("direction", {
      type: "GoalDirection",
      description:
        "Unless given: at most where the metric starts above the target and ends lower, else at least.",
    });
    t.int("scanPoints", {
      description: "How many values are tried before refining. Unless given, more the quicker the model.",
    });
  },
});

export const goalSeekMutation = mutationField("startGoalSeek", {
  type: "Study",
  description:
    "Queues a search for the lowest lever value that reaches a target. It scans the range, then refines.",
  args: inputArgs("StartGoalSeekInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "seek", input),
});

export const StudyGoalSeek = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("goalSeek", {
      type: "GoalSeekSummary",
      description: "What a goal seek has found so far. Null for other kinds.",
      resolve: (study, _, context) => context.load(seekOfStudies, study),
    });
  },
});

export const GoalSeekSummary = objectType({
  name: "GoalSeekSummary",
  description: "The lever value at which a metric reaches a target.",
  definition(t) {
    t.string("sentence", { description: "The answer in plain words." });
    t.field("status", { type: "GoalSeekStatus", description: "What it has come to." });
    t.field("lever", { type: "ParameterLabel", description: "What it moves." });
    t.field("metric", { type: "MetricLabel", description: "What it watches." });
    t.float("target", { description: "In the metric's unit." });
    t.field("direction", { type: "GoalDirection", description: "Which side of the target reaches it." });
    t.nullable.float("value", {
      description: "The lowest lever value that reaches it. Null while searching, and when out of reach.",
    });
    t.nullable.field("achieved", { type: "AchievedValue", description: "The metric at `value`." });
    t.nullable.list.field("changes", {
      type: "ParameterSetting",
      description: `The changes to the scenario at \`value\`. ${AS_VARIANT}`,
    });
    t.nullable.field("bracket", {
      type: "GoalBracket",
      description: "What holds the answer. It narrows while searching.",
    });
    t.list.field("crossings", {
      type: "GoalCrossing",
      description: "Where, higher up, the target is lost or reached again.",
    });
    t.nullable.field("closest", {
      type: "GoalTrial",
      description: "When out of reach, the trial that came nearest.",
    });
    t.list.field("trials", { type: "GoalTrial", description: "Every value tried, in the lever's order." });
  },
});

export const AchievedValue = objectType({
  name: "AchievedValue",
  description: "The value of a metric.",
  definition(t) {
    t.nullable.float("value", { description: "Null where it does not exist." });
    t.nullable.float("standardError", { description: "Set where the value is simulated." });
  },
});

export const GoalTrial = objectType({
  name: "GoalTrial",
  description: "One value that a goal seek has tried.",
  definition(t) {
    t.float("at", { description: "The lever's value." });
    t.nullable.float("value", { description: "The metric's. Null where it failed or has none." });
    t.nullable.float("standardError", { description: "Set where the value is simulated." });
    t.nullable.string("error", { description: "Why it could not be solved." });
  },
});

export const GoalBracket = objectType({
  name: "GoalBracket",
  description: "Two trials between which the target is first reached.",
  definition(t) {
    t.field("low", { type: "GoalTrial", description: "It does not reach the target." });
    t.field("high", { type: "GoalTrial", description: "It does." });
  },
});

export const GoalCrossing = objectType({
  name: "GoalCrossing",
  description:
    "Two neighbouring values of the scan that lie on different sides of the target. It is not refined.",
  definition(t) {
    t.float("from", { description: "The lower value of the lever." });
    t.float("to", { description: "The higher one." });
    t.boolean("reaches", { description: "Whether the target is reached again here, rather than lost." });
  },
});
