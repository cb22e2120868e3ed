import { deleteAccount, deleteForGood, previewDeletion } from "@hedgerow/core/deletion";
import { enumType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { inputArgs } from "../common/input";

export const DeletionKind = enumType({
  name: "DeletionKind",
  description: "What can be deleted for good.",
  members: [
    {
      name: "SCENARIO",
      value: "scenario",
      description: "An archived scenario, with all that belongs to it.",
    },
    { name: "MODEL", value: "model", description: "An archived model, with its archived scenarios." },
    { name: "TEAM", value: "team", description: "An archived team, with all that it owns." },
    { name: "ACCOUNT", value: "account", description: "Your account, with each team that has nobody else." },
  ],
});

export const DeletedBrief = objectType({
  name: "DeletedBrief",
  description: "A published brief whose link a deletion ends.",
  definition(t) {
    t.string("title", { description: "Its title." });
    t.string("url", { description: "The link that stops working." });
  },
});

export const Deletion = objectType({
  name: "Deletion",
  description: "What a deletion would take, or has taken.",
  definition(t) {
    t.string("name", { description: "What must be given to confirm it: a name, or your address." });
    t.nullable.string("obstacle", { description: "Why it cannot be done yet, if it cannot." });
    t.list.string("teams", { description: "The names of the teams that go." });
    t.list.string("models", { description: "The names of the models that go." });
    t.list.string("scenarios", { description: "The names of the scenarios that go." });
    t.int("runCount", { description: "How many runs go." });
    t.int("studyCount", { description: "How many studies go." });
    t.list.field("briefs", { type: "DeletedBrief", description: "The briefs that stop working." });
  },
});

export const PreviewDeletionInput = inputObjectType({
  name: "PreviewDeletionInput",
  description: "What you think of deleting.",
  definition(t) {
    t.nonNull.field("kind", { type: "DeletionKind", description: "What it is." });
    t.id("id", { description: "Its id. An account needs none." });
  },
});

const CONFIRMATION = { description: "Its name, to confirm." };

export const DeleteScenarioInput = inputObjectType({
  name: "DeleteScenarioInput",
  description: "An archived scenario to delete.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.string("name", CONFIRMATION);
  },
});

export const DeleteModelInput = inputObjectType({
  name: "DeleteModelInput",
  description: "An archived model to delete.",
  definition(t) {
    t.nonNull.id("modelId", { description: "The model." });
    t.nonNull.string("name", { description: "Its title, to confirm." });
  },
});

export const DeleteTeamInput = inputObjectType({
  name: "DeleteTeamInput",
  description: "An archived team to delete.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team." });
    t.nonNull.string("name", CONFIRMATION);
  },
});

export const DeleteAccountInput = inputObjectType({
  name: "DeleteAccountInput",
  description: "Your word that your account is to go.",
  definition(t) {
    t.nonNull.string("email", { description: "Your address, to confirm." });
  },
});

export const preview = queryField("previewDeletion", {
  type: "Deletion",
  description:
    "What a deletion would take with it, and which briefs would stop working. For those who may delete it.",
  args: inputArgs("PreviewDeletionInput"),
  resolve: (_, { input }, { caller }) => previewDeletion(caller, input.kind, input.id),
});

export const mutations = mutationField((t) => {
  t.field("deleteScenario", {
    type: "Deletion",
    description:
      "Deletes an archived scenario for good, with its variants, runs, studies, comments and briefs. For owners.",
    args: inputArgs("DeleteScenarioInput"),
    resolve: (_, { input }, { caller }) => deleteForGood(caller, "scenario", input.scenarioId, input.name),
  });
  t.field("deleteModel", {
    type: "Deletion",
    description:
      "Deletes an archived model for good, with its scenarios, which must be archived too. For owners.",
    args: inputArgs("DeleteModelInput"),
    resolve: (_, { input }, { caller }) => deleteForGood(caller, "model", input.modelId, input.name),
  });
  t.field("deleteTeam", {
    type: "Deletion",
    description: "Deletes an archived team for good, with all that it owns. For owners.",
    args: inputArgs("DeleteTeamInput"),
    resolve: (_, { input }, { caller }) => deleteForGood(caller, "team", input.teamId, input.name),
  });
  t.field("deleteAccount", {
    type: "Deletion",
    description:
      "Deletes your account for good, with each team that has nobody else. What you wrote in other teams stays, without your name.",
    args: inputArgs("DeleteAccountInput"),
    resolve: (_, { input }, { caller }) => deleteAccount(caller, input.email),
  });
});
