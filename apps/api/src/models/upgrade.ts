import { type Preview, solvePreview } from "@hedgerow/core/comparisons";
import { previewUpgrade, upgradeScenario } from "@hedgerow/core/designs";
import { type Inputs, modelLine } from "@hedgerow/core/models";
import { type core, extendType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { changesOf, inputArgs } from "../common/input";
import type { Context } from "../context";
import { unstoredResult } from "../results/stored";

export const PinnedVersion = extendType({
  type: "ScenarioVersion",
  definition(t) {
    t.field("model", {
      type: "Model",
      description: "Its model, at the version that it pins, with units in its currency.",
    });
    t.nullable.field("modelVersion", {
      type: "ModelVersion",
      description: "The version of the team's model that it pins. Null for a built-in model.",
      resolve: ({ model, modelVersion: number }, _, context) =>
        number === null ? null : context.load(modelLine.byNumber, { id: model.id, number }),
    });
  },
});

export const ParameterInWords = objectType({
  name: "ParameterInWords",
  description: "A parameter and its value, as people read them.",
  definition(t) {
    t.string("path", { description: "Its dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("text", { description: "Its value, with its unit." });
  },
});

export const UnfitVariant = objectType({
  name: "UnfitVariant",
  description: "A variant that would no longer fit its scenario.",
  definition(t) {
    t.field("variant", { type: "Variant", description: "The variant." });
    t.list.field("issues", { type: "Issue", description: "Why." });
  },
});

/** Several fields tell of one solve, which is made only if one of them is asked for. */
const solves = new WeakMap<Inputs, Promise<Preview>>();

function solved(inputs: Inputs, { caller, signal }: Context): Promise<Preview> {
  const solve = solves.get(inputs) ?? solvePreview(caller, inputs, signal);
  solves.set(inputs, solve);
  return solve;
}

export const UpgradePreview = objectType({
  name: "UpgradePreview",
  description: "What moving a scenario to another version of its model would change.",
  definition(t) {
    t.int("from", {
      description: "The version that it pins.",
      resolve: ({ before }) => before.model.version ?? 0,
    });
    t.int("to", {
      description: "The version that it would pin.",
      resolve: ({ after }) => after.model.version ?? 0,
    });
    t.field("parameters", {
      type: "JSON",
      description: "The values that the scenario would have. They are valid unless there are `issues`.",
      resolve: ({ after }) => after.parameters,
    });
    t.list.field("text", { type: "SourceChange", description: "The lines that differ." });
    t.list.field("added", {
      type: "ParameterInWords",
      description: "The parameters that come, with the values that they would take.",
    });
    t.list.field("removed", {
      type: "ParameterInWords",
      description: "The parameters that go, with the values that they had.",
    });
    t.list.field("newDefaults", {
      type: "ParameterDifference",
      description:
        "Where the scenario has a default that the text has since changed. It keeps `before`, unless you pass `after` in `changes`.",
    });
    t.list.field("issues", {
      type: "Issue",
      description: "Values that the other version does not allow. Mend them in `changes`.",
    });
    t.list.field("variants", { type: "UnfitVariant", description: "The variants that would no longer fit." });
    for (const [side, description] of [
      ["before", "The baseline's result today."],
      ["after", "The baseline's result after the move."],
    ] as const)
      t.nullable.field(side, {
        type: "Result",
        description,
        async resolve(preview, _, context) {
          if (side === "after" && preview.issues.length > 0) return null;
          const { result } = await solved(preview[side], context);
          return result && unstoredResult(result);
        },
      });
    t.nullable.string("reason", {
      description: "Why a result is missing, in words.",
      resolve: async ({ before, after, issues }, _, context) =>
        issues[0]?.message ?? (await solved(after, context)).reason ?? (await solved(before, context)).reason,
    });
  },
});

function moveFields(t: core.InputDefinitionBlock<string>): void {
  t.nonNull.id("scenarioId", { description: "The scenario." });
  t.int("modelVersion", { description: "The version of its model to move to. The latest, unless given." });
  t.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied with the move." });
}

export const PreviewUpgradeInput = inputObjectType<string>({
  name: "PreviewUpgradeInput",
  description: "A move to look at.",
  definition: moveFields,
});

export const UpgradeScenarioInput = inputObjectType<string>({
  name: "UpgradeScenarioInput",
  description: "A move to another version of a scenario's model.",
  definition(t) {
    moveFields(t);
    t.nonNull.int("baseVersion", { description: "The version of the scenario that you saw." });
    t.string("message", { description: "Why." });
  },
});

export const upgradeQuery = queryField("previewUpgrade", {
  type: "UpgradePreview",
  description: "Says what `upgradeScenario` would change, without storing anything.",
  args: inputArgs("PreviewUpgradeInput"),
  resolve: (_, { input }, { caller }) =>
    previewUpgrade(caller, { ...input, changes: changesOf(input.changes) }),
});

export const upgradeMutation = mutationField("upgradeScenario", {
  type: "SaveScenarioResult",
  description:
    "Moves a scenario to another version of its team's model, as a new version of the scenario. It keeps its values, and new parameters take their defaults.",
  args: inputArgs("UpgradeScenarioInput"),
  resolve: (_, { input }, { caller }) =>
    upgradeScenario(caller, { ...input, changes: changesOf(input.changes) }),
});
