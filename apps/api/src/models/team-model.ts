import {
  diffModelVersions,
  modelLine,
  modelOfVersion,
  modelsByTeam,
  type PinnedModel,
  type TeamModel,
  teamModelsById,
} from "@hedgerow/core/models";
import { teamsById } from "@hedgerow/core/teams";
import { booleanArg, extendType, intArg, nonNull, objectType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { stampFields } from "../common/history";
import { diffArgs } from "../common/input";
import type { Context } from "../context";

/** Null for a model that no team stores. */
async function fromHead<Value>(
  context: Context,
  { id, version }: PinnedModel,
  read: (head: TeamModel) => Value | Promise<Value>,
): Promise<Value | null> {
  return version === undefined ? null : read(await context.load(teamModelsById, id));
}

export const TeamModelFields = extendType({
  type: "Model",
  definition(t) {
    t.boolean("written", {
      description:
        "Whether it is compiled from a text. A built-in model is not, and has no team and no versions.",
      resolve: ({ written }) => written !== undefined,
    });
    t.nullable.string("source", {
      description: "The text that it is compiled from.",
      resolve: ({ written }) => written?.text ?? null,
    });
    t.nullable.int("number", {
      description: "Which version of the team's model this is. A scenario's model may be behind `latest`.",
      resolve: ({ version }) => version ?? null,
    });
    t.nullable.field("team", {
      type: "Team",
      description: "The team that owns it.",
      resolve: (model, _, context) =>
        fromHead(context, model, ({ teamId }) => context.load(teamsById, teamId)),
    });
    t.nullable.field("latest", {
      type: "ModelVersion",
      description: "Its newest version.",
      resolve: (model, _, context) =>
        fromHead(context, model, (head) => context.load(modelLine.latest, head)),
    });
    t.nullable.field("version", {
      type: "ModelVersion",
      description: "One of its versions.",
      args: { number: nonNull(intArg({ description: "The version's number." })) },
      resolve: (model, { number }, context) =>
        fromHead(context, model, (head) => modelLine.read(context.core, head, number)),
    });
    t.field("versions", {
      type: "ModelVersionConnection",
      description: "Its versions, the newest first.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(modelLine.history, id, page),
    });
    t.list.field("diff", {
      type: "SourceChange",
      description: "The lines that differ between two of its versions.",
      args: diffArgs,
      resolve: async (model, { from, to }, context) =>
        (await fromHead(context, model, (head) => diffModelVersions(context.core, head, from, to))) ?? [],
    });
    t.nullable.field("updatedAt", {
      type: "DateTime",
      description: "When it last changed.",
      resolve: (model, _, context) => fromHead(context, model, ({ updatedAt }) => updatedAt),
    });
    t.nullable.field("archivedAt", {
      type: "DateTime",
      description: "When it was archived, if it is.",
      resolve: (model, _, context) => fromHead(context, model, ({ archivedAt }) => archivedAt),
    });
  },
});

export const ModelConnection = connectionOf("Model");

export const ModelVersion = objectType({
  name: "ModelVersion",
  description: "The text of a team's model at one time. It never changes.",
  definition(t) {
    stampFields(t);
    t.string("source", { description: "The YAML, exactly as it was saved." });
    t.field("model", {
      type: "Model",
      description: "The model as this text defines it.",
      resolve: modelOfVersion,
    });
  },
});

export const ModelVersionConnection = connectionOf("ModelVersion");

export const SourceChange = objectType({
  name: "SourceChange",
  description: "Neighbouring lines of a text that were replaced, added or removed.",
  definition(t) {
    t.int("beforeLine", { description: "Where they begin in the earlier text, from 1." });
    t.list.string("before", { description: "The earlier lines. Empty where lines were only added." });
    t.int("afterLine", { description: "Where they begin in the later text." });
    t.list.string("after", { description: "The later lines. Empty where lines were only removed." });
  },
});

export const TeamModels = extendType({
  type: "Team",
  definition(t) {
    t.field("models", {
      type: "ModelConnection",
      description: "The models that it has written, the newest first, each at its latest version.",
      args: {
        ...pageArgs,
        archived: booleanArg({ description: "List the archived ones instead.", default: false }),
      },
      resolve: ({ id }, filter, context) => context.load(modelsByTeam, id, filter),
    });
  },
});
