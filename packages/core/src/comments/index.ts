import type { Database } from "@hedgerow/db";
import { comments, models, runs, scenarios } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { record } from "../activity";
import { AccessError, notFound } from "../errors";
import { changeModel } from "../models/lookup";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, byId, one } from "../rows";
import { changeScenario } from "../scenarios/lookup";
import { requireParameter } from "../scenarios/notes";
import { cleanText } from "../text";

export type Comment = typeof comments.$inferSelect;

export const commentsById: Batch<string, Comment> = byId(comments);

export interface ThreadFilter extends PageRequest {
  path?: string | null;
  runId?: string | null;
  resolved?: boolean | null;
}

function threadsBy(parent: "scenarioId" | "modelId"): Batch<string, Page<Comment>, ThreadFilter> {
  return ({ db }, ids, filter) => {
    const { path, runId, resolved } = filter;
    const where = and(
      isNull(comments.threadId),
      path ? eq(comments.path, path) : undefined,
      runId ? eq(comments.runId, runId) : undefined,
      typeof resolved === "boolean" ? (resolved ? isNotNull : isNull)(comments.resolvedAt) : undefined,
    );
    return pagesByParent(db, { table: comments, parent, order: "position", where }, ids, filter);
  };
}

export const threadsByScenario: Batch<string, Page<Comment>, ThreadFilter> = threadsBy("scenarioId");
export const threadsByModel: Batch<string, Page<Comment>, ThreadFilter> = threadsBy("modelId");

export const repliesByThread: Batch<string, Page<Comment>, PageRequest> = ({ db }, threadIds, page) =>
  pagesByParent(
    db,
    { table: comments, parent: "threadId", order: "position", oldestFirst: true },
    threadIds,
    page,
  );

const cleanBody = (body: string): string =>
  cleanText(body, { path: "body", label: "A comment", longest: 10_000, required: true });

export async function getComment(caller: Caller, commentId: string, need: Need = "edit"): Promise<Comment> {
  const [found] = await caller.core.db
    .select({ comment: comments, teamId: sql<string>`coalesce(${scenarios.teamId}, ${models.teamId})` })
    .from(comments)
    .leftJoin(scenarios, eq(scenarios.id, comments.scenarioId))
    .leftJoin(models, eq(models.id, comments.modelId))
    .where(eq(comments.id, commentId));
  return authorise(caller, found, need, "comment").comment;
}

/** The comment that opens the thread of the one given. */
async function getThread(caller: Caller, commentId: string): Promise<Comment> {
  const comment = await getComment(caller, commentId);
  return comment.threadId ? one(commentsById(caller.core, [comment.threadId])) : comment;
}

/** Call it inside `discuss`: the comment may have been removed while this change waited for its turn. */
async function stillThere(tx: Database, id: string): Promise<Comment> {
  const [comment] = await tx.select().from(comments).where(eq(comments.id, id));
  if (!comment) throw notFound("comment");
  return comment;
}

export function addComment(
  caller: Caller,
  input: { scenarioId: string; body: string; path?: string | null; runId?: string | null },
): Promise<Comment> {
  const { scenarioId, path, runId } = input;
  return changeScenario(caller, scenarioId, async (tx, scenario) => {
    if (path && runId) throw InputError.at("path", "A comment is about a parameter or a run, not both.");
    if (runId && (await tx.$count(runs, and(eq(runs.id, runId), eq(runs.scenarioId, scenarioId)))) === 0) {
      throw notFound("run of this scenario");
    }
    const onRun = runId ? "a run of " : "";
    const subject = path ? `${await requireParameter(tx, caller, scenario, path)} in ` : onRun;
    const values = {
      scenarioId,
      path: path || null,
      runId: runId || null,
      body: cleanBody(input.body),
      authorId: caller.userId,
    };
    const comment = await one(tx.insert(comments).values(values).returning());
    const change = { kind: "COMMENT", teamId: scenario.teamId, scenarioId, subjectId: comment.id } as const;
    await record(tx, caller, change, `commented on ${subject}“${scenario.name}”`);
    return comment;
  });
}

/** Puts a deed in the feed. The name of the scenario or model ends the sentence. */
type Tell = (deed: string, commentId?: string) => Promise<void>;

