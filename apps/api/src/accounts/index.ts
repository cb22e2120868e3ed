import {
  changePassword,
  createApiToken,
  hasPassword,
  listApiTokens,
  renameUser,
  revokeApiToken,
  usersById,
} from "@hedgerow/core/accounts";
import { usesSingleSignOn } from "@hedgerow/core/sign-on";
import { teamsById } from "@hedgerow/core/teams";
import { inputObjectType, mutationField, nonNull, objectType, queryField, stringArg } from "nexus";
import { idArgs, inputArgs } from "../common/input";

export const User = objectType({
  name: "User",
  description: "Someone who is, or was, in one of your teams.",
  definition(t) {
    t.id("id", { description: "Their id." });
    t.string("name", { description: "The name that they chose." });
    t.string("email", { description: "The address that they sign in with. Empty for a deleted account." });
  },
});

export const Viewer = objectType({
  name: "Viewer",
  description: "You: the user behind this session or token.",
  definition(t) {
    t.id("id", { description: "Your user id." });
    t.string("name", { description: "The name that others see." });
    t.string("email", { description: "The address that you sign in with." });
    t.boolean("hasPassword", {
      description: "False if you came by single sign-on.",
      resolve: ({ id }, _, { core }) => hasPassword(core, id),
    });
    t.boolean("usesSingleSignOn", {
      description: "Whether you can sign in through this server's provider.",
      resolve: ({ id }, _, { core }) => usesSingleSignOn(core, id),
    });
    t.list.field("teams", {
      type: "Team",
      description: "Your teams, in the order in which you joined.",
      resolve: (_, __, context) => [...context.caller.roles.keys()].map((id) => context.load(teamsById, id)),
    });
    t.list.field("apiTokens", {
      type: "ApiToken",
      description: "Your API tokens, the newest first.",
      resolve: (_, __, { caller }) => listApiTokens(caller),
    });
  },
});

export const ApiToken = objectType({
  name: "ApiToken",
  description: "Lets a program act as you, in one of your teams or in all.",
  definition(t) {
    t.id("id", { description: "Its id, which is not the secret." });
    t.string("name", { description: "What it is for." });
    t.string("start", { description: "The first characters of its secret." });
    t.boolean("readOnly", { description: "Whether every mutation is refused." });
    t.nullable.id("teamId", {
      description: "The only team that it works in. Null if it works in all of yours.",
    });
    t.field("createdAt", { type: "DateTime", description: "When it was made." });
    t.nullable.field("expiresAt", { type: "DateTime", description: "When it stops working, if ever." });
    t.nullable.field("lastUsedAt", { type: "DateTime", description: "When it was last used." });
  },
});

export const NewApiToken = objectType({
  name: "NewApiToken",
  description: "A token that has just been made.",
  definition(t) {
    t.field("token", { type: "ApiToken", description: "Its details." });
    t.string("secret", {
      description: "Send it as `Authorization: Bearer SECRET`. It is shown only this once.",
    });
  },
});

export const CreateApiTokenInput = inputObjectType({
  name: "CreateApiTokenInput",
  description: "A new API token.",
  definition(t) {
    t.nonNull.string("name", { description: "What it is for." });
    t.boolean("readOnly", { description: "Refuse every mutation.", default: false });
    t.id("teamId", { description: "The only team that it works in. All of yours, unless given." });
    t.field("expiresAt", { type: "DateTime", description: "When it stops working. Never, unless given." });
  },
});

export const ChangePasswordInput = inputObjectType({
  name: "ChangePasswordInput",
  description: "Your password, old and new.",
  definition(t) {
    t.nonNull.string("currentPassword", { description: "The one that you have." });
    t.nonNull.string("newPassword", { description: "From 8 to 128 characters." });
  },
});

export const viewer = queryField("viewer", {
  type: "Viewer",
  description: "You, with your teams.",
  resolve: (_, __, context) => context.load(usersById, context.caller.userId),
});

export const singleSignOn = queryField((t) => {
  t.nullable.string("singleSignOn", {
    description:
      "The name of the provider through which users can sign in, if there is one. Needs no account.",
    resolve: (_, __, { core }) => core.singleSignOn?.name ?? null,
  });
});

export const mutations = mutationField((t) => {
  t.field("renameViewer", {
    type: "Viewer",
    description: "Changes the name that others see.",
    args: { name: nonNull(stringArg({ description: "The new name." })) },
    resolve: (_, { name }, { caller }) => renameUser(caller, name),
  });
  t.field("changePassword", {
    type: "Viewer",
    description: "Changes your password, and signs you out of every other browser.",
    args: inputArgs("ChangePasswordInput"),
    async resolve(_, { input }, context) {
      await changePassword(context.caller, input);
      return context.load(usersById, context.caller.userId);
    },
  });
  t.field("createApiToken", {
    type: "NewApiToken",
    description:
      "Makes an API token. One that is made with a token cannot outlive that token, or reach further.",
    args: inputArgs("CreateApiTokenInput"),
    resolve: (_, { input }, { caller }) => createApiToken(caller, input),
  });
  t.field("revokeApiToken", {
    type: "ApiToken",
    description: "Ends one of your tokens at once, with its open subscriptions.",
    args: idArgs("token"),
    resolve: (_, { id }, { caller }) => revokeApiToken(caller, id),
  });
});
