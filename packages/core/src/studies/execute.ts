import type { Database } from "@hedgerow/db";
import { studies } from "@hedgerow/db/schema";
import { type JsonObject, type Model, refuseTooMuchWork, resolveParameters } from "@hedgerow/solver";
import type { Point } from "@hedgerow/solver/studies";
import { and, eq, type SQL } from "drizzle-orm";
import type { Core } from "../core";
import { outlastOutage } from "../queue/outage";
import { type JobKind, MOST_TRIES } from "../queue/queue";
import { hashInputs } from "../runs/results";
import { type Chunk, holdsTicket, STUDY_QUEUE } from "./chunks";
import { type EvaluatedPoint, type Figures, figuresOf, findFigures, storeFigures } from "./evaluations";
import { announceStudy, type Study } from "./lookup";
import { type ChunkOutcome, failure, settleChunk } from "./rounds";

/** After this long a chunk starts no further point, so that other studies get their turn. */
const LONGEST_TURN_MS = 3000;

type Inputs = Pick<Study, "teamId" | "parameters">;
type Prepared = { changes: Point } & ({ values: JsonObject; hash: string } | { error: string });

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function advance(db: Database, where: SQL | undefined, values: Partial<Study>): Promise<void> {
  return db.transaction(async (tx) => {
    const [study] = await tx.update(studies).set(values).where(where).returning();
    if (study) await announceStudy(tx, study);
  });
}

/** Undefined where the chunk has nothing to do any more. */
async function begin(
  { db, models }: Core,
  chunk: Chunk,
): Promise<{ model: Model; inputs: Inputs } | undefined> {
  const { teamId, parameters, engineVersion, status } = studies;
  const [study] = await db
    .select({ teamId, parameters, model: studies.model, engineVersion, status })
    .from(studies)
    .where(holdsTicket(chunk));
  if (!study) return undefined;
  const model = models.find(({ id }) => id === study.model);
  if (model?.engineVersion !== study.engineVersion) {
    const reason = "The model's engine changed after this study began. Start a new study to use the new one.";
    await advance(db, holdsTicket(chunk), failure(reason));
    return undefined;
  }
  if (study.status === "QUEUED")
    await advance(db, and(holdsTicket(chunk), eq(status, "QUEUED")), {
      status: "RUNNING",
      startedAt: new Date(),
    });
  return { model, inputs: study };
}

function prepare(model: Model, parameters: JsonObject, changes: Point): Prepared {
  try {
    const values = resolveParameters(model, parameters, changes);
    return { changes, values, hash: hashInputs(model, values) };
  } catch (error) {
    return { changes, error: messageOf(error) };
  }
}

/** One point at a time, so that a chunk takes one thread. */
async function solvePoints(
  { db, studyPool, limits }: Core,
  model: Model,
  { teamId, parameters }: Inputs,
  points: Point[],
  signal: AbortSignal,
): Promise<ChunkOutcome> {
  const began = performance.now();
  const prepared = points.map((point) => prepare(model, parameters, point));
  const hashes = prepared.flatMap((point) => ("hash" in point ? point.hash : []));
  const known = await outlastOutage(signal, () => findFigures(db, teamId, hashes));
  const solved = new Map<string, Figures>();

  const evaluate = async (point: Prepared): Promise<EvaluatedPoint> => {
    if ("error" in point) return { evaluation: point, reused: false };
    const { changes, values, hash } = point;
    const earlier = known.get(hash) ?? solved.get(hash);
    if (earlier) return { evaluation: { changes, ...earlier }, reused: true };
    refuseTooMuchWork(model, values, limits.workOfRun);
    const figures = figuresOf(
      await studyPool.evaluate(model.id, values, { signal, timeLimitSeconds: limits.timeOfRun }),
    );
    solved.set(hash, figures);
    return { evaluation: { changes, ...figures }, reused: false };
  };

  const evaluated: EvaluatedPoint[] = [];
  for (const point of prepared) {
    try {
      evaluated.push(await evaluate(point));
    } catch (error) {
      if (signal.aborted) break;
      evaluated.push({ evaluation: { changes: point.changes, error: messageOf(error) }, reused: false });
    }
    if (performance.now() - began > LONGEST_TURN_MS) break;
  }
  // Even after a cancellation, so that resuming finds them.
  await outlastOutage(signal, () => storeFigures(db, teamId, solved));
  return { evaluated, left: points.slice(evaluated.length), milliseconds: performance.now() - began };
}

/** What it has not solved when its job is taken goes back to the queue, so it need not throw. */
async function execute(core: Core, chunk: Chunk, taken: AbortSignal): Promise<void> {
  const { db, events, log } = core;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const stopIfCancelled = async (): Promise<void> => {
    if ((await db.$count(studies, holdsTicket(chunk))) === 0) abort();
  };
  const stopListening = events.listen((heard) => {
    if (heard.kind === "CATCH_UP" || (heard.kind === "STUDY" && heard.subjectId === chunk.studyId))
      stopIfCancelled().catch((error) => log.debug({ err: error }, "A study's status was not read"));
  });
  taken.addEventListener("abort", abort);
  try {
    taken.throwIfAborted();
    const begun = await outlastOutage(taken, () => begin(core, chunk));
    if (!begun) return;
    const outcome = await solvePoints(core, begun.model, begun.inputs, chunk.points, stop.signal);
    await outlastOutage(taken, () => settleChunk(core, chunk, outcome));
  } finally {
    stopListening();
    taken.removeEventListener("abort", abort);
  }
}

/** The chunk's points fail, and the study goes on without them. */
function abandon(core: Core, chunk: Chunk): Promise<void> {
  const error = `The point was given up after its worker stopped ${MOST_TRIES} times.`;
  const evaluated = chunk.points.map((changes) => ({ evaluation: { changes, error }, reused: false }));
  return settleChunk(core, chunk, { evaluated, left: [], milliseconds: 0 });
}

export const studyJob: JobKind<Chunk> = {
  queue: STUDY_QUEUE,
  concurrency: ({ studyPool }) => studyPool.threads,
  handle: execute,
  abandon,
};
