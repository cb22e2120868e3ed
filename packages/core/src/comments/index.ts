import { comments, runs, scenarios } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { authorise, type Caller } from "../access/caller";
import { record } from "../activity";
import { notFound } from "../errors";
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

/** The comment that opens the thread of the one given. */
async function getThread(caller: Caller, commentId: string): Promise<Comment> {
  const [found] = await caller.core.db
    .select({ comment: comments, teamId: scenarios.teamId })
    .from(comments)
    .innerJoin(scenarios, eq(scenarios.id, comments.scenarioId))
    .where(eq(comments.id, commentId));
  const { comment } = authorise(caller, found, "edit", "comment");
  return comment.threadId ? one(commentsById(caller.core, [comment.threadId])) : comment;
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
    const summary = `${resolved ? "resolved" : "reopened"} a discussion in “${name}”`;
    await record(tx, caller, { kind: "COMMENT", teamId, scenarioId, subjectId: id }, summary);
    const values = { resolvedAt: resolved ? new Date() : null, resolverId: resolved ? caller.userId : null };
    return one(tx.update(comments).set(values).where(eq(comments.id, id)).returning());
  });
}
