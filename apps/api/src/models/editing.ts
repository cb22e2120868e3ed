import { unauthenticated } from "@hedgerow/core";
import { tryModel } from "@hedgerow/core/comparisons";
import {
  createModel,
  restoreModelVersion,
  saveModel,
  setModelArchived,
  templates,
} from "@hedgerow/core/models";
import { inputObjectType, mutationField, objectType, queryField, unionType } from "nexus";
import { changesOf, idArgs, inputArgs } from "../common/input";
import { unstoredResult } from "../results/stored";

export const ModelTemplate = objectType({
  name: "ModelTemplate",
  description: "A commented text to start a model from.",
  definition(t) {
    t.string("slug", { description: 'Its public name, such as "solar-park".' });
    t.string("title", { description: "Its name for people." });
    t.string("question", { description: "What it answers, in plain words." });
    t.string("source", { description: "Its YAML, for `createModel`.", resolve: ({ text }) => text });
  },
});

export const ModelTrial = objectType({
  name: "ModelTrial",
  description: "What came of checking and solving a text.",
  definition(t) {
    t.list.field("issues", {
      type: "Issue",
      description: "What is wrong with it, or went wrong in solving it.",
    });
    t.nullable.field("result", {
      type: "Result",
      description: "Its result, if it has one.",
      resolve: ({ result }) => result && unstoredResult(result),
    });
    t.nullable.string("reason", { description: "Why it has none, in words." });
  },
});

export const TryModelInput = inputObjectType({
  name: "TryModelInput",
  description: "A text to try.",
  definition(t) {
    t.nonNull.string("source", { description: "The YAML." });
    t.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied to its defaults." });
  },
});

export const CreateModelInput = inputObjectType({
  name: "CreateModelInput",
  description: "A new model.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team that will own it." });
    t.nonNull.string("source", {
      description: "Its YAML. The issues of a bad text carry `line` and `column`.",
    });
    t.string("message", { description: "The message of version 1." });
  },
});

export const SaveModelInput = inputObjectType({
  name: "SaveModelInput",
  description: "A model's new text.",
  definition(t) {
    t.nonNull.id("modelId", { description: "The model." });
    t.nonNull.int("baseVersion", { description: "The version that you started from." });
    t.nonNull.string("source", { description: "The whole new text." });
    t.string("message", { description: "Why." });
  },
});

export const SourceConflict = objectType({
  name: "SourceConflict",
  description: "A save that stored nothing, because it does not merge with the text that others saved first.",
  definition(t) {
    t.string("base", { description: "The text that you started from." });
    t.string("theirs", { description: "The latest text." });
    t.string("yours", { description: "The text that you sent." });
    t.string("merged", { description: "Both edits together, with your lines wherever they clash." });
    t.list.field("issues", {
      type: "Issue",
      description: "Set where no lines clash, but `merged` does not check.",
    });
    t.int("latestVersion", { description: "The `baseVersion` for your next attempt." });
  },
});

export const SaveModelResult = unionType({
  name: "SaveModelResult",
  description: "The new version, or why there is none.",
  definition: (t) => t.members("ModelVersion", "SourceConflict"),
  resolveType: (saved) => ("theirs" in saved ? "SourceConflict" : "ModelVersion"),
});

export const RestoreModelVersionInput = inputObjectType({
  name: "RestoreModelVersionInput",
  description: "A version to go back to.",
  definition(t) {
    t.nonNull.id("modelId", { description: "The model." });
    t.nonNull.int("number", { description: "The version whose text returns." });
    t.string("message", { description: "Why." });
  },
});

export const editingQueries = queryField((t) => {
  t.list.field("modelTemplates", {
    type: "ModelTemplate",
    description: "Texts to start a model from.",
    resolve: (_, __, { user }) => (user ? [...templates] : Promise.reject(unauthenticated())),
  });
  t.field("tryModel", {
    type: "ModelTrial",
    description:
      "Checks and solves a text while you wait, and stores nothing. Closing the request stops the solve.",
    args: inputArgs("TryModelInput"),
    resolve: (_, { input }, { caller, signal }) =>
      tryModel(caller, { ...input, changes: changesOf(input.changes) }, signal),
  });
});

export const editingMutations = mutationField((t) => {
  t.field("createModel", {
    type: "Model",
    description: "Makes a model of a team from a text. Its id works wherever a built-in model's does.",
    args: inputArgs("CreateModelInput"),
    resolve: (_, { input }, { caller }) => createModel(caller, input),
  });
  t.field("saveModel", {
    type: "SaveModelResult",
    description:
      "Saves a new version, merged line by line with any that others have saved since `baseVersion`.",
    args: inputArgs("SaveModelInput"),
    resolve: (_, { input }, { caller }) => saveModel(caller, input),
  });
  t.field("restoreModelVersion", {
    type: "ModelVersion",
    description: "Saves an earlier version's text as a new version.",
    args: inputArgs("RestoreModelVersionInput"),
    resolve: (_, { input }, { caller }) => restoreModelVersion(caller, input),
  });
  t.field("archiveModel", {
    type: "Model",
    description:
      "Takes a model out of the lists, and closes it to changes and to new scenarios. Its scenarios go on.",
    args: idArgs("model"),
    resolve: (_, { id }, { caller }) => setModelArchived(caller, id, true),
  });
  t.field("unarchiveModel", {
    type: "Model",
    description: "Brings an archived model back.",
    args: idArgs("model"),
    resolve: (_, { id }, { caller }) => setModelArchived(caller, id, false),
  });
});
