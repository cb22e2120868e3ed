import { inputObjectType, objectType } from "nexus";
import { UNIT } from "../comparisons/wording";

export const MetricLabel = objectType({
  name: "MetricLabel",
  description: "A metric that a study watches.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
  },
});

export const ParameterLabel = objectType({
  name: "ParameterLabel",
  description: "A parameter that a study varies.",
  definition(t) {
    t.string("path", { description: "Its dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
  },
});

export const Axis = objectType({
  name: "Axis",
  description: "A parameter, and the values that a grid gives it.",
  definition(t) {
    t.string("path", { description: "Its dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.list.nullable.field("values", { type: "JSON", description: "In base units." });
    t.list.string("texts", { description: "The values as people read them." });
    t.boolean("numeric", {
      description: "Whether every value is a number, so that it can be drawn to scale.",
    });
  },
});

export const AxisInput = inputObjectType({
  name: "AxisInput",
  description:
    "A parameter to vary: give `values`, or a range. With the path alone, a number covers its `explore` range, and a choice or a flag all its values.",
  definition(t) {
    t.nonNull.string("path", { description: "Its dotted path." });
    t.list.field("values", { type: "JSON", description: "Its values, in base units." });
    t.float("from", { description: "The first value of a range." });
    t.float("to", { description: "The last value of a range." });
    t.int("steps", { description: "How many evenly spaced values the range has, ends included." });
  },
});
