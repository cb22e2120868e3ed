import type { Database } from "@hedgerow/db";
import { studies } from "@hedgerow/db/schema";
import { attempt } from "@hedgerow/parameters";
import { type Model, resolveParameters } from "@hedgerow/solver";
import { openPoint, type Point } from "@hedgerow/solver/studies";
import type { Core } from "../core";
import { enqueue, type QueueOf } from "../queue/queue";
import { certain } from "../rows";
import type { Study } from "./lookup";

export const STUDY_QUEUE: QueueOf<typeof studies> = {
  queue: "study-points",
  table: studies,
  idKey: "studyId",
};

/** In estimated seconds. A round is split between threads only where each gets the shorter. */
const SHORTEST_CHUNK = 0.1;
const LONGEST_CHUNK = 1.5;
/** What it takes to resolve, send and store a point, however quick its solve. */
const SECONDS_A_POINT = 0.001;
/** A chunk's points are resolved and stored in one go, during which the process serves nobody. */
const MOST_POINTS_A_CHUNK = 200;

/** One job: neighbouring points, which share a thread's draws and trees. */
export interface Chunk {
  studyId: string;
  ticket: string;
  points: Point[];
  /** The estimated seconds of the study's points before these. */
  workBefore: number;
}

/** Estimates only the ends of each chunk, since resolving every point would hold up the request. */
export function cutIntoChunks(model: Model, study: Study, points: Point[], threads: number): Chunk[] {
  const workAt = (index: number): number => {
    const { changes, slice } = openPoint(certain(points[index]));
    // A supply curve's points are cut to be a job each.
    if (slice) return LONGEST_CHUNK;
    const { value } = attempt(() => resolveParameters(model, study.parameters, changes));
    return SECONDS_A_POINT + (value ? model.estimateWork(value) : 0);
  };
  // Chunks shrink towards the end, so that no thread is left working alone for long.
  const sizeFor = (work: number, start: number): number => {
    const share = Math.max((points.length - start) / (4 * threads), SHORTEST_CHUNK / work);
    return Math.ceil(Math.min(share, LONGEST_CHUNK / work, MOST_POINTS_A_CHUNK));
  };
  const chunks: Chunk[] = [];
  let workBefore = study.donePoints * workAt(0);
  for (let start = 0; start < points.length; ) {
    let work = workAt(start);
    if (sizeFor(work, start) > 1)
      work = Math.max(work, workAt(Math.min(start + sizeFor(work, start), points.length) - 1));
    const own = points.slice(start, start + Math.max(1, sizeFor(work, start)));
    chunks.push({ studyId: study.id, ticket: study.ticket, points: own, workBefore });
    workBefore += own.length * work;
    start += own.length;
  }
  return chunks;
}

/** Within a team, the study that has had the least work goes first. So a small one passes a large one, and equals take turns. */
export function enqueueChunks(core: Core, tx: Database, teamId: string, chunks: Chunk[]): Promise<void> {
  const jobs = chunks.map((data) => ({
    data,
    priority: -Math.round(Math.min(10 * data.workBefore, 2 ** 30)),
  }));
  return enqueue(core.queue, tx, { ...STUDY_QUEUE, teamId }, jobs);
}
