import type { studies } from "@hedgerow/db/schema";
import { type JsonObject, type Model, refuseTooMuchWork, resolveParameters } from "@hedgerow/solver";
import { needsMethodError, openPoint, type Point } from "@hedgerow/solver/studies";
import type { Core } from "../core";
import { type Attempt, type JobKind, messageOf, type Settlement } from "../queue/attempt";
import { hashInputs } from "../runs/results";
import { type Chunk, STUDY_QUEUE } from "./chunks";
import {
  type EvaluatedPoint,
  type Figures,
  figuresOf,
  findFigures,
  hasIntervals,
  storeFigures,
} from "./evaluations";
import { type Study, specOf } from "./lookup";
import { settleChunk } from "./rounds";

/** After this long a chunk starts no further point, so that other studies get their turn. */
const LONGEST_TURN_MS = 3000;

type Prepared = { changes: Point } & ({ values: JsonObject; hash: string } | { error: string });

function prepare(model: Model, parameters: JsonObject, changes: Point): Prepared {
  try {
    const values = resolveParameters(model, parameters, openPoint(changes).changes);
    return { changes, values, hash: hashInputs(model, values) };
  } catch (error) {
    return { changes, error: messageOf(error) };
  }
}

/** One point at a time, so that a chunk takes one thread. Those that it does not reach go back to the queue. */
async function solve(core: Core, attempt: Attempt<Study, Chunk>): Promise<Settlement> {
  const { db, studyPool, limits } = core;
  const { work, model, data: chunk, signal, patiently } = attempt;
  const { teamId, parameters } = work;
  const began = performance.now();
  const prepared = chunk.points.map((point) => prepare(model, parameters, point));
  const hashes = prepared.flatMap((point) => ("hash" in point ? point.hash : []));
  const known = await patiently(() => findFigures(db, teamId, hashes));
  const solved = new Map<string, Figures>();

  const needsIntervals = needsMethodError(specOf(work));
  const options = { signal, timeLimitSeconds: limits.timeOfRun, skipMethodError: !needsIntervals };

  const figuresAt = async (
    values: JsonObject,
    hash: string,
  ): Promise<[figures: Figures, reused: boolean]> => {
    const earlier = solved.get(hash) ?? known.get(hash);
    if (earlier && (!needsIntervals || hasIntervals(earlier, model.finerMethod?.(values) !== undefined)))
      return [earlier, true];
    refuseTooMuchWork(model, values, limits.workOfRun);
    const figures = figuresOf(await studyPool.evaluate(model, values, options));
    solved.set(hash, figures);
    return [figures, false];
  };
  const evaluate = async (point: Prepared): Promise<EvaluatedPoint> => {
    if ("error" in point) return { evaluation: point, reused: false };
    const { slice } = openPoint(point.changes);
    if (slice) {
      const supply = await studyPool.solveSupply(model, point.values, slice, options);
      return { evaluation: { changes: point.changes, metrics: {}, outcomes: {}, supply }, reused: false };
    }
    const [{ samples, ...figures }, reused] = await figuresAt(point.values, point.hash);
    // These kinds read no samples, and their many points are read again and again. The team's evaluations keep them.
    const keepsSamples = work.kind !== "sweep" && work.kind !== "robustness";
    return {
      evaluation: { changes: point.changes, ...figures, ...(keepsSamples && { samples }) },
      reused,
    };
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
  await patiently(() => storeFigures(db, teamId, solved));
  return settleChunk(core, chunk, evaluated, performance.now() - began);
}

export const studyJob: JobKind<typeof studies, Chunk> = {
  ...STUDY_QUEUE,
  concurrency: ({ studyPool }) => studyPool.threads,
  solve,
  failPart(core, chunk, error) {
    const failed = chunk.points.map((changes) => ({ evaluation: { changes, error }, reused: false }));
    return settleChunk(core, chunk, failed, 0);
  },
};
