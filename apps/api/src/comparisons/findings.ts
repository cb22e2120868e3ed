import { list, nonNull, objectType, stringArg } from "nexus";
import { withKeys } from "../common/input";
import { UNIT } from "./wording";

// Briefs serve these types to strangers, so none may lead to anything else of the team.

const CELLS = "One for each of the findings' `designs`, in order.";
const keysArgs = { keys: list(nonNull(stringArg({ description: "Only those with these keys." }))) };

export const ComparisonFindings = objectType({
  name: "ComparisonFindings",
  description:
    "What a comparison shows, live or frozen in a brief. Numbers are in base units, with shares as fractions.",
  definition(t) {
    t.string("sentence", {
      description: "Which design does most for the money, or that the differences are within noise.",
    });
    t.list.field("designs", {
      type: "DesignFindings",
      description: "The designs that have a result, the baseline first.",
    });
    t.string("costPerUnitUnit", {
      description: 'The unit of each effect\'s `costPerUnit`, such as "EUR per ha".',
    });
    t.nullable.float("possibleUptake", {
      description:
        "The most uptake that there can be, or where the model does not say, the most that a design has. Null in a brief that does not hold it.",
    });
    t.nullable.field("measure", {
      type: "Measure",
      description:
        "What the designs are ranked by. Null in a brief that does not hold it, where it is uptake.",
    });
    t.nullable.field("method", {
      type: "MethodCheck",
      description: "Whether the verdict rests on the method's error. Null in a brief that does not hold it.",
    });
    t.list.field("inputs", {
      type: "ComparedInput",
      description: "The parameters that differ, levers first.",
    });
    t.list.field("metrics", {
      type: "ComparedMetric",
      description: "The figures, the scorecard first.",
      args: keysArgs,
      resolve: ({ metrics }, { keys }) => withKeys(metrics, keys),
    });
    t.list.field("outcomes", { type: "ComparedOutcome", description: "The results that are names." });
    t.list.field("charts", {
      type: "OverlayChart",
      description: "The model's charts, with a line for each design.",
      resolve: (findings) => findings.charts(),
    });
    t.list.field("tables", {
      type: "Table",
      description: "The same figures as tables: effects, inputs, results and differences.",
      args: keysArgs,
      resolve: ({ tables }, { keys }) => withKeys(tables, keys),
    });
  },
});

export const DesignFindings = objectType({
  name: "DesignFindings",
  description: "What a comparison shows of one design.",
  definition(t) {
    t.int("index", { description: "Its place among the comparison's or the brief's own `designs`, from 0." });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "The design that it stands for. Empty for the baseline." });
    t.int("colour", { description: "Its place in the palette. The baseline has 0." });
    t.string("answer", { description: "The model's answer for it, in plain words." });
    t.string("method", { description: "How it was solved." });
    t.list.field("warnings", { type: "Warning", description: "What to know before trusting the answer." });
    t.nullable.field("effect", {
      type: "Effect",
      description: "What it does against the baseline, for which this is null.",
    });
    t.boolean("best", { description: "Whether it does most for the money. At most one does." });
  },
});

export const ComparedText = objectType({
  name: "ComparedText",
  description: "One design's value, as people read it.",
  definition(t) {
    t.string("text", { description: "The value, with its unit." });
    t.boolean("differs", { description: "Whether the baseline has another." });
  },
});

export const ComparedInput = objectType({
  name: "ComparedInput",
  description: "A parameter that differs between designs.",
  definition(t) {
    t.string("path", { description: "Its dotted path." });
    t.string("label", { description: "Its name for people." });
    t.boolean("lever", { description: "Whether it is a policy lever." });
    t.list.field("cells", { type: "ComparedText", description: CELLS });
  },
});

export const ComparedOutcome = objectType({
  name: "ComparedOutcome",
  description: "A result that is a name, across designs.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.list.field("cells", { type: "ComparedText", description: CELLS });
  },
});

export const ComparedMetric = objectType({
  name: "ComparedMetric",
  description: "One figure across designs.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.string("help", { description: "What it means." });
    t.boolean("scorecard", {
      description: "Whether it is one of the figures by which policies compare in every model.",
    });
    t.list.field("cells", { type: "ComparedValue", description: CELLS });
  },
});

export const ComparedValue = objectType({
  name: "ComparedValue",
  description: "One design's value of a metric.",
  definition(t) {
    t.nullable.float("value", { description: "Null where it does not exist." });
    t.nullable.float("standardError", { description: "Set where the value is simulated." });
    t.nullable.float("methodError", { description: "How far it lies from a finer or a second method." });
    t.nullable.field("difference", {
      type: "Difference",
      description: "From the baseline. Null for the baseline, and where either value is.",
    });
  },
});
