import {
  diffVariantVersions,
  promoteVariant,
  restoreVariantVersion,
  saveVariant,
  variantLine,
  variantsById,
} from "@hedgerow/core/variants";
import { extendType, inputObjectType, mutationField, objectType, unionType } from "nexus";
import { connectionOf } from "../common/connection";
import { historyFields, stampFields } from "../common/history";
import { changesOf, diffArgs, inputArgs } from "../common/input";

export const VariantVersion = objectType({
  name: "VariantVersion",
  description: "A variant's changes at one time. It never changes.",
  definition(t) {
    stampFields(t);
    t.list.field("changes", { type: "ParameterSetting", description: "As they were written." });
    t.int("scenarioVersion", { description: "The version of the scenario that they were written for." });
    t.field("variant", {
      type: "Variant",
      description: "The variant that it belongs to.",
      resolve: ({ variantId }, _, context) => context.load(variantsById, variantId),
    });
  },
});

export const VariantVersionConnection = connectionOf("VariantVersion");

export const SaveVariantResult = unionType({
  name: "SaveVariantResult",
  description: "The new version, or why there is none.",
  definition: (t) => t.members("VariantVersion", "EditConflict"),
  resolveType: (saved) => ("conflicts" in saved ? "EditConflict" : "VariantVersion"),
});

export const VariantHistory = extendType({
  type: "Variant",
  definition(t) {
    historyFields(t, "VariantVersion", variantLine);
    t.list.field("diff", {
      type: "ParameterDifference",
      description: "How two of its versions differ in effect, the scenario's own changes left aside.",
      args: diffArgs,
      resolve: (variant, { from, to }, { caller }) => diffVariantVersions(caller, variant, from, to),
    });
  },
});

export const SaveVariantInput = inputObjectType({
  name: "SaveVariantInput",
  description: "A variant's new changes.",
  definition(t) {
    t.nonNull.id("variantId", { description: "The variant." });
    t.nonNull.int("baseVersion", { description: "The version of the variant that you started from." });
    t.nonNull.list.nonNull.field("changes", {
      type: "ParameterChange",
      description: "The whole new set. A path that is left out follows the scenario again.",
    });
    t.int("scenarioVersion", {
      description: "The version that the changes were written for. The latest, unless given.",
    });
    t.string("message", { description: "Why." });
  },
});

export const RestoreVariantVersionInput = inputObjectType({
  name: "RestoreVariantVersionInput",
  description: "A version to go back to.",
  definition(t) {
    t.nonNull.id("variantId", { description: "The variant." });
    t.nonNull.int("number", { description: "The version whose changes return." });
    t.string("message", { description: "Why." });
  },
});

export const PromoteVariantInput = inputObjectType({
  name: "PromoteVariantInput",
  description: "A variant to make the baseline.",
  definition(t) {
    t.nonNull.id("variantId", { description: "The variant." });
    t.int("baseVersion", {
      description: "The version of the scenario that you saw. The latest, unless given.",
    });
    t.string("message", { description: "The message of the scenario's new version." });
  },
});

export const variantVersionMutations = mutationField((t) => {
  t.field("saveVariant", {
    type: "SaveVariantResult",
    description:
      "Saves a new version of a variant, merged with any that others have saved since `baseVersion`.",
    args: inputArgs("SaveVariantInput"),
    resolve: (_, { input }, { caller }) =>
      saveVariant(caller, { ...input, changes: changesOf(input.changes) }),
  });
  t.field("restoreVariantVersion", {
    type: "VariantVersion",
    description: "Saves an earlier version's changes as a new version.",
    args: inputArgs("RestoreVariantVersionInput"),
    resolve: (_, { input }, { caller }) => restoreVariantVersion(caller, input),
  });
  t.field("promoteVariant", {
    type: "SaveScenarioResult",
    description: "Saves a variant's changes as a new version of its scenario, and archives the variant.",
    args: inputArgs("PromoteVariantInput"),
    resolve: (_, { input }, { caller }) => promoteVariant(caller, input),
  });
});
