import { scenarioLine } from "@hedgerow/core/scenarios";
import {
  changesFromScenario,
  specOf,
  stalenessOfStudies,
  studiesById,
  studiesByScenario,
} from "@hedgerow/core/studies";
import { variantLine, variantsById } from "@hedgerow/core/variants";
import { arg, booleanArg, enumType, extendType, objectType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField, scenarioField } from "../common/fields";

export const StudyKind = enumType({
  name: "StudyKind",
  description: "What a study asks.",
  members: [
    { name: "SWEEP", value: "sweep", description: "Results over a grid. See `sweep`." },
    {
      name: "SENSITIVITY",
      value: "sensitivity",
      description: "Which parameters move a metric most. See `sensitivity`.",
    },
    {
      name: "GOAL_SEEK",
      value: "seek",
      description: "The lever value that reaches a target. See `goalSeek`.",
    },
    {
      name: "FRONTIER",
      value: "frontier",
      description: "The designs unbeaten on uptake and cost. See `frontier`.",
    },
    {
      name: "ROBUSTNESS",
      value: "robustness",
      description: "Which design holds up over many futures. See `robustness`.",
    },
    {
      name: "SUPPLY",
      value: "supply",
      description: "Uptake against the level of a lever, investor by investor. See `supply`.",
    },
  ],
});

export const Study = objectType({
  name: "Study",
  description:
    "Many solves under one progress bar. It pins the versions of its scenario, its variant and the engine. Its summary fills in as points finish.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.field("kind", {
      type: "StudyKind",
      description: "What it asks, and so which of its summaries is set.",
    });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "What it is for." });
    t.field("status", {
      type: "RunStatus",
      description: "How far it has come. Points that fail do not fail it.",
    });
    t.float("progress", {
      description: "From 0 to 1.",
      resolve: ({ donePoints, expectedPoints }) => donePoints / Math.max(expectedPoints, 1),
    });
    t.int("expectedPoints", {
      description: "How many points it takes. For a goal seek it is an estimate until the end.",
    });
    t.int("donePoints", { description: "How many are done, failed and reused ones included." });
    t.int("failedPoints", { description: "How many could not be solved." });
    t.int("reusedPoints", { description: "How many the team had already solved, in any study or run." });
    t.nullable.string("answer", {
      description: "What it found, in plain words, once it has succeeded. Quick to read in a list.",
    });
    t.nullable.string("error", { description: "Why it failed as a whole." });
    t.field("spec", { type: "JSON", description: "What was asked, with every default filled in." });
    t.list.field("changes", {
      type: "ParameterSetting",
      description:
        "From the scenario to where every point starts: the variant's changes, then the study's own.",
      resolve: (study) => changesFromScenario(study, specOf(study).changes ?? []),
    });
    scenarioField(t);
    t.field("scenarioVersion", {
      type: "ScenarioVersion",
      description: "The version that it solves.",
      resolve: (study, _, context) =>
        context.load(scenarioLine.byNumber, { id: study.scenarioId, number: study.scenarioVersion }),
    });
    t.nullable.field("variant", {
      type: "Variant",
      description: "Null for the baseline.",
      resolve: ({ variantId }, _, context) => context.loadOptional(variantsById, variantId),
    });
    t.nullable.field("variantVersion", {
      type: "VariantVersion",
      description: "The variant's version that it solves.",
      resolve: ({ variantId: id, variantVersion: number }, _, context) =>
        id && number ? context.load(variantLine.byNumber, { id, number }) : null,
    });
    t.int("engineVersion", { description: "The version of the model's engine that solves it." });
    t.boolean("stale", {
      description: "Whether the engine has changed since, or an input that its points do not set themselves.",
      resolve: async (study, _, context) => (await context.load(stalenessOfStudies, study)) !== null,
    });
    t.nullable.field("staleness", {
      type: "Staleness",
      description: "What has changed since. Null unless it is stale.",
      resolve: (study, _, context) => context.load(stalenessOfStudies, study),
    });
    authorField(t, "Who started it.");
    t.field("createdAt", { type: "DateTime", description: "When it was asked for." });
    t.nullable.field("startedAt", {
      type: "DateTime",
      description: "When a worker took it up, or last resumed it.",
    });
    t.nullable.field("finishedAt", { type: "DateTime", description: "When it ended." });
    t.nullable.field("archivedAt", { type: "DateTime", description: "When it was archived, if it is." });
  },
});

export const StudyConnection = connectionOf("Study");

export const ScenarioStudies = extendType({
  type: "Scenario",
  definition(t) {
    t.field("studies", {
      type: "StudyConnection",
      description: "The studies of its baseline and its variants, the newest first.",
      args: {
        ...pageArgs,
        kind: arg({ type: "StudyKind", description: "Only studies of this kind." }),
        archived: booleanArg({ description: "List the archived ones instead.", default: false }),
      },
      resolve: ({ id }, filter, context) => context.load(studiesByScenario, id, filter),
    });
  },
});

export const ChangedStudy = extendType({
  type: "Change",
  definition(t) {
    t.nullable.field("study", {
      type: "Study",
      description: "The study as it is now, on STUDY.",
      resolve: ({ kind, subjectId }, _, context) =>
        kind === "STUDY" ? context.loadOptional(studiesById, subjectId) : null,
    });
  },
});
