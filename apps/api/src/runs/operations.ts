import { cancelRun, getRun, retryRun, startRun, watchRun } from "@hedgerow/core/runs";
import { inputObjectType, mutationField, queryField, subscriptionField } from "nexus";
import { idArgs, inputArgs } from "../common/input";
import { deliveringErrors, unwrapEvent } from "../common/stream";

export const StartRunInput = inputObjectType({
  name: "StartRunInput",
  description: "What to solve.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.id("variantId", { description: "One of its variants. The baseline, unless given." });
    t.int("scenarioVersion", { description: "The latest, unless given." });
    t.int("variantVersion", { description: "The latest, unless given." });
    t.string("crossCheck", {
      description: "The key of one of a run's `crossChecks`, to solve that way instead.",
    });
  },
});

export const run = queryField("run", {
  type: "Run",
  description: "One run.",
  args: idArgs("run"),
  resolve: (_, { id }, { caller }) => getRun(caller, id),
});

export const runMutations = mutationField((t) => {
  t.field("startRun", {
    type: "Run",
    description:
      "Queues a run. If the team has solved equal inputs, it has succeeded at once. If the same run is under way, that one is returned.",
    args: inputArgs("StartRunInput"),
    resolve: (_, { input }, { caller }) => startRun(caller, input),
  });
  t.field("cancelRun", {
    type: "Run",
    description: "Stops a run. One that has finished stays as it is.",
    args: idArgs("run"),
    resolve: (_, { id }, { caller }) => cancelRun(caller, id),
  });
  t.field("retryRun", {
    type: "Run",
    description: "Starts a new run on the same versions as a finished one, with today's engine.",
    args: idArgs("run"),
    resolve: (_, { id }, { caller }) => retryRun(caller, id),
  });
});

export const runUpdated = subscriptionField("runUpdated", {
  type: "Run",
  description: "The run as it is now, then after each change. Ends when the run has finished.",
  args: idArgs("run"),
  subscribe: async (_, { id }, { caller, signal }) => deliveringErrors(await watchRun(caller, id, signal)),
  resolve: unwrapEvent,
});
