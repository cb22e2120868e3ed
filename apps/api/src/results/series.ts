import { pageOfList, sortRows } from "@hedgerow/core";
import { booleanArg, enumType, intArg, objectType, stringArg } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";

export const Series = objectType({
  name: "Series",
  description: "A curve or a distribution.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.list.float("x", { description: "Its positions." });
    t.list.nullable.float("y", { description: "Its value at each position, or null where it has none." });
    t.string("unit", { description: "The unit of `y`." });
    t.string("xLabel", { description: "What `x` is." });
    t.string("xUnit", { description: "The unit of `x`, if it has one." });
  },
});

export const ChartKind = enumType({
  name: "ChartKind",
  description: "How a chart draws its series.",
  members: [
    { name: "LINE", value: "line", description: "A line each." },
    { name: "STEP", value: "step", description: "A line each, which holds its value until the next." },
    { name: "BAR", value: "bar", description: "Bars side by side." },
    { name: "STACK", value: "stack", description: "Piled up." },
    {
      name: "FAN",
      value: "fan",
      description: "Quantiles from lowest to highest, shaded in pairs around the middle one.",
    },
  ],
});

export const Chart = objectType({
  name: "Chart",
  description: "A model's hint for one chart.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("title", { description: "Its title." });
    t.nullable.string("note", { description: "How to read it." });
    t.field("kind", { type: "ChartKind", description: "How to draw it." });
    t.list.string("series", { description: "The keys of its series." });
    t.string("yLabel", { description: "The title of its vertical axis." });
    t.nullable.string("overlay", {
      description: "The key of the series to draw for each design when designs are overlaid.",
    });
  },
});

export const Table = objectType({
  name: "Table",
  description: "Rows under labelled columns.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its title." });
    t.nullable.string("note", { description: "How to read it." });
    t.list.field("columns", { type: "TableColumn", description: "Its columns." });
    t.int("rowCount", { description: "How many rows it has.", resolve: ({ rows }) => rows.length });
    t.field("rows", {
      type: "TableRowConnection",
      description: "Its rows.",
      args: {
        ...pageArgs,
        first: intArg({ description: "How many rows to return, at most 10,000.", default: 1000 }),
        sortBy: stringArg({
          description:
            "The `key` of a column to sort by. Empty cells come last, and equal ones keep their order.",
        }),
        descending: booleanArg({ description: "Sort from the highest down.", default: false }),
      },
      resolve(table, { sortBy, descending, ...request }) {
        const page = pageOfList(sortBy ? sortRows(table, sortBy, descending ?? false) : table.rows, request);
        return { ...page, nodes: page.nodes.map((cells) => ({ cells })) };
      },
    });
  },
});

export const TableColumn = objectType({
  name: "TableColumn",
  description: "One column of a table.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its heading." });
    t.string("unit", { description: "Its unit, if it has one." });
  },
});

export const TableRow = objectType({
  name: "TableRow",
  description: "One row of a table.",
  definition(t) {
    t.list.nullable.field("cells", {
      type: "JSON",
      description: "A number, a text or null for each column.",
    });
  },
});

export const TableRowConnection = connectionOf("TableRow");
