import {
  checkParameters,
  defaultsOf,
  getModel,
  listModels,
  schemaOf,
  startingPointOf,
} from "@hedgerow/core/models";
import { idArg, inputObjectType, intArg, objectType, queryField } from "nexus";
import { changesOf, idArgs, inputArgs } from "../common/input";

export const Model = objectType({
  name: "Model",
  description:
    "A model of an investor who can wait: a built-in one, or one version of a model that a team wrote.",
  definition(t) {
    t.id("id", { description: 'Its public name, such as "coppice-farm", or the id of a team\'s model.' });
    t.string("title", { description: "Its name for people." });
    t.string("question", { description: "What it answers, in plain words." });
    t.string("summary", { description: "Who decides what." });
    t.list.string("limits", {
      description: "What it leaves out or cannot tell. Every brief shows them.",
      resolve: ({ limits }) => limits ?? [],
    });
    t.string("citation", {
      description: "The paper that it follows.",
      resolve: ({ source }) => source.citation,
    });
    t.nullable.string("url", {
      description: "Where to find the paper.",
      resolve: ({ source }) => source.url ?? null,
    });
    t.int("engineVersion", { description: "Rises whenever the model's numbers change." });
    t.field("parameterSchema", {
      type: "JSON",
      description:
        "JSON Schema of its parameters, each with a title, description, unit, range, default and `lever` mark.",
      resolve: (model) => schemaOf(model),
    });
    t.field("defaults", {
      type: "JSON",
      description: "Every parameter at its default.",
      resolve: defaultsOf,
    });
    t.list.field("startingChanges", {
      type: "ParameterSetting",
      description: "What is best to start a new scenario with, where that is not the default.",
      resolve: ({ startingChanges }) => startingChanges ?? [],
    });
    t.field("startingPoint", {
      type: "StartingPoint",
      description: "A baseline and designs to begin a first comparison with.",
      resolve: startingPointOf,
    });
    t.list.field("metrics", {
      type: "MetricDefinition",
      description: "What every run reports, the scorecard included.",
      resolve: ({ metrics }) =>
        Object.entries(metrics).map(([key, metric]) => ({ key, headline: false, ...metric })),
    });
    t.list.field("populationMetrics", {
      type: "MetricDefinition",
      description:
        "The same metrics, with the labels and units that they have where a scenario has a population.",
      resolve: ({ metrics, population }) =>
        Object.entries(population?.metrics ?? metrics).map(([key, metric]) => ({
          key,
          headline: false,
          ...metric,
        })),
    });
    t.list.field("examples", {
      type: "ModelExample",
      description: "Scenarios to start from, the leading one first.",
    });
  },
});

export const MetricDefinition = objectType({
  name: "MetricDefinition",
  description: "A metric that a model reports.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", {
      description: 'Its unit. One that starts with "fraction" reads best as a percentage.',
    });
    t.string("help", { description: "What it means." });
    t.boolean("headline", { description: "Whether a result opens with it." });
  },
});

export const ModelExample = objectType({
  name: "ModelExample",
  description: "A scenario, with variants, that comes with a model.",
  definition(t) {
    t.string("slug", { description: "Pass it to `createScenario` as `example`." });
    t.string("name", { description: "Its name for people." });
    t.string("description", { description: "What it shows, and what it assumes." });
    t.list.field("variants", { type: "ExampleVariant", description: "The variants that come with it." });
  },
});

export const StartingPoint = objectType({
  name: "StartingPoint",
  description: "A model's leading example, on its most accurate method.",
  definition(t) {
    t.field("parameters", { type: "JSON", description: "The baseline, in full." });
    t.list.string("mainAssumptions", { description: "The paths of the few numbers to look at first." });
    t.list.field("designs", {
      type: "ExampleVariant",
      description: "Up to two variants that move levers alone.",
    });
  },
});

export const ExampleVariant = objectType({
  name: "ExampleVariant",
  description: "A variant of an example.",
  definition(t) {
    t.string("name", { description: "Its name for people." });
    t.string("description", { description: "What it stands for, at the example's own values." });
    t.list.field("changes", { type: "ParameterSetting", description: "What it lays over the example." });
  },
});

export const ParameterCheck = objectType({
  name: "ParameterCheck",
  description: "Whether parameters are valid.",
  definition(t) {
    t.list.field("issues", { type: "Issue", description: "Empty if they are." });
    t.nullable.field("parameters", { type: "JSON", description: "The full parameters, if they are valid." });
    t.nullable.float("estimatedSeconds", { description: "Roughly how long a run would take on one core." });
  },
});

export const CheckParametersInput = inputObjectType({
  name: "CheckParametersInput",
  description: "Parameters to validate.",
  definition(t) {
    t.nonNull.string("model", { description: "The model's id." });
    t.int("modelVersion", { description: "Of a team's model. The latest, unless given." });
    t.field("parameters", { type: "JSON", description: "Laid over the defaults." });
    t.list.nonNull.field("changes", { type: "ParameterChange", description: "Applied after that." });
  },
});

export const queries = queryField((t) => {
  t.list.field("models", {
    type: "Model",
    description: "The built-in models.",
    args: { teamId: idArg({ description: "Adds this team's 200 newest models after them." }) },
    resolve: (_, { teamId }, { caller }) => listModels(caller, teamId),
  });
  t.field("model", {
    type: "Model",
    description: "One model.",
    args: {
      ...idArgs("model"),
      version: intArg({ description: "Of a team's model. The latest, unless given." }),
    },
    resolve: (_, { id, version }, { caller }) => getModel(caller, id, version),
  });
  t.field("checkParameters", {
    type: "ParameterCheck",
    description: "Validates parameters without storing anything.",
    args: inputArgs("CheckParametersInput"),
    resolve: (_, { input }, { caller }) =>
      checkParameters(caller, { ...input, changes: changesOf(input.changes) }),
  });
});
