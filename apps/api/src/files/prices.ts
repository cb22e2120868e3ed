import { applyCalibration, applyOwnPrices, previewCalibration, previewOwnPrices } from "@hedgerow/core/files";
import { type core, extendType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { inputArgs } from "../common/input";

export const PriceProcess = objectType({
  name: "PriceProcess",
  description: "The price in a model that a history can calibrate.",
  definition(t) {
    t.string("process", {
      description: '"log-ou" (the log price reverts to a mean) or "gbm" (geometric Brownian motion).',
    });
    t.string("label", { description: "What the price is." });
    t.string("unit", { description: "The unit that the history should have." });
  },
});

export const ModelPrices = extendType({
  type: "Model",
  definition(t) {
    t.nullable.field("priceProcess", {
      type: "PriceProcess",
      description: "Null if it takes no price history.",
    });
    t.boolean("takesOwnPrices", {
      description: "Whether it takes your own price tree or price paths.",
      resolve: ({ ownPrices }) => ownPrices !== undefined,
    });
  },
});

export const Proposal = objectType({
  name: "Proposal",
  description: "What a file would change in a scenario.",
  definition(t) {
    t.int("baseVersion", { description: "The version that it was laid over." });
    t.list.field("changes", {
      type: "ParameterSetting",
      description: "The changes, which could also make a variant.",
    });
    t.list.field("differences", { type: "ParameterDifference", description: "Their effect." });
    t.list.field("issues", {
      type: "Issue",
      description: "Why the scenario cannot take them. Empty if it can.",
    });
  },
});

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
    t.string("key", { description: "`logMean`, `reversion`, `drift` or `volatility`." });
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

export const Calibration = objectType({
  name: "Calibration",
  description: "A process fitted to a price history.",
  definition(t) {
    t.string("step", {
      description: "The step that the dates show, in words.",
      resolve: ({ history }) => history.stepLabel,
    });
    t.list.field("history", {
      type: "PricePoint",
      description: "The prices as read, the oldest first.",
      resolve: ({ history }) => history.points,
    });
    t.list.string("notes", {
      description: "What was left out or worked out in reading.",
      resolve: ({ history }) => history.notes,
    });
    t.list.field("estimates", { type: "Estimate", description: "The fit." });
    t.field("fan", { type: "Fan", description: "The fit, carried forward." });
    t.list.string("warnings", { description: "Reasons to doubt the fit." });
    t.field("proposal", { type: "Proposal", description: "What applying it would change." });
  },
});

export const OwnPrices = objectType({
  name: "OwnPrices",
  description: "Your own price tree, or your price paths reduced to one.",
  definition(t) {
    t.string("summary", { description: "What was read." });
    t.field("proposal", { type: "Proposal", description: "What applying it would change." });
  },
});

function priceInput(
  name: string,
  description: string,
  { applies = false, tree = false },
): core.NexusInputObjectTypeDef<string> {
  return inputObjectType<string>({
    name,
    description,
    definition(t) {
      t.nonNull.id("scenarioId", { description: "The scenario." });
      t.nonNull.field("file", {
        type: "FileInput",
        description: "CSV, xlsx, or cells pasted from a spreadsheet.",
      });
      if (tree)
        t.int("leaves", { description: "How many leaves to reduce paths to. Up to 100, unless given." });
      if (!applies) return;
      t.nonNull.int("baseVersion", { description: "The version to change: the proposal's `baseVersion`." });
      t.string("source", {
        description:
          "Where the prices come from. It goes into the version's message and the parameters' notes.",
      });
    },
  });
}

export const priceInputs = [
  priceInput("PreviewCalibrationInput", "A price history to fit.", {}),
  priceInput("ApplyCalibrationInput", "A price history to fit and apply.", { applies: true }),
  priceInput("PreviewOwnPricesInput", "A price tree or price paths to read.", { tree: true }),
  priceInput("ApplyOwnPricesInput", "A price tree or price paths to apply.", { tree: true, applies: true }),
];

export const priceQueries = queryField((t) => {
  t.field("previewCalibration", {
    type: "Calibration",
    description: "Fits the price process of a scenario's model to a history, without storing anything.",
    args: inputArgs("PreviewCalibrationInput"),
    resolve: (_, { input }, { caller }) => previewCalibration(caller, input),
  });
  t.field("previewOwnPrices", {
    type: "OwnPrices",
    description: "Reads a price tree or price paths for a scenario, without storing anything.",
    args: inputArgs("PreviewOwnPricesInput"),
    resolve: (_, { input }, { caller }) => previewOwnPrices(caller, input),
  });
});

export const priceMutations = mutationField((t) => {
  t.field("applyCalibration", {
    type: "SaveScenarioResult",
    description: "Saves a fit as a new version that records its source.",
    args: inputArgs("ApplyCalibrationInput"),
    resolve: (_, { input }, { caller }) => applyCalibration(caller, input),
  });
  t.field("applyOwnPrices", {
    type: "SaveScenarioResult",
    description: "Saves your own tree, or the tree of your paths, as a new version that records its source.",
    args: inputArgs("ApplyOwnPricesInput"),
    resolve: (_, { input }, { caller }) => applyOwnPrices(caller, input),
  });
});
