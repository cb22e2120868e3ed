import { list, nonNull, objectType, stringArg } from "nexus";
import { withKeys } from "../common/input";

const keysArgs = { keys: list(nonNull(stringArg({ description: "Only those with these keys." }))) };

export const Result = objectType({
  name: "Result",
  description: "What a model answered. Numbers are in base units, with shares as fractions.",
  definition(t) {
    t.string("answer", { description: "The answer in plain words." });
    t.list.field("metrics", {
      type: "Metric",
      description: "Its figures. Every model has `uptake`, `privateValue` and `publicCost`.",
      args: keysArgs,
      resolve: ({ metrics }, { keys }) => withKeys(metrics, keys),
    });
    t.list.field("outcomes", { type: "Outcome", description: "Its results that are names." });
    t.list.field("series", {
      type: "Series",
      description: "Its curves and distributions.",
      args: keysArgs,
      resolve: async (result, { keys }) => withKeys((await result.detail()).series, keys),
    });
    t.list.field("tables", {
      type: "Table",
      description: "Its tables.",
      args: keysArgs,
      resolve: async (result, { keys }) => withKeys((await result.detail()).tables, keys),
    });
    t.list.field("charts", {
      type: "Chart",
      description: "How to draw its series.",
      resolve: async (result) => (await result.detail()).charts,
    });
    t.nullable.field("tree", {
      type: "Tree",
      description: "The price tree with the decision at each node, where the method has one.",
      resolve: (result) => result.tree(),
    });
    t.nullable.field("decisions", {
      type: "DecisionMap",
      description: "At which prices each move is made, for a written model.",
      resolve: async (result) => (await result.detail()).decisions ?? null,
    });
    t.field("diagnostics", { type: "Diagnostics", description: "How it was solved." });
  },
});

export const Metric = objectType({
  name: "Metric",
  description: "One figure of a result.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.nullable.float("value", {
      description: "Null where it does not exist, such as the mean wait when nobody invests.",
    });
    t.string("unit", {
      description: 'Its unit. One that starts with "fraction" reads best as a percentage.',
    });
    t.nullable.float("standardError", { description: "Set where the value is simulated." });
    t.nullable.float("methodError", {
      description:
        "How far it lies from a finer or a second method. 0 where it is exact, and null where that was not computed or does not apply.",
    });
    t.string("help", { description: "What it means." });
    t.boolean("headline", {
      description: "Whether a result opens with it.",
      resolve: ({ headline }) => headline ?? false,
    });
  },
});

export const Outcome = objectType({
  name: "Outcome",
  description: "A result that is a name, such as the type of an adoption curve.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("value", { description: "The public name of its value." });
    t.string("valueLabel", { description: "Its value for people." });
  },
});

export const Diagnostics = objectType({
  name: "Diagnostics",
  description: "How a result came about, and how far to trust it.",
  definition(t) {
    t.string("method", { description: "The method, in words." });
    t.list.field("facts", { type: "DiagnosticFact", description: "Sizes, gaps and distances." });
    t.list.field("warnings", { type: "Warning", description: "What to know before trusting the answer." });
  },
});

export const DiagnosticFact = objectType({
  name: "DiagnosticFact",
  description: "A figure about the solve itself.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.float("value", { description: "Its value." });
    t.string("unit", { description: "Its unit, if it has one." });
  },
});

export const Warning = objectType({
  name: "Warning",
  description: "A caution, such as a lever that cannot act.",
  definition(t) {
    t.nullable.string("path", { description: "The parameter that it is about, if any." });
    t.string("message", { description: "The caution." });
  },
});
