import { runsById, runsByScenario, runsByTeam } from "@hedgerow/core/runs";
import { arg, booleanArg, extendType, idArg, list, nonNull, stringArg } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";

const filterArgs = {
  ...pageArgs,
  status: arg({ type: list(nonNull("RunStatus")), description: "Only runs in one of these states." }),
  variantId: idArg({ description: "Only runs of this variant." }),
  baselineOnly: booleanArg({ description: "Only runs without a variant." }),
  authorId: idArg({ description: "Only runs that this user started." }),
};

const LATEST_RUN = "The newest run on what were then its latest inputs. It may be stale.";

export const RunConnection = connectionOf("Run");

export const TeamRuns = extendType({
  type: "Team",
  definition(t) {
    t.field("runs", {
      type: "RunConnection",
      description: "Its runs, the newest first.",
      args: {
        ...filterArgs,
        scenarioId: idArg({ description: "Only runs of this scenario." }),
        model: stringArg({ description: "Only runs of this model." }),
      },
      resolve: ({ id }, filter, context) => context.load(runsByTeam, id, filter),
    });
  },
});

export const ScenarioRuns = extendType({
  type: "Scenario",
  definition(t) {
    t.field("runs", {
      type: "RunConnection",
      description: "The runs of its baseline and its variants, the newest first.",
      args: filterArgs,
      resolve: ({ id }, filter, context) => context.load(runsByScenario, id, filter),
    });
    t.nullable.field("latestRun", {
      type: "Run",
      description: `Of the baseline. ${LATEST_RUN}`,
      resolve: ({ latestRunId }, _, context) => context.loadOptional(runsById, latestRunId),
    });
  },
});

export const VariantRuns = extendType({
  type: "Variant",
  definition(t) {
    t.nullable.field("latestRun", {
      type: "Run",
      description: LATEST_RUN,
      resolve: ({ latestRunId }, _, context) => context.loadOptional(runsById, latestRunId),
    });
  },
});
