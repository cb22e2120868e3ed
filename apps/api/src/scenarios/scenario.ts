import { modelsOf } from "@hedgerow/core/models";
import { getScenario, scenariosByTeam, scenariosIfAny, tagsByTeam } from "@hedgerow/core/scenarios";
import { teamsById } from "@hedgerow/core/teams";
import { booleanArg, extendType, list, nonNull, objectType, queryField, stringArg } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { idArgs } from "../common/input";

export const Scenario = objectType({
  name: "Scenario",
  description: "A model, and a line of immutable, numbered versions of its parameters.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("name", { description: "Its name." });
    t.string("description", { description: "What it stands for." });
    t.list.string("tags", { description: "Its tags, in lower case." });
    t.field("model", {
      type: "Model",
      description: "Its model.",
      resolve: (scenario, _, context) => context.load(modelsOf, scenario),
    });
    t.field("team", {
      type: "Team",
      description: "The team that owns it.",
      resolve: ({ teamId }, _, context) => context.load(teamsById, teamId),
    });
    t.nullable.field("origin", {
      type: "ScenarioOrigin",
      description: "What it was forked from, if it was.",
    });
    t.nullable.string("example", {
      description: "The slug of the model's example that it began as, if it did.",
    });
    t.field("createdAt", { type: "DateTime", description: "When it was made." });
    t.field("updatedAt", { type: "DateTime", description: "When it was last saved or relabelled." });
    t.nullable.field("archivedAt", { type: "DateTime", description: "When it was archived, if it is." });
  },
});

export const ScenarioConnection = connectionOf("Scenario");

export const ScenarioOrigin = objectType({
  name: "ScenarioOrigin",
  description: "Where a fork came from.",
  definition(t) {
    t.string("name", { description: "The original's name at the time." });
    t.int("version", { description: "The version that was copied." });
    t.nullable.field("scenario", {
      type: "Scenario",
      description: "The original. Null unless you are in its team, and once it is deleted.",
      async resolve({ scenarioId }, _, context) {
        const original = await context.load(scenariosIfAny, scenarioId);
        return original && context.caller.roles.has(original.teamId) ? original : null;
      },
    });
  },
});

export const TeamScenarios = extendType({
  type: "Team",
  definition(t) {
    t.field("scenarios", {
      type: "ScenarioConnection",
      description: "Its scenarios, the newest first.",
      args: {
        ...pageArgs,
        search: stringArg({
          description: "Words that must all occur in the name, description, tags or model id.",
        }),
        tags: list(nonNull(stringArg({ description: "Tags that must all be present." }))),
        model: stringArg({ description: "Only scenarios of this model." }),
        archived: booleanArg({ description: "List the archived ones instead.", default: false }),
      },
      resolve: ({ id }, filter, context) => context.load(scenariosByTeam, id, filter),
    });
    t.list.string("tags", {
      description: "The tags that its scenarios have.",
      resolve: ({ id }, _, context) => context.load(tagsByTeam, id),
    });
  },
});

export const scenario = queryField("scenario", {
  type: "Scenario",
  description: "One scenario.",
  args: idArgs("scenario"),
  resolve: (_, { id }, { caller }) => getScenario(caller, id),
});
