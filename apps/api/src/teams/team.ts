import { notFound } from "@hedgerow/core";
import { mayEdit } from "@hedgerow/core/access";
import { activityByTeam } from "@hedgerow/core/activity";
import { modelLine, modelOfVersion, teamModelsById } from "@hedgerow/core/models";
import { createTeam, getTeam, renameTeam, setTeamArchived } from "@hedgerow/core/teams";
import { enumType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField, scenarioField } from "../common/fields";
import { idArgs, inputArgs } from "../common/input";

export const Role = enumType({
  name: "Role",
  description: "What a member may do.",
  members: [
    { name: "OWNER", value: "owner", description: "Edits, and manages the members." },
    { name: "EDITOR", value: "editor", description: "Saves, runs, comments and publishes." },
    { name: "VIEWER", value: "viewer", description: "Reads everything, and stores nothing." },
  ],
});

export const Team = objectType({
  name: "Team",
  description: "A group of users. It owns scenarios, with all that belongs to them.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("name", { description: "Its name." });
    t.field("role", {
      type: "Role",
      description: "Your role in it.",
      resolve: ({ id }, _, { caller }) => caller.roles.get(id) ?? Promise.reject(notFound("team")),
    });
    t.boolean("canEdit", {
      description: "Whether this session or token may change its scenarios.",
      resolve: ({ id }, _, { caller }) => mayEdit(caller, id),
    });
    t.nullable.field("archivedAt", { type: "DateTime", description: "When it was archived, if it is." });
    t.field("activity", {
      type: "ActivityConnection",
      description: "What its members have done, the newest first.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(activityByTeam, id, page),
    });
  },
});

export const Activity = objectType({
  name: "Activity",
  description: "One entry of a team's feed.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("kind", { description: "The name of a `ChangeKind`." });
    t.string("summary", { description: "What happened, as a sentence that continues the author's name." });
    t.nullable.id("subjectId", {
      description: "The id of the variant, model, run, study, brief or comment, or the version's number.",
    });
    authorField(t, "Who did it.");
    scenarioField(t, "nullable");
    t.nullable.field("model", {
      type: "Model",
      description: "The team's model that it is about, at its latest version.",
      async resolve({ kind, subjectId }, _, context) {
        if (kind !== "MODEL" || !subjectId) return null;
        return modelOfVersion(
          await context.load(modelLine.latest, await context.load(teamModelsById, subjectId)),
        );
      },
    });
    t.field("createdAt", { type: "DateTime", description: "When it happened." });
  },
});

export const ActivityConnection = connectionOf("Activity");

export const CreateTeamInput = inputObjectType({
  name: "CreateTeamInput",
  description: "A new team.",
  definition(t) {
    t.nonNull.string("name", { description: "Its name." });
  },
});

export const RenameTeamInput = inputObjectType({
  name: "RenameTeamInput",
  description: "A team's new name.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team." });
    t.nonNull.string("name", { description: "Its new name." });
  },
});

export const team = queryField("team", {
  type: "Team",
  description: "One of your teams.",
  args: idArgs("team"),
  resolve: (_, { id }, { caller }) => getTeam(caller, id),
});

export const teamMutations = mutationField((t) => {
  t.field("createTeam", {
    type: "Team",
    description: "Makes a team that you own.",
    args: inputArgs("CreateTeamInput"),
    resolve: (_, { input }, { caller }) => createTeam(caller, input),
  });
  t.field("renameTeam", {
    type: "Team",
    description: "Renames a team. For owners.",
    args: inputArgs("RenameTeamInput"),
    resolve: (_, { input }, { caller }) => renameTeam(caller, input),
  });
  t.field("archiveTeam", {
    type: "Team",
    description: "Closes all of a team's work to changes. Nothing is deleted. For owners.",
    args: idArgs("team"),
    resolve: (_, { id }, { caller }) => setTeamArchived(caller, id, true),
  });
  t.field("unarchiveTeam", {
    type: "Team",
    description: "Brings an archived team back. For owners.",
    args: idArgs("team"),
    resolve: (_, { id }, { caller }) => setTeamArchived(caller, id, false),
  });
});
