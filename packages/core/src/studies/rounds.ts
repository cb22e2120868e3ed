import type { Database } from "@hedgerow/db";
import { studies } from "@hedgerow/db/schema";
import { type Evaluation, nextPoints, summariseStudy } from "@hedgerow/solver/studies";
import { eq } from "drizzle-orm";
import type { Core } from "../core";
import type { Inputs } from "../models/stored";
import { readInputs } from "../models/stored";
import type { Settlement } from "../queue/attempt";
import { announceWork, ending, type WorkState } from "../queue/work";
import { one, within } from "../rows";
import { type Chunk, cutIntoChunks, enqueueChunks } from "./chunks";
import type { EvaluatedPoint } from "./evaluations";
import { type Study, specOf, studiesById, updateStudy } from "./lookup";
import { evaluationsByStudy, insertPoints } from "./points";
import { partsToStore, storeSummary } from "./stored-summaries";

/** Each announcement makes pages read the study again, which takes longer the more points it has. */
const announcementGapMs = (donePoints: number): number => Math.max(250, donePoints / 5);

function decideRound(
  core: Core,
  study: Study,
  inputs: Inputs,
  evaluated: Evaluation[],
): { state: WorkState; chunks: Chunk[]; parts?: Record<string, unknown> } {
  const { model, parameters } = inputs;
  const { donePoints } = study;
  try {
    const summary = summariseStudy(model, parameters, specOf(study), evaluated);
    const { finished, sentence, expected } = summary;
    if (finished) {
      return {
        state: { ...ending("SUCCEEDED"), answer: sentence, expectedPoints: donePoints },
        chunks: [],
        parts: partsToStore(study, inputs, summary, evaluated),
      };
    }
    const points = nextPoints(model, parameters, specOf(study), evaluated);
    return {
      state: { pendingPoints: points.length, expectedPoints: Math.max(expected, donePoints + points.length) },
      chunks: cutIntoChunks(model, { ...study, parameters }, points, core.studyPool.threads),
    };
  } catch (error) {
    // Planning is pure, so another try would only fail again and leave the study running.
    core.log.error({ err: error, studyId: study.id }, "A study could not be planned");
    return {
      state: ending("FAILED", "Its next points could not be planned. The server's log gives the reason."),
      chunks: [],
    };
  }
}

/** Queues the points that the study needs next, or finishes it. A grid takes one round, and a seek several. */
export async function planRound(core: Core, tx: Database, study: Study): Promise<Study> {
  const evaluated = await one(evaluationsByStudy({ ...core, db: tx }, [study.id]));
  const { state, chunks, parts } = decideRound(
    core,
    study,
    await readInputs(within({ core }, tx), study),
    evaluated,
  );
  await enqueueChunks(core, tx, study.teamId, chunks);
  if (parts) await storeSummary(tx, study.id, parts);
  return updateStudy(tx, study.id, state);
}

/** Counts a chunk's points into its study. Chunks take turns on the study's row, so exactly one ends a round. */
export function settleChunk(
  core: Core,
  chunk: Chunk,
  evaluated: EvaluatedPoint[],
  milliseconds: number,
): Settlement {
  return async (tx, mine) => {
    const { id, teamId, scenarioId, donePoints, failedPoints, reusedPoints, pendingPoints, announcedAt } =
      studies;
    const [study] = await tx
      .select({ id, teamId, scenarioId, donePoints, failedPoints, reusedPoints, pendingPoints, announcedAt })
      .from(studies)
      .where(mine)
      .for("no key update");
    if (!study) return;

    // Points are left when the estimate was too low, so they go back in smaller chunks.
    const left = chunk.points.slice(evaluated.length);
    const half = Math.ceil(left.length / 2);
    const halves = [left.slice(0, half), left.slice(half)].filter((points) => points.length > 0);
    const workBefore = chunk.workBefore + milliseconds / 1000;
    await enqueueChunks(
      core,
      tx,
      study.teamId,
      halves.map((points) => ({ ...chunk, points, workBefore })),
    );

    const added = await insertPoints(tx, study.id, evaluated);
    if (added.length === 0) return;
    const counts = {
      donePoints: study.donePoints + added.length,
      failedPoints: study.failedPoints + added.filter(({ failed }) => failed).length,
      reusedPoints: study.reusedPoints + added.filter(({ reused }) => reused).length,
      pendingPoints: study.pendingPoints - added.length,
    };
    // A slow chunk is always announced, since the next may be as long in coming.
    const quietMs = Math.max(Date.now() - study.announcedAt.getTime(), milliseconds);
    const isDue = quietMs >= announcementGapMs(counts.donePoints);
    await tx
      .update(studies)
      .set({ ...counts, ...(isDue && { announcedAt: new Date() }) })
      .where(eq(id, study.id));
    const planned =
      counts.pendingPoints > 0
        ? undefined
        : await planRound(core, tx, await one(studiesById({ ...core, db: tx }, [study.id])));
    if (isDue || planned?.finishedAt) await announceWork(tx, studies, study);
  };
}
