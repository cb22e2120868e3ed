import type { Database } from "@hedgerow/db";
import { comments, runs, scenarios } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { record } from "../activity";
import { AccessError, notFound } from "../errors";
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

export const threadsByScenario: Batch<string, Page<Comment>, ThreadFilter> = (
  { db },
  scenarioIds,
  filter,
) => {
  const { path, runId, resolved } = filter;
  const where = and(
    isNull(comments.threadId),
    path ? eq(comments.path, path) : undefined,
    runId ? eq(comments.runId, runId) : undefined,
    typeof resolved === "boolean" ? (resolved ? isNotNull : isNull)(comments.resolvedAt) : undefined,
  );
  return pagesByParent(
    db,
    { table: comments, parent: "scenarioId", order: "position", where },
    scenarioIds,
    filter,
  );
};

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
    .select({ comment: comments, teamId: scenarios.teamId })
    .from(comments)
    .innerJoin(scenarios, eq(scenarios.id, comments.scenarioId))
    .where(eq(comments.id, commentId));
  return authorise(caller, found, need, "comment").comment;
}

/** The comment that opens the thread of the one given. */
async function getThread(caller: Caller, commentId: string): Promise<Comment> {
  const comment = await getComment(caller, commentId);
  return comment.threadId ? one(commentsById(caller.core, [comment.threadId])) : comment;
}

/** Call it inside `changeScenario`: the comment may have been removed while this change waited for its turn. */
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

export async function replyToComment(
  caller: Caller,
  input: { commentId: string; body: string },
): Promise<Comment> {
  const { id: threadId, scenarioId } = await getThread(caller, input.commentId);
  return changeScenario(caller, scenarioId, async (tx, { teamId, name }) => {
    await stillThere(tx, threadId);
    const values = { scenarioId, threadId, body: cleanBody(input.body), authorId: caller.userId };
    const reply = await one(tx.insert(comments).values(values).returning());
    await record(
      tx,
      caller,
      { kind: "COMMENT", teamId, scenarioId, subjectId: reply.id },
      `replied in “${name}”`,
    );
    return reply;
  });
}

export async function setThreadResolved(
  caller: Caller,
  commentId: string,
  resolved: boolean,
): Promise<Comment> {
  const { id, scenarioId } = await getThread(caller, commentId);
  return changeScenario(caller, scenarioId, async (tx, { teamId, name }) => {
    await stillThere(tx, id);
    const summary = `${resolved ? "resolved" : "reopened"} a discussion in “${name}”`;
    await record(tx, caller, { kind: "COMMENT", teamId, scenarioId, subjectId: id }, summary);
    const values = { resolvedAt: resolved ? new Date() : null, resolverId: resolved ? caller.userId : null };
    return one(tx.update(comments).set(values).where(eq(comments.id, id)).returning());
  });
}

export async function editComment(
  caller: Caller,
  input: { commentId: string; body: string },
): Promise<Comment> {
  const { id, scenarioId, authorId } = await getComment(caller, input.commentId);
  if (authorId !== caller.userId) throw new AccessError("FORBIDDEN", "Only its author can edit a comment.");
  return changeScenario(caller, scenarioId, async (tx, { teamId, name }) => {
    if ((await stillThere(tx, id)).removedAt) throw notFound("comment");
    const values = { body: cleanBody(input.body), editedAt: new Date() };
    await record(
      tx,
      caller,
      { kind: "COMMENT", teamId, scenarioId, subjectId: id },
      `edited a comment in “${name}”`,
    );
    return one(tx.update(comments).set(values).where(eq(comments.id, id)).returning());
  });
}

/** Erases a comment's text for good. Others' replies stay, under an empty opening. */
export async function removeComment(caller: Caller, commentId: string): Promise<Comment> {
  const { id, scenarioId, threadId, authorId } = await getComment(caller, commentId);
  return changeScenario(caller, scenarioId, async (tx, { teamId, name }) => {
    if (authorId !== caller.userId && caller.roles.get(teamId) !== "owner")
      throw new AccessError("FORBIDDEN", "Only its author or one of the team's owners can remove a comment.");
    await stillThere(tx, id);
    const values = { body: "", removedAt: new Date() };
    const removed = await one(tx.update(comments).set(values).where(eq(comments.id, id)).returning());
    if (threadId) await tx.delete(comments).where(eq(comments.id, id));
    const opening = threadId ?? id;
    if ((await tx.$count(comments, eq(comments.threadId, opening))) === 0)
      await tx.delete(comments).where(and(eq(comments.id, opening), isNotNull(comments.removedAt)));
    await record(tx, caller, { kind: "COMMENT", teamId, scenarioId }, `removed a comment from “${name}”`);
    return removed;
  });
}
