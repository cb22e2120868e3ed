import {
  applyCalibration,
  applyOwnPrices,
  fitTargetsOf,
  previewCalibration,
  previewOwnPrices,
  priceProcessesOf,
} from "@hedgerow/core/files";
import { type core, extendType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { inputArgs } from "../common/input";

export const PriceProcess = objectType({
  name: "PriceProcess",
  description: "The price in a model that a history can calibrate.",
  definition(t) {
    t.string("key", { description: "Names it among the model's processes." });
    t.string("process", {
      description:
        '"log-ou" (the log price reverts to a mean), "ou" (the price itself does) or "gbm" (geometric Brownian motion).',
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
      description: "The first of `priceProcesses`. Null if it takes no price history.",
      resolve: (model) => fitTargetsOf(model)[0] ?? null,
    });
    t.list.field("priceProcesses", {
      type: "PriceProcess",
      description: "The processes that a history can be fitted onto.",
      resolve: (model) => fitTargetsOf(model),
    });
    t.boolean("takesOwnPrices", {
      description: "Whether it takes your own price tree or price paths.",
      resolve: ({ ownPrices }) => ownPrices !== undefined,
    });
  },
});

export const ScenarioPrices = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("priceProcesses", {
      type: "PriceProcess",
      description: "Those of its model, with their units in the scenario's currency.",
      resolve: ({ id }, _, { caller }) => priceProcessesOf(caller, id),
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
        description: "CSV, xlsx or xls, which may be zipped, or cells pasted from a spreadsheet.",
      });
      if (tree)
        t.int("leaves", { description: "How many leaves to reduce paths to. Up to 100, unless given." });
      else {
        t.string("process", {
          description: "The `key` of the model's process to fit. Needed if it has several.",
        });
        t.field("index", {
          type: "FileInput",
          description: "A price index, by which to deflate the prices.",
        });
        t.field("second", {
          type: "SecondSeriesInput",
          description: "Another series, to fit too and correlate with the first.",
        });
      }
      if (!applies) return;
      t.nonNull.int("baseVersion", { description: "The version to change: the proposal's `baseVersion`." });
      t.string("source", {
        description:
          "Where the prices come from. It goes into the version's message and the parameters' notes.",
      });
    },
  });
}

export const SecondSeriesInput = inputObjectType({
  name: "SecondSeriesInput",
  description:
    "The history of another of the model's processes. It takes the first one's range of dates and step.",
  definition(t) {
    t.nonNull.string("process", { description: "The `key` of its process." });
    t.field("file", { type: "FileInput", description: "Its file, unless it is in the first." });
    t.field("options", {
      type: "JSON",
      description: 'What finds it in the first file, such as `{ "column": "Gas" }`.',
    });
  },
});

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
