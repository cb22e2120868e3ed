import { valueFromASTUntyped } from "graphql";
import { GraphQLDateTimeISO } from "graphql-scalars";
import { inputObjectType, objectType, scalarType } from "nexus";

export const JsonScalar = scalarType({
  name: "JSON",
  description: "Any JSON value.",
  serialize: (value) => value,
  parseValue: (value) => value,
  // Literals come as objects without a prototype, which would not compare equal to stored ones.
  parseLiteral: (node, variables) => structuredClone(valueFromASTUntyped(node, variables)),
});

export const DateTimeScalar = scalarType({
  name: "DateTime",
  description: "A moment in ISO 8601, such as 2030-01-31T12:00:00Z.",
  serialize: GraphQLDateTimeISO.serialize,
  parseValue: GraphQLDateTimeISO.parseValue,
  parseLiteral: GraphQLDateTimeISO.parseLiteral,
});

export const PageInfo = objectType({
  name: "PageInfo",
  description: "Where a page lies in its list.",
  definition(t) {
    t.boolean("hasNextPage", { description: "Whether more items follow." });
    t.nullable.string("endCursor", { description: "Pass it as `after` to get them. Null on an empty page." });
  },
});

export const Issue = objectType({
  name: "Issue",
  description: "One thing wrong with an input.",
  definition(t) {
    t.string("path", { description: "The parameter or field at fault. Empty where no single one is." });
    t.string("message", { description: "What is wrong, and what is allowed." });
    t.nullable.int("line", { description: "Its line in a model's text, from 1." });
    t.nullable.int("column", { description: "Its column there, from 1." });
  },
});

export const ParameterChangeInput = inputObjectType({
  name: "ParameterChange",
  description: "Sets one parameter. Objects merge deeply, lists replace, and a new `kind` resets its branch.",
  definition(t) {
    t.nonNull.string("path", { description: 'Dotted, with list indices as numbers: "countries.0.tariff".' });
    t.field("value", { type: "JSON", description: "In base units, with shares as fractions." });
  },
});

export const ParameterSetting = objectType({
  name: "ParameterSetting",
  description: "A stored `ParameterChange`.",
  definition(t) {
    t.string("path", { description: "The parameter's dotted path." });
    t.nullable.field("value", { type: "JSON", description: "The value that it is set to." });
  },
});

export const ParameterDifference = objectType({
  name: "ParameterDifference",
  description: "A parameter that differs between two sets. A rearranged list differs as a whole.",
  definition(t) {
    t.string("path", { description: "The parameter's dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: "Its unit, if it has one." });
    t.boolean("lever", { description: "Whether it is a policy lever." });
    t.nullable.field("before", { type: "JSON", description: "The earlier value." });
    t.nullable.field("after", { type: "JSON", description: "The later value." });
    t.string("beforeText", { description: "The earlier value as people read it, with its unit." });
    t.string("afterText", { description: "The later value as people read it, with its unit." });
  },
});
