import { factsOf, pointsOf } from "@hedgerow/core/files";
import { intArg, interfaceType, nullable, objectType } from "nexus";

export const PricePoint = objectType({
  name: "PricePoint",
  description: "One price of a history.",
  definition(t) {
    t.string("date", { description: "In ISO 8601." });
    t.float("time", { description: "In years: mid-2020 is 2020.5." });
    t.float("price", { description: "The price." });
  },
});

export const Estimate = objectType({
  name: "Estimate",
  description: "A fitted parameter, per year.",
  definition(t) {
    t.string("key", { description: "`logMean`, `mean`, `reversion`, `drift` or `volatility`." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: "Its unit, if it has one." });
    t.float("value", { description: "The estimate." });
    t.float("standardError", { description: "Its standard error." });
  },
});

export const FanQuantile = objectType({
  name: "FanQuantile",
  description: "One line of a fan.",
  definition(t) {
    t.float("probability", { description: "The chance of a price below the line." });
    t.list.float("prices", { description: "One for each of the fan's times." });
  },
});

export const Fan = objectType({
  name: "Fan",
  description: "Where the fitted process may take the price from its last value.",
  definition(t) {
    t.list.float("times", { description: "In years, as in the history." });
    t.list.field("quantiles", { type: "FanQuantile", description: "From the lowest to the highest." });
  },
});

export const ReadFact = objectType({
  name: "ReadFact",
  description: "One thing that a fit states about what it read.",
  definition(t) {
    t.string("label", { description: "File, Sheet, Column, Filter, Unit, Currency, Frequency, From or To." });
    t.string("value", { description: "In words." });
  },
});

export const LeftOutRows = objectType({
  name: "LeftOutRows",
  description: "The rows of a file that were left out for one reason.",
  definition(t) {
    t.string("reason", { description: "Why." });
    t.int("count", { description: "How many." });
    t.string("places", { description: 'Such as "rows 4, 9–12" or, where dates run across, "cell F2".' });
  },
});

export const ExcerptColumn = objectType({
  name: "ExcerptColumn",
  description: "A column of a table, as it was read.",
  definition(t) {
    t.string("letter", { description: "As a spreadsheet names it." });
    t.string("heading", { description: "All the rows of its heading in one line." });
    t.nullable.string("role", { description: '"date", "price" or "filter". Null if it was not used.' });
  },
});

export const ExcerptRow = objectType({
  name: "ExcerptRow",
  description: "A row of a table, as it was read.",
  definition(t) {
    t.int("number", { description: "As a spreadsheet counts it." });
    t.list.string("cells", { description: "One for each of the excerpt's columns." });
    t.boolean("used", { description: "Whether a price came from it." });
  },
});

export const TableExcerpt = objectType({
  name: "TableExcerpt",
  description: "The first rows of a table that were used, among their neighbours.",
  definition(t) {
    t.list.field("columns", { type: "ExcerptColumn", description: "Up to 30." });
    t.list.field("rows", { type: "ExcerptRow", description: "About 40." });
    t.int("rowCount", { description: "The rows below the header, in the whole table." });
    t.int("columnCount", { description: "The columns of the whole table." });
  },
});

export const FittedSeries = interfaceType({
  name: "FittedSeries",
  description: "A series as it was read, and the process fitted to it.",
  resolveType: (series) => ("proposal" in series ? "Calibration" : "SecondSeries"),
  definition(t) {
    t.field("target", {
      type: "PriceProcess",
      description: "The model's process, with its unit in the scenario's currency.",
    });
    t.string("step", {
      description: "The step that the dates show, in words.",
      resolve: ({ history }) => history.stepLabel,
    });
    t.list.field("history", {
      type: "PricePoint",
      description: "The prices as read, the oldest first.",
      args: {
        most: nullable(intArg({ description: "Thins them to about this many, keeping peaks and troughs." })),
      },
      resolve: ({ history }, { most }) => pointsOf(history, most ?? undefined),
    });
    t.int("observations", {
      description: "How many prices there are.",
      resolve: ({ history }) => history.prices.length,
    });
    t.list.field("facts", { type: "ReadFact", description: "What was read.", resolve: factsOf });
    t.list.field("leftOut", {
      type: "LeftOutRows",
      description: "What was not.",
      resolve: ({ history }) => history.leftOut,
    });
    t.field("table", {
      type: "TableExcerpt",
      description: "Where the prices lie.",
      resolve: ({ history }) => history.table,
    });
    t.list.string("notes", {
      description: "What was worked out in reading.",
      resolve: ({ history }) => history.notes,
    });
    t.list.field("estimates", { type: "Estimate", description: "The fit." });
    t.field("fan", { type: "Fan", description: "The fit, carried forward." });
    t.list.string("warnings", { description: "Reasons to doubt the fit." });
  },
});

export const SecondSeries = objectType({
  name: "SecondSeries",
  description: "The second series of a calibration.",
  definition(t) {
    t.implements("FittedSeries");
  },
});

export const FittedCorrelation = objectType({
  name: "FittedCorrelation",
  description: "The correlation of the shocks of two fitted processes.",
  definition(t) {
    t.float("value", { description: "From −1 to 1." });
    t.float("standardError", { description: "Its standard error." });
    t.int("pairs", { description: "The steps that both series have." });
  },
});

export const Calibration = objectType({
  name: "Calibration",
  description: "A process fitted to a price history.",
  definition(t) {
    t.implements("FittedSeries");
    t.nullable.field("second", { type: "SecondSeries", description: "Null unless one was given." });
    t.nullable.field("correlation", { type: "FittedCorrelation", description: "With the second series." });
    t.field("proposal", { type: "Proposal", description: "What applying it would change." });
  },
});
