import { createScenario, forkScenario } from "@hedgerow/core/designs";
import { setScenarioArchived, updateScenario } from "@hedgerow/core/scenarios";
import { inputObjectType, mutationField } from "nexus";
import { changesOf, idArgs, inputArgs } from "../common/input";

export const CreateScenarioInput = inputObjectType({
  name: "CreateScenarioInput",
  description: "A new scenario.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team that will own it." });
    t.nonNull.string("name", { description: "Its name." });
    t.nonNull.string("model", { description: "Its model's id." });
    t.string("description", { description: "What it stands for." });
    t.list.nonNull.string("tags", { description: "Its tags." });
    t.string("example", { description: "Start from this example of the model, with its variants." });
    t.field("parameters", { type: "JSON", description: "Or start from these, laid over the defaults." });
    t.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied after that." });
    t.string("message", { description: "The message of version 1." });
    t.list.nonNull.field("variants", {
      type: "FirstVariant",
      description: "Up to eight variants. If one is refused, nothing is stored.",
    });
  },
});

export const FirstVariant = inputObjectType({
  name: "FirstVariant",
  description: "A variant that is made with its scenario.",
  definition(t) {
    t.nonNull.string("name", { description: "Its name." });
    t.nonNull.list.nonNull.field("changes", {
      type: "ParameterChange",
      description: "What it lays over the scenario.",
    });
  },
});

export const UpdateScenarioInput = inputObjectType({
  name: "UpdateScenarioInput",
  description: "A scenario's new labels. What is left out stays.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "What it stands for." });
    t.list.nonNull.string("tags", { description: "All of its tags." });
    t.field("base", { type: "BaseLabels", description: "The labels that you began from." });
  },
});

export const BaseLabels = inputObjectType({
  name: "BaseLabels",
  description:
    "Labels as they were when an edit began, so that it merges with what others have changed since. A clash stores nothing, and is a BAD_USER_INPUT whose extensions hold `conflicts`, each like a `Clash`. A label without a base is simply set.",
  definition(t) {
    t.string("name", { description: "The name then." });
    t.string("description", { description: "The description then." });
    t.list.nonNull.string("tags", {
      description: "A scenario's tags then. Tags merge one by one, and never clash.",
    });
  },
});

export const ForkScenarioInput = inputObjectType({
  name: "ForkScenarioInput",
  description: "What to fork, and where to.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The original." });
    t.id("teamId", { description: "The team that will own the fork. The original's, unless given." });
    t.int("version", { description: "The version to copy. The latest, unless given." });
    t.string("name", { description: "The fork's name." });
  },
});

export const lifecycleMutations = mutationField((t) => {
  t.field("createScenario", {
    type: "Scenario",
    description: "Makes a scenario, with its version 1.",
    args: inputArgs("CreateScenarioInput"),
    resolve: (_, { input }, { caller }) =>
      createScenario(caller, {
        ...input,
        changes: changesOf(input.changes),
        variants: input.variants?.map(({ name, changes }) => ({ name, changes: changesOf(changes) })),
      }),
  });
  t.field("updateScenario", {
    type: "Scenario",
    description: "Changes a scenario's name, description or tags. This makes no version.",
    args: inputArgs("UpdateScenarioInput"),
    resolve: (_, { input }, { caller }) => updateScenario(caller, input),
  });
  t.field("forkScenario", {
    type: "Scenario",
    description:
      "Copies a version, with the scenario's variants and notes, into a new scenario that remembers its origin.",
    args: inputArgs("ForkScenarioInput"),
    resolve: (_, { input }, { caller }) => forkScenario(caller, input),
  });
  t.field("archiveScenario", {
    type: "Scenario",
    description: "Takes a scenario out of the lists, and closes it to changes. Nothing is deleted.",
    args: idArgs("scenario"),
    resolve: (_, { id }, { caller }) => setScenarioArchived(caller, id, true),
  });
  t.field("unarchiveScenario", {
    type: "Scenario",
    description: "Brings an archived scenario back.",
    args: idArgs("scenario"),
    resolve: (_, { id }, { caller }) => setScenarioArchived(caller, id, false),
  });
});
