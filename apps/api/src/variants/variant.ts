import {
  createVariant,
  getVariant,
  setVariantArchived,
  updateVariant,
  variantStates,
  variantsByScenario,
} from "@hedgerow/core/variants";
import { booleanArg, extendType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { scenarioField } from "../common/fields";
import { changesOf, idArgs, inputArgs } from "../common/input";

export const Variant = objectType({
  name: "Variant",
  description:
    "A named, versioned set of changes laid over a scenario. It follows the scenario as that moves.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "The design that it stands for." });
    t.int("colour", { description: "Its place in the palette, from 1. The baseline has 0." });
    scenarioField(t);
    t.list.field("changes", {
      type: "ParameterSetting",
      description: "Its latest changes, with list indices as the scenario's latest version counts them.",
      resolve: async (variant, _, context) => (await context.load(variantStates, variant)).changes,
    });
    t.nullable.field("parameters", {
      type: "JSON",
      description: "Its full parameters over the scenario's latest version. Null while it has `issues`.",
      resolve: async (variant, _, context) => (await context.load(variantStates, variant)).parameters,
    });
    t.list.field("differences", {
      type: "ParameterDifference",
      description: "How it differs from the baseline.",
      resolve: async (variant, _, context) => (await context.load(variantStates, variant)).differences,
    });
    t.list.field("issues", {
      type: "Issue",
      description: "Why it no longer fits the scenario. Empty if it does.",
      resolve: async (variant, _, context) => (await context.load(variantStates, variant)).issues,
    });
    t.field("createdAt", { type: "DateTime", description: "When it was made." });
    t.nullable.field("archivedAt", { type: "DateTime", description: "When it was archived, if it is." });
  },
});

export const VariantConnection = connectionOf("Variant");

export const ScenarioVariants = extendType({
  type: "Scenario",
  definition(t) {
    t.field("variants", {
      type: "VariantConnection",
      description: "Its variants, the oldest first.",
      args: {
        ...pageArgs,
        archived: booleanArg({ description: "List the archived ones instead.", default: false }),
      },
      resolve: ({ id }, filter, context) => context.load(variantsByScenario, id, filter),
    });
  },
});

export const CreateVariantInput = inputObjectType({
  name: "CreateVariantInput",
  description: "A new variant.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario that it lies over." });
    t.nonNull.string("name", { description: "Its name." });
    t.nonNull.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied in order." });
    t.string("description", { description: "The design that it stands for." });
    t.string("message", { description: "The message of its version 1." });
    t.int("scenarioVersion", {
      description: "The version that the changes were written for. The latest, unless given.",
    });
  },
});

export const UpdateVariantInput = inputObjectType({
  name: "UpdateVariantInput",
  description: "A variant's new labels. What is left out stays.",
  definition(t) {
    t.nonNull.id("variantId", { description: "The variant." });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "The design that it stands for." });
    t.field("base", { type: "BaseLabels", description: "The labels that you began from." });
  },
});

export const variant = queryField("variant", {
  type: "Variant",
  description: "One variant.",
  args: idArgs("variant"),
  resolve: (_, { id }, { caller }) => getVariant(caller, id),
});

export const variantMutations = mutationField((t) => {
  t.field("createVariant", {
    type: "Variant",
    description: "Adds a variant to a scenario.",
    args: inputArgs("CreateVariantInput"),
    resolve: (_, { input }, { caller }) =>
      createVariant(caller, { ...input, changes: changesOf(input.changes) }),
  });
  t.field("updateVariant", {
    type: "Variant",
    description: "Changes a variant's name or description. This makes no version.",
    args: inputArgs("UpdateVariantInput"),
    resolve: (_, { input }, { caller }) => updateVariant(caller, input),
  });
  t.field("archiveVariant", {
    type: "Variant",
    description: "Takes a variant out of the lists. Its versions and runs stay.",
    args: idArgs("variant"),
    resolve: (_, { id }, { caller }) => setVariantArchived(caller, id, true),
  });
  t.field("unarchiveVariant", {
    type: "Variant",
    description: "Brings an archived variant back.",
    args: idArgs("variant"),
    resolve: (_, { id }, { caller }) => setVariantArchived(caller, id, false),
  });
});
