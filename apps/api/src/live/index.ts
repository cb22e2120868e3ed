import { commentsById } from "@hedgerow/core/comments";
import { type Notice, watchTeam } from "@hedgerow/core/live";
import { watchModel } from "@hedgerow/core/models";
import { presentUsersByScenario, watchScenario } from "@hedgerow/core/presence";
import { runsById } from "@hedgerow/core/runs";
import { scenarioLine } from "@hedgerow/core/scenarios";
import { enumType, extendType, objectType, subscriptionField } from "nexus";
import { authorField, scenarioField } from "../common/fields";
import { idArgs } from "../common/input";
import { deliveringErrors, unwrapEvent } from "../common/stream";

const KINDS: Record<Notice["kind"], string> = {
  CATCH_UP: "Anything may have changed: read it again. Every subscription begins with this.",
  TEAM: "The team's name, members or invitations changed.",
  SCENARIO: "A scenario was made, relabelled, archived or brought back.",
  VERSION: "A scenario has a new version.",
  VARIANT: "A variant was made or changed.",
  MODEL: "A team's model was made, saved, discussed, archived or brought back.",
  RUN: "A run was made, or its status changed.",
  RUN_PROGRESS: "A run has come further.",
  STUDY: "A study was made, or has come further.",
  BRIEF: "A brief was published, given a new edition or revoked.",
  COMMENT: "A comment was written, resolved or reopened.",
  NOTE: "A parameter's note changed.",
  PRESENCE: "Someone opened or left the scenario.",
};

export const ChangeKind = enumType({
  name: "ChangeKind",
  description: "What a change is about.",
  members: Object.entries(KINDS).map(([name, description]) => ({ name, description })),
});

export const Change = objectType({
  name: "Change",
  description: "Something that happened, in a browser, a script or any server process.",
  definition(t) {
    t.field("kind", { type: "ChangeKind", description: "What it is about." });
    t.nullable.id("subjectId", {
      description: "The id of the variant, model, run, study, brief or comment, or the version's number.",
    });
    authorField(t, "Who did it, if a user did.");
    scenarioField(t, "nullable");
    t.nullable.field("version", {
      type: "ScenarioVersion",
      description: "The new version, on VERSION.",
      resolve: ({ kind, scenarioId: id, subjectId }, _, context) =>
        kind === "VERSION" && id
          ? context.load(scenarioLine.byNumber, { id, number: Number(subjectId) })
          : null,
    });
    t.nullable.field("run", {
      type: "Run",
      description: "The run as it is now, on RUN and RUN_PROGRESS.",
      resolve: ({ kind, subjectId }, _, context) =>
        kind === "RUN" || kind === "RUN_PROGRESS" ? context.loadOptional(runsById, subjectId) : null,
    });
    t.nullable.field("comment", {
      type: "Comment",
      description: "The comment, on COMMENT.",
      resolve: ({ kind, subjectId }, _, context) =>
        kind === "COMMENT" ? context.loadOptional(commentsById, subjectId) : null,
    });
  },
});

export const ScenarioPresence = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("presentUsers", {
      type: "User",
      description: "Who has it open: everyone with a `scenarioChanged` subscription to it.",
      resolve: ({ id }, _, context) => context.load(presentUsersByScenario, id),
    });
  },
});

export const teamChanged = subscriptionField("teamChanged", {
  type: "Change",
  description: "Every change in a team.",
  args: idArgs("team"),
  subscribe: (_, { id }, { caller, signal }) => deliveringErrors(watchTeam(caller, id, signal)),
  resolve: unwrapEvent,
});

export const scenarioChanged = subscriptionField("scenarioChanged", {
  type: "Change",
  description: "Every change of a scenario. While it lasts, you count among the scenario's `presentUsers`.",
  args: idArgs("scenario"),
  subscribe: async (_, { id }, { caller, signal }) =>
    deliveringErrors(await watchScenario(caller, id, signal)),
  resolve: unwrapEvent,
});

export const modelChanged = subscriptionField("modelChanged", {
  type: "Change",
  description: "Every change of a team's model.",
  args: idArgs("model"),
  subscribe: async (_, { id }, { caller, signal }) => deliveringErrors(await watchModel(caller, id, signal)),
  resolve: unwrapEvent,
});