/** Changes a discussion in the turn of the scenario or the model that it belongs to. */
function discuss<Value>(
  caller: Caller,
  { scenarioId, modelId }: Pick<Comment, "scenarioId" | "modelId">,
  change: (tx: Database, tell: Tell, teamId: string) => Promise<Value>,
): Promise<Value> {
  if (scenarioId)
    return changeScenario(caller, scenarioId, (tx, { teamId, name }) => {
      const tell: Tell = (deed, subjectId) =>
        record(tx, caller, { kind: "COMMENT", teamId, scenarioId, subjectId }, `${deed} “${name}”`);
      return change(tx, tell, teamId);
    });
  return changeModel(caller, modelId ?? "", ({ tx }, { id, teamId, name }) => {
    const tell: Tell = (deed) =>
      record(tx, caller, { kind: "MODEL", teamId, subjectId: id }, `${deed} “${name}”`);
    return change(tx, tell, teamId);
  });
}

function updateComment(tx: Database, id: string, values: Partial<Comment>): Promise<Comment> {
  return one(tx.update(comments).set(values).where(eq(comments.id, id)).returning());
}

export function addModelComment(
  caller: Caller,
  { modelId, body }: { modelId: string; body: string },
): Promise<Comment> {
  return discuss(caller, { scenarioId: null, modelId }, async (tx, tell) => {
    await tell("commented on");
    const values = { modelId, body: cleanBody(body), authorId: caller.userId };
    return one(tx.insert(comments).values(values).returning());
  });
}

export async function replyToComment(
  caller: Caller,
  input: { commentId: string; body: string },
): Promise<Comment> {
  const thread = await getThread(caller, input.commentId);
  return discuss(caller, thread, async (tx, tell) => {
    const { id: threadId, scenarioId, modelId } = await stillThere(tx, thread.id);
    const values = { scenarioId, modelId, threadId, body: cleanBody(input.body), authorId: caller.userId };
    const reply = await one(tx.insert(comments).values(values).returning());
    await tell("replied in", reply.id);
    return reply;
  });
}

export async function setThreadResolved(
  caller: Caller,
  commentId: string,
  resolved: boolean,
): Promise<Comment> {
  const thread = await getThread(caller, commentId);
  return discuss(caller, thread, async (tx, tell) => {
    const { id } = await stillThere(tx, thread.id);
    await tell(`${resolved ? "resolved" : "reopened"} a discussion in`, id);
    return updateComment(tx, id, {
      resolvedAt: resolved ? new Date() : null,
      resolverId: resolved ? caller.userId : null,
    });
  });
}

export async function editComment(
  caller: Caller,
  input: { commentId: string; body: string },
): Promise<Comment> {
  const comment = await getComment(caller, input.commentId);
  if (comment.authorId !== caller.userId)
    throw new AccessError("FORBIDDEN", "Only its author can edit a comment.");
  return discuss(caller, comment, async (tx, tell) => {
    const { id, removedAt } = await stillThere(tx, comment.id);
    if (removedAt) throw notFound("comment");
    await tell("edited a comment in", id);
    return updateComment(tx, id, { body: cleanBody(input.body), editedAt: new Date() });
  });
}

/** Erases a comment's text for good. Others' replies stay, under an empty opening. */
export async function removeComment(caller: Caller, commentId: string): Promise<Comment> {
  const comment = await getComment(caller, commentId);
  return discuss(caller, comment, async (tx, tell, teamId) => {
    if (comment.authorId !== caller.userId && caller.roles.get(teamId) !== "owner")
      throw new AccessError("FORBIDDEN", "Only its author or one of the team's owners can remove a comment.");
    const { id, threadId } = await stillThere(tx, comment.id);
    const removed = await updateComment(tx, id, { body: "", removedAt: new Date() });
    if (threadId) await tx.delete(comments).where(eq(comments.id, id));
    const opening = threadId ?? id;
    if ((await tx.$count(comments, eq(comments.threadId, opening))) === 0)
      await tx.delete(comments).where(and(eq(comments.id, opening), isNotNull(comments.removedAt)));
    await tell("removed a comment from");
    return removed;
  });
}
