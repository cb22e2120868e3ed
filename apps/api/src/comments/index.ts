import { usersById } from "@hedgerow/core/accounts";
import {
  addComment,
  addModelComment,
  editComment,
  getComment,
  removeComment,
  repliesByThread,
  replyToComment,
  setThreadResolved,
  threadsByModel,
  threadsByScenario,
} from "@hedgerow/core/comments";
import { InputError } from "@hedgerow/core/models";
import { runsById } from "@hedgerow/core/runs";
import { labelOfPath, scenariosById } from "@hedgerow/core/scenarios";
import {
  booleanArg,
  extendType,
  idArg,
  inputObjectType,
  mutationField,
  objectType,
  queryField,
  stringArg,
} from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField } from "../common/fields";
import { idArgs, inputArgs } from "../common/input";
import { loadLatestParameters } from "../scenarios/parameters";

export const Comment = objectType({
  name: "Comment",
  description:
    "A remark on a scenario, on one of its parameters on one of its runs or on a model, or a reply to one.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("body", { description: "Its text. Markup has no meaning in it." });
    authorField(t, "Who wrote it.");
    t.field("createdAt", { type: "DateTime", description: "When it was written." });
    t.nullable.field("editedAt", {
      type: "DateTime",
      description: "When its text was last changed, if it was.",
    });
    t.nullable.field("removedAt", {
      type: "DateTime",
      description:
        "When it was removed. A removed comment has no text, and is listed only while it has replies.",
    });
    t.field("scenario", {
      type: "Scenario",
      description: "The scenario that it belongs to. A comment on a model has none, and asking is an error.",
      resolve: ({ scenarioId }, _, context) =>
        context.loadOptional(scenariosById, scenarioId) ??
        Promise.reject(InputError.at("scenario", "This comment is on a model, and has no scenario.")),
    });
    t.nullable.string("path", { description: "The parameter that it is about, if any." });
    t.nullable.string("pathLabel", {
      description: "That parameter's name for people.",
      async resolve({ scenarioId, path }, _, context) {
        if (!path || !scenarioId) return null;
        const { model, parameters } = await loadLatestParameters(context, scenarioId);
        return labelOfPath(model, parameters, path);
      },
    });
    t.nullable.field("run", {
      type: "Run",
      description: "The run that it is about, if any.",
      resolve: ({ runId }, _, context) => context.loadOptional(runsById, runId),
    });
    t.nullable.id("threadId", { description: "On a reply, the id of the comment that opens its thread." });
    t.field("replies", {
      type: "CommentConnection",
      description: "The replies to it, the oldest first.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(repliesByThread, id, page),
    });
    t.nullable.field("resolvedAt", {
      type: "DateTime",
      description: "When its thread was resolved, if it is.",
    });
    t.nullable.field("resolvedBy", {
      type: "User",
      description: "Who resolved it.",
      resolve: ({ resolverId }, _, context) => context.loadOptional(usersById, resolverId),
    });
  },
});

export const CommentConnection = connectionOf("Comment");

export const ScenarioComments = extendType({
  type: "Scenario",
  definition(t) {
    t.field("comments", {
      type: "CommentConnection",
      description: "The comments that open its threads, the newest first.",
      args: {
        ...pageArgs,
        path: stringArg({ description: "Only those about this parameter." }),
        runId: idArg({ description: "Only those about this run." }),
        resolved: booleanArg({ description: "Only resolved threads, or only open ones." }),
      },
      resolve: ({ id }, filter, context) => context.load(threadsByScenario, id, filter),
    });
  },
});

export const comment = queryField("comment", {
  type: "Comment",
  description: "One comment, as for reading on through its replies.",
  args: idArgs("comment"),
  resolve: (_, { id }, { caller }) => getComment(caller, id, "read"),
});

export const ModelComments = extendType({
  type: "Model",
  definition(t) {
    t.field("comments", {
      type: "CommentConnection",
      description: "The comments that open its threads, the newest first. A built-in model has none.",
      args: {
        ...pageArgs,
        resolved: booleanArg({ description: "Only resolved threads, or only open ones." }),
      },
      resolve: ({ id }, filter, context) => context.load(threadsByModel, id, filter),
    });
  },
});

export const AddModelCommentInput = inputObjectType({
  name: "AddModelCommentInput",
  description: "A comment that opens a thread on a team's model.",
  definition(t) {
    t.nonNull.id("modelId", { description: "The model." });
    t.nonNull.string("body", { description: "Plain text." });
  },
});

export const AddCommentInput = inputObjectType({
  name: "AddCommentInput",
  description: "A comment that opens a thread.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.string("body", { description: "Plain text." });
    t.string("path", { description: "Makes it about this parameter." });
    t.id("runId", { description: "Or about this run." });
  },
});

export const ReplyToCommentInput = inputObjectType({
  name: "ReplyToCommentInput",
  description: "A reply.",
  definition(t) {
    t.nonNull.id("commentId", { description: "Any comment of the thread." });
    t.nonNull.string("body", { description: "Plain text." });
  },
});

export const EditCommentInput = inputObjectType({
  name: "EditCommentInput",
  description: "A comment's new text.",
  definition(t) {
    t.nonNull.id("commentId", { description: "A comment or a reply of your own." });
    t.nonNull.string("body", { description: "Plain text." });
  },
});

export const mutations = mutationField((t) => {
  t.field("addComment", {
    type: "Comment",
    description: "Opens a thread.",
    args: inputArgs("AddCommentInput"),
    resolve: (_, { input }, { caller }) => addComment(caller, input),
  });
  t.field("addModelComment", {
    type: "Comment",
    description: "Opens a thread on a team's model.",
    args: inputArgs("AddModelCommentInput"),
    resolve: (_, { input }, { caller }) => addModelComment(caller, input),
  });
  t.field("replyToComment", {
    type: "Comment",
    description: "Adds to a thread.",
    args: inputArgs("ReplyToCommentInput"),
    resolve: (_, { input }, { caller }) => replyToComment(caller, input),
  });
  t.field("editComment", {
    type: "Comment",
    description: "Replaces the text of a comment of your own.",
    args: inputArgs("EditCommentInput"),
    resolve: (_, { input }, { caller }) => editComment(caller, input),
  });
  t.field("removeComment", {
    type: "Comment",
    description: "Erases a comment of your own or, for an owner, anyone's. Replies to it stay.",
    args: idArgs("comment"),
    resolve: (_, { id }, { caller }) => removeComment(caller, id),
  });
  t.field("resolveComment", {
    type: "Comment",
    description: "Marks a thread as settled.",
    args: idArgs("comment"),
    resolve: (_, { id }, { caller }) => setThreadResolved(caller, id, true),
  });
  t.field("reopenComment", {
    type: "Comment",
    description: "Opens a resolved thread again.",
    args: idArgs("comment"),
    resolve: (_, { id }, { caller }) => setThreadResolved(caller, id, false),
  });
});
