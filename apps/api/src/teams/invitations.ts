import {
  acceptInvitation,
  createInvitation,
  openInvitationsByTeam,
  readInvitation,
  revokeInvitation,
} from "@hedgerow/core/teams";
import {
  extendType,
  inputObjectType,
  mutationField,
  nonNull,
  objectType,
  queryField,
  stringArg,
} from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { idArgs, inputArgs } from "../common/input";

export const Invitation = objectType({
  name: "Invitation",
  description: "A link with which one person can join a team.",
  definition(t) {
    t.id("id", { description: "Its id, which is not its token." });
    t.field("role", { type: "Role", description: "The role that it gives." });
    t.nullable.string("email", { description: "The only address that may use it, if it is so bound." });
    t.field("createdAt", { type: "DateTime", description: "When it was made." });
    t.field("expiresAt", { type: "DateTime", description: "When it stops working." });
  },
});

export const InvitationConnection = connectionOf("Invitation");

export const NewInvitation = objectType({
  name: "NewInvitation",
  description: "An invitation that has just been made. Its link is shown only this once.",
  definition(t) {
    t.field("invitation", { type: "Invitation", description: "Its details." });
    t.string("url", { description: "The link to pass on." });
    t.string("token", { description: "The link's secret, for `acceptInvitation`." });
  },
});

export const InvitationOffer = objectType({
  name: "InvitationOffer",
  description: "What a link offers to its holder.",
  definition(t) {
    t.boolean("firstOwner", { description: "Whether it makes the first user of this installation." });
    t.nullable.string("teamName", {
      description: "The team to join. Null if the first owner has yet to name one.",
    });
    t.field("role", { type: "Role", description: "The role that it gives." });
    t.nullable.string("email", { description: "The only address that may use it, if it is so bound." });
    t.field("expiresAt", { type: "DateTime", description: "When it stops working." });
  },
});

export const AcceptedInvitation = objectType({
  name: "AcceptedInvitation",
  description: "An invitation that has been used. A new user signs in next.",
  definition(t) {
    t.id("teamId", { description: "The team that was joined." });
  },
});

export const TeamInvitations = extendType({
  type: "Team",
  definition(t) {
    t.nullable.field("invitations", {
      type: "InvitationConnection",
      description: "Its open invitations, the newest first. Null unless you are an owner.",
      args: pageArgs,
      resolve: ({ id }, page, context) =>
        context.caller.roles.get(id) === "owner" ? context.load(openInvitationsByTeam, id, page) : null,
    });
  },
});

export const CreateInvitationInput = inputObjectType({
  name: "CreateInvitationInput",
  description: "A new invitation.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team to join." });
    t.nonNull.field("role", { type: "Role", description: "The role that it gives." });
    t.string("email", { description: "Binds it to one address. No mail is sent." });
    t.field("expiresAt", { type: "DateTime", description: "Within 90 days. In seven days, unless given." });
  },
});

export const AcceptInvitationInput = inputObjectType({
  name: "AcceptInvitationInput",
  description: "A link's token and, unless you are signed in, the account to make.",
  definition(t) {
    t.nonNull.string("token", { description: "The `token` of the link." });
    t.string("email", { description: "The address to sign in with." });
    t.string("name", { description: "The name that others will see." });
    t.string("password", { description: "From 8 to 128 characters." });
    t.string("teamName", { description: "For the first owner: the name of a team to make." });
  },
});

export const invitation = queryField("invitation", {
  type: "InvitationOffer",
  description: "What a link offers. Needs no account.",
  args: { token: nonNull(stringArg({ description: "The `token` of the link." })) },
  resolve: (_, { token }, { core }) => readInvitation(core, token),
});

export const invitationMutations = mutationField((t) => {
  t.field("createInvitation", {
    type: "NewInvitation",
    description: "Makes a link that works once. For owners.",
    args: inputArgs("CreateInvitationInput"),
    resolve: (_, { input }, { caller }) => createInvitation(caller, input),
  });
  t.field("revokeInvitation", {
    type: "Invitation",
    description: "Withdraws a link. For owners.",
    args: idArgs("invitation"),
    resolve: (_, { id }, { caller }) => revokeInvitation(caller, id),
  });
  t.field("acceptInvitation", {
    type: "AcceptedInvitation",
    description: "Joins a team by a link, as yourself or with a new account.",
    args: inputArgs("AcceptInvitationInput"),
    resolve: async (_, { input }, { core, user }) => ({ teamId: await acceptInvitation(core, user, input) }),
  });
});
