import {
  type DesignState,
  getComparison,
  measuresOf,
  readFindings,
  readOverlays,
  startComparison,
} from "@hedgerow/core/comparisons";
import { scenarioLine } from "@hedgerow/core/scenarios";
import {
  enumType,
  idArg,
  inputObjectType,
  list,
  mutationField,
  nonNull,
  objectType,
  queryField,
} from "nexus";
import { inputArgs } from "../common/input";
import { storedResult } from "../results/stored";
import { measureArgs } from "./measure";
import { VARIANT_IDS } from "./wording";

const STATES: Record<DesignState, string> = {
  SUCCEEDED: "The team has a result for its present inputs.",
  NOT_STARTED: "Nobody has run its present inputs. `startComparison` does.",
  QUEUED: "Its run waits for a worker.",
  RUNNING: "Its run is being solved.",
  FAILED: "Its run ended with an error.",
  CANCELLED: "Its run was stopped by a user.",
  NO_LONGER_FITS: "Its changes are not valid over the scenario's latest version.",
  TOO_LARGE: "Its run would be over this site's limit on work. Flat rows give NOT_STARTED instead.",
  ARCHIVED: "It has no result, and cannot be run while it is archived.",
};

export const DesignStateEnum = enumType({
  name: "DesignState",
  description: "Whether a baseline or a variant has a result for its present inputs, and if not, why.",
  members: Object.entries(STATES).map(([name, description]) => ({ name, description })),
});

export const ComparedDesign = objectType({
  name: "ComparedDesign",
  description: "The baseline or a variant, at its latest version.",
  definition(t) {
    t.string("name", { description: 'The variant\'s name, or "Baseline".' });
    t.int("colour", { description: "Its place in the palette. The baseline has 0." });
    t.nullable.field("variant", { type: "Variant", description: "Null for the baseline." });
    t.field("state", { type: "DesignState", description: "Whether it has a result." });
    t.nullable.string("reason", { description: "Why it has no result, in words." });
    t.list.field("issues", { type: "Issue", description: "Why it no longer fits, if so." });
    t.nullable.field("run", {
      type: "Run",
      description:
        "Its run on these inputs. Null before one starts, and where another run of the team made the result.",
    });
    t.nullable.field("result", {
      type: "Result",
      description: "The team's result for its present inputs, whichever run made it.",
      resolve: ({ result, model }, _, context) => result && storedResult(context, result, model),
    });
  },
});

export const Comparison = objectType({
  name: "Comparison",
  description:
    "A baseline and up to eight variants side by side. Read it again on each RUN of `scenarioChanged`.",
  definition(t) {
    t.field("scenario", { type: "Scenario", description: "The scenario." });
    t.field("scenarioVersion", {
      type: "ScenarioVersion",
      description: "Its latest version, which is the baseline.",
      resolve: ({ scenario }, _, context) =>
        context.load(scenarioLine.byNumber, { id: scenario.id, number: scenario.latestVersion }),
    });
    t.list.field("designs", {
      type: "ComparedDesign",
      description: "The baseline, then the variants as asked for.",
    });
    t.boolean("complete", {
      description: "Whether every design has a result. Only then can it be published.",
      resolve: ({ designs }) => designs.every(({ result }) => result),
    });
    t.boolean("needsRuns", {
      description: "Whether `startComparison` would start a run.",
      resolve: ({ designs }) => designs.some(({ state }) => state === "NOT_STARTED"),
    });
    t.list.field("measures", {
      type: "Measure",
      description: "What its findings are usually ranked by: uptake, and the model's tallies.",
      resolve: (comparison) => measuresOf(comparison),
    });
    t.nullable.field("findings", {
      type: "ComparisonFindings",
      description: "What the designs that have a result show. Null until the baseline has one.",
      args: measureArgs,
      async resolve(comparison, choice, { core }) {
        const findings = await readFindings(core, comparison, choice);
        return findings && { ...findings, charts: () => readOverlays(core, comparison) };
      },
    });
  },
});

export const comparison = queryField("comparison", {
  type: "Comparison",
  description: "Compares variants with their baseline, as far as results exist. It starts nothing.",
  args: {
    scenarioId: nonNull(idArg({ description: "The scenario." })),
    variantIds: list(nonNull(idArg({ description: VARIANT_IDS }))),
  },
  resolve: (_, choice, { caller }) => getComparison(caller, choice),
});

export const StartComparisonInput = inputObjectType({
  name: "StartComparisonInput",
  description: "The designs to solve.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.list.nonNull.id("variantIds", { description: VARIANT_IDS });
    t.boolean("retry", {
      description: "Also start those whose run failed or was cancelled.",
      default: false,
    });
  },
});

export const comparisonMutation = mutationField("startComparison", {
  type: "Comparison",
  description: "Starts the runs that a comparison lacks. Calling it again starts nothing twice.",
  args: inputArgs("StartComparisonInput"),
  resolve: (_, { input }, { caller }) => startComparison(caller, input),
});
