import { exampleSweepsByScenario, startExampleSweep } from "@hedgerow/core/studies";
import { extendType, inputObjectType, mutationField, objectType } from "nexus";
import { inputArgs } from "../common/input";

export const ExampleSweep = objectType({
  name: "ExampleSweep",
  description: "A ready sweep that comes with one of a model's examples.",
  definition(t) {
    t.string("key", { description: "Pass it to `startExampleSweep`." });
    t.string("name", { description: "Its name for people.", resolve: ({ sweep }) => sweep.name });
    t.string("description", { description: "What it shows.", resolve: ({ sweep }) => sweep.description });
    t.int("pointCount", {
      description: "How many points it has.",
      resolve: ({ sweep }) => sweep.axes.reduce((count, { values }) => count * values.length, 1),
    });
    t.string("exampleName", { description: "The example that it was written for." });
    t.boolean("own", { description: "Whether the scenario began as that example." });
  },
});

export const ScenarioExampleSweeps = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("exampleSweeps", {
      type: "ExampleSweep",
      description:
        "Its model's ready sweeps that are valid on its latest version, those of its own example first.",
      resolve: (scenario, _, context) => context.load(exampleSweepsByScenario, scenario),
    });
  },
});

export const StartExampleSweepInput = inputObjectType({
  name: "StartExampleSweepInput",
  description: "A ready sweep to start.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.string("key", { description: "The key of one of its `exampleSweeps`." });
    t.id("variantId", { description: "One of its variants. The baseline, unless given." });
  },
});

export const exampleSweepMutation = mutationField("startExampleSweep", {
  type: "Study",
  description: "Queues one of a scenario's `exampleSweeps`.",
  args: inputArgs("StartExampleSweepInput"),
  resolve: (_, { input }, { caller }) => startExampleSweep(caller, input),
});
