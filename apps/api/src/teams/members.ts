import { usersById } from "@hedgerow/core/accounts";
import { membersByTeam, removeMember, setMemberRole } from "@hedgerow/core/teams";
import { extendType, inputObjectType, mutationField, objectType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { inputArgs } from "../common/input";

export const Member = objectType({
  name: "Member",
  description: "A user's place in a team.",
  definition(t) {
    t.field("user", {
      type: "User",
      description: "Who.",
      resolve: ({ userId }, _, context) => context.load(usersById, userId),
    });
    t.field("role", { type: "Role", description: "What they may do." });
    t.field("joinedAt", {
      type: "DateTime",
      description: "When they joined.",
      resolve: ({ createdAt }) => createdAt,
    });
  },
});

export const MemberConnection = connectionOf("Member");

export const TeamMembers = extendType({
  type: "Team",
  definition(t) {
    t.field("members", {
      type: "MemberConnection",
      description: "Its members, in the order in which they joined.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(membersByTeam, id, page),
    });
  },
});

export const SetMemberRoleInput = inputObjectType({
  name: "SetMemberRoleInput",
  description: "A member's new role.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team." });
    t.nonNull.id("userId", { description: "The member's user id." });
    t.nonNull.field("role", { type: "Role", description: "The new role." });
  },
});

export const RemoveMemberInput = inputObjectType({
  name: "RemoveMemberInput",
  description: "A member to remove.",
  definition(t) {
    t.nonNull.id("teamId", { description: "The team." });
    t.nonNull.id("userId", { description: "The member's user id." });
  },
});

export const memberMutations = mutationField((t) => {
  t.field("setMemberRole", {
    type: "Member",
    description: "Changes a role. For owners, of whom one always remains.",
    args: inputArgs("SetMemberRoleInput"),
    resolve: (_, { input }, { caller }) => setMemberRole(caller, input),
  });
  t.field("removeMember", {
    type: "Member",
    description:
      "Ends a member's access at once, tokens and open subscriptions included. Owners remove anyone, and anyone may leave.",
    args: inputArgs("RemoveMemberInput"),
    resolve: (_, { input }, { caller }) => removeMember(caller, input),
  });
});
