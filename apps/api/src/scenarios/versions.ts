import {
  diffScenarioVersions,
  readVersion,
  restoreScenarioVersion,
  saveScenario,
  scenarioVersionsByNumber,
  versionsByScenario,
} from "@hedgerow/core/scenarios";
import { extendType, inputObjectType, mutationField, objectType, unionType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField, scenarioField } from "../common/fields";
import { changesOf, diffArgs, inputArgs, versionArgs } from "../common/input";

export const ScenarioVersion = objectType({
  name: "ScenarioVersion",
  description: "A scenario's parameters at one time. It never changes.",
  definition(t) {
    t.int("number", { description: "Counted from 1, without gaps." });
    t.field("parameters", { type: "JSON", description: "All of them, in base units." });
    t.string("message", { description: "Why it was saved." });
    authorField(t);
    t.field("createdAt", { type: "DateTime", description: "When it was saved." });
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
    t.field("latest", {
      type: "ScenarioVersion",
      description: "Its newest version.",
      resolve: ({ id, latestVersion }, _, context) =>
        context.load(scenarioVersionsByNumber, { id, number: latestVersion }),
    });
    t.field("version", {
      type: "ScenarioVersion",
      description: "One of its versions.",
      args: versionArgs,
      resolve: (scenario, { number }, { core }) => readVersion(core.db, scenario, number),
    });
    t.field("versions", {
      type: "ScenarioVersionConnection",
      description: "Its versions, the newest first.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(versionsByScenario, id, page),
    });
    t.list.field("diff", {
      type: "ParameterDifference",
      description: "What differs between two of its versions.",
      args: diffArgs,
      resolve: (scenario, { from, to }, { caller }) =>
        diffScenarioVersions(caller, scenario, from, to ?? undefined),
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
