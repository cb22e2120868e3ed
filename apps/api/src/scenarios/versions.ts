import { usersById } from "@hedgerow/core/accounts";
import {
  diffScenarioVersions,
  restoreScenarioVersion,
  saveScenario,
  scenarioLine,
} from "@hedgerow/core/scenarios";
import { extendType, inputObjectType, mutationField, objectType, unionType } from "nexus";
import { connectionOf } from "../common/connection";
import { scenarioField } from "../common/fields";
import { historyFields, stampFields } from "../common/history";
import { changesOf, diffArgs, inputArgs } from "../common/input";

export const ScenarioVersion = objectType({
  name: "ScenarioVersion",
  description: "A scenario's parameters at one time. It never changes.",
  definition(t) {
    stampFields(t);
    t.field("parameters", { type: "JSON", description: "All of them, in base units." });
    scenarioField(t);
  },
});

export const ScenarioVersionConnection = connectionOf("ScenarioVersion");

export const Clash = objectType({
  name: "Clash",
  description: "A parameter on which two edits disagree.",
  definition(t) {
    t.string("path", { description: "Its path. A whole list, if one side added, removed or moved an item." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: "Its unit, if it has one." });
    t.nullable.field("base", {
      type: "JSON",
      description: "Its value in the version that you started from.",
    });
    t.nullable.field("theirs", { type: "JSON", description: "Its value in the latest version." });
    t.nullable.field("yours", { type: "JSON", description: "Its value in your edit." });
    t.string("baseText", { description: "`base` as people read it." });
    t.string("theirsText", { description: "`theirs` as people read it." });
    t.string("yoursText", { description: "`yours` as people read it." });
    t.nullable.field("theirsBy", {
      type: "User",
      description: "Who last changed `theirs`.",
      resolve: ({ theirsAuthorId }, _, context) => context.loadOptional(usersById, theirsAuthorId),
    });
  },
});

export const EditConflict = objectType({
  name: "EditConflict",
  description: "A save that stored nothing, because it does not merge with what others saved first.",
  definition(t) {
    t.list.field("conflicts", { type: "Clash", description: "What to choose between." });
    t.list.field("issues", {
      type: "Issue",
      description:
        "Set where the edits touch different paths but are invalid together. `conflicts` then holds both sides' paths.",
    });
    t.int("latestVersion", { description: "The `baseVersion` for your next attempt." });
  },
});

export const SaveScenarioResult = unionType({
  name: "SaveScenarioResult",
  description: "The new version, or why there is none.",
  definition: (t) => t.members("ScenarioVersion", "EditConflict"),
  resolveType: (saved) => ("conflicts" in saved ? "EditConflict" : "ScenarioVersion"),
});

export const ScenarioHistory = extendType({
  type: "Scenario",
  definition(t) {
    historyFields(t, "ScenarioVersion", scenarioLine);
    t.list.field("diff", {
      type: "ParameterDifference",
      description: "What differs between two of its versions.",
      args: diffArgs,
      resolve: (scenario, { from, to }, { caller }) => diffScenarioVersions(caller, scenario, from, to),
    });
  },
});

export const SaveScenarioInput = inputObjectType({
  name: "SaveScenarioInput",
  description: "Changes to a version of a scenario.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.int("baseVersion", { description: "The version that the changes were made to." });
    t.nonNull.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied in order." });
    t.string("message", { description: "Why." });
  },
});

export const RestoreScenarioVersionInput = inputObjectType({
  name: "RestoreScenarioVersionInput",
  description: "A version to go back to.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.int("number", { description: "The version whose parameters return." });
    t.string("message", { description: "Why." });
  },
});

export const versionMutations = mutationField((t) => {
  t.field("saveScenario", {
    type: "SaveScenarioResult",
    description: "Saves a new version, merged with any that others have saved since `baseVersion`.",
    args: inputArgs("SaveScenarioInput"),
    resolve: (_, { input }, { caller }) =>
      saveScenario(caller, { ...input, changes: changesOf(input.changes) }),
  });
  t.field("restoreScenarioVersion", {
    type: "ScenarioVersion",
    description: "Saves an earlier version's parameters as a new version.",
    args: inputArgs("RestoreScenarioVersionInput"),
    resolve: (_, { input }, { caller }) => restoreScenarioVersion(caller, input),
  });
});
