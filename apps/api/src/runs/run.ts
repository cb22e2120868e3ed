import { isApproximate } from "@hedgerow/core/comparisons";
import { inputsOf } from "@hedgerow/core/models";
import { resultsById, stalenessOfRuns, wordingOfRuns } from "@hedgerow/core/runs";
import { scenarioLine } from "@hedgerow/core/scenarios";
import { variantLine, variantsById } from "@hedgerow/core/variants";
import { enumType, objectType } from "nexus";
import { authorField, scenarioField } from "../common/fields";
import { storedResult } from "../results/stored";

export const RunStatus = enumType({
  name: "RunStatus",
  description: "How far a run or a study has come.",
  members: [
    { name: "QUEUED", description: "Waits for a worker." },
    { name: "RUNNING", description: "Is being solved." },
    { name: "SUCCEEDED", description: "Has its result." },
    { name: "FAILED", description: "Ended with an `error`." },
    { name: "CANCELLED", description: "Was stopped by a user." },
  ],
});

export const Run = objectType({
  name: "Run",
  description:
    "One solve. It pins the versions of its scenario, its variant and the engine, so its result never shifts.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.field("status", { type: "RunStatus", description: "How far it has come." });
    t.float("progress", { description: "From 0 to 1." });
    t.nullable.string("stage", { description: "What the solver is doing." });
    t.nullable.string("error", { description: "Why it failed." });
    t.boolean("reused", {
      description: "Whether it took its result from an earlier run of the team with equal inputs.",
    });
    scenarioField(t);
    t.field("scenarioVersion", {
      type: "ScenarioVersion",
      description: "The version that it solved.",
      resolve: (run, _, context) =>
        context.load(scenarioLine.byNumber, { id: run.scenarioId, number: run.scenarioVersion }),
    });
    t.nullable.field("variant", {
      type: "Variant",
      description: "Null for the baseline.",
      resolve: ({ variantId }, _, context) => context.loadOptional(variantsById, variantId),
    });
    t.nullable.field("variantVersion", {
      type: "VariantVersion",
      description: "The variant's version that it solved.",
      resolve: ({ variantId: id, variantVersion: number }, _, context) =>
        id && number ? context.load(variantLine.byNumber, { id, number }) : null,
    });
    t.int("engineVersion", { description: "The version of the model's engine that solved it." });
    t.field("parameters", {
      type: "JSON",
      description: "The full parameters that it solved.",
      resolve: async (run, _, context) => (await context.load(inputsOf, run)).parameters,
    });
    t.boolean("approximate", {
      description:
        "Whether the model has a finer method for its inputs, so that a missing `methodError` is not 0.",
      async resolve(run, _, context) {
        const { model, parameters } = await context.load(inputsOf, run);
        return isApproximate(model, parameters);
      },
    });
    t.nullable.string("crossCheck", { description: "The key of the cross-check that it is, if it is one." });
    t.list.field("crossChecks", {
      type: "CrossCheck",
      description: "Other ways to solve the same question. Pass a key to `startRun`.",
      async resolve(run, _, context) {
        const { model, parameters } = await context.load(inputsOf, run);
        return run.crossCheck ? [] : (model.crossChecks?.(parameters) ?? []);
      },
    });
    t.boolean("stale", {
      description: "Whether its inputs, or the engine, have changed since.",
      resolve: async (run, _, context) => (await context.load(stalenessOfRuns, run)) !== null,
    });
    t.nullable.field("staleness", {
      type: "Staleness",
      description: "What has changed since. Null unless it is stale.",
      resolve: (run, _, context) => context.load(stalenessOfRuns, run),
    });
    t.nullable.field("result", {
      type: "Result",
      description: "Null until it has succeeded.",
      resolve: async (run, _, context) =>
        run.resultId
          ? storedResult(
              context,
              await context.load(resultsById, run.resultId),
              await context.load(wordingOfRuns, run),
            )
          : null,
    });
    authorField(t, "Who started it. Null for the examples' runs.");
    t.field("createdAt", { type: "DateTime", description: "When it was asked for." });
    t.nullable.field("startedAt", { type: "DateTime", description: "When a worker last took it up." });
    t.nullable.field("finishedAt", { type: "DateTime", description: "When it ended." });
  },
});

export const CrossCheck = objectType({
  name: "CrossCheck",
  description: "Another method for the same question, by which to check an answer.",
  definition(t) {
    t.string("key", { description: "Its name for `startRun`." });
    t.string("label", { description: "Its name for people." });
    t.string("help", { description: "What it shows." });
  },
});

export const Staleness = objectType({
  name: "Staleness",
  description: "How today's inputs differ from a run's.",
  definition(t) {
    t.list.field("differences", {
      type: "ParameterDifference",
      description: "From the run's parameters to today's.",
    });
    t.nullable.int("engineVersion", { description: "Today's engine version, if it is another." });
    t.nullable.int("modelVersion", {
      description:
        "The version of the team's model that the scenario now pins, if more than its labels and comments differ.",
    });
    t.list.field("issues", {
      type: "Issue",
      description: "Why the variant no longer fits its scenario, if so.",
    });
  },
});
