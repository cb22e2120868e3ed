import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { runs, scenarios, variants } from "@hedgerow/db/schema";
import { InputError, LimitError, refuseTooMuchWork } from "@hedgerow/solver";
import { and, eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { dropWaitingJobs, enqueue } from "../queue/queue";
import { advance, ending, hasFinished, isUnfinished } from "../queue/work";
import { one, within } from "../rows";
import type { Scenario } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { variantLine } from "../variants/line";
import { CHUNK_QUEUE } from "./chunks";
import { backgroundRunJob, runJob } from "./execute";
import { type DesignChoice, readDesign, withCrossCheck } from "./inputs";
import { getRun, type Run } from "./lookup";
import { findResult, hashInputs } from "./results";

export interface RunRequest extends DesignChoice {
  crossCheck?: string | null;
}

/** Call it inside `changeScenario`, or on a new scenario. */
export async function startRunWithin(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  request: RunRequest,
  { background = false } = {},
): Promise<Run> {
  const { core } = caller;
  const { id: scenarioId, teamId } = scenario;
  const { model, variant, scenarioVersion, variantVersion, ...design } = await readDesign(
    within(caller, tx),
    scenario,
    request,
  );
  if (variant) variantLine.refuseArchived(variant);
  const parameters = withCrossCheck(model, design.parameters, request.crossCheck);
  // A result of an earlier engine may still hold, but it lacks what the model has come to report since.
  const { engineVersion } = model;
  const inputHash = hashInputs(model, parameters);
  const resultId = await findResult(tx, teamId, inputHash);
  const pins = {
    scenarioId,
    scenarioVersion,
    variantId: variant?.id ?? null,
    variantVersion,
    crossCheck: request.crossCheck || null,
  };
  const ticket = randomUUID();
  const dispatch = (runId: string): Promise<void> =>
    enqueue(core.queue, tx, { queue: (background ? backgroundRunJob : runJob).queue, teamId }, [
      { data: { runId, ticket } },
    ]);

  if (!resultId) {
    refuseTooMuchWork(model, parameters, core.limits.workOfRun);
    const unfinished = and(eq(runs.teamId, teamId), isUnfinished(runs));
    const equal = await tx
      .select()
      .from(runs)
      .where(and(unfinished, eq(runs.inputHash, inputHash)));
    const twin = equal.find((run) =>
      Object.entries(pins).every(([pin, value]) => run[pin as keyof typeof pins] === value),
    );
    if (twin) {
      // Someone now waits for a run that was queued in the background, so it moves to the front.
      const waitsInBackground = and(eq(runs.id, twin.id), eq(runs.status, "QUEUED"));
      const moved =
        twin.authorId === null &&
        (await tx.update(runs).set({ ticket }).where(waitsInBackground).returning());
      if (moved && moved.length > 0) await dispatch(twin.id);
      return twin;
    }
    if ((await tx.$count(runs, unfinished)) >= core.limits.queuedRuns) {
      throw new LimitError(
        "a team's queued runs",
        `${core.limits.queuedRuns} are waiting. Let some finish, or cancel them.`,
      );
    }
  }

  const state: Partial<Run> & Pick<Run, "status"> = resultId
    ? { status: "SUCCEEDED", resultId, reused: true, progress: 1, finishedAt: new Date() }
    : { status: "QUEUED", ticket };
  const inputs = { model: model.id, modelVersion: design.modelVersion, engineVersion, parameters, inputHash };
  const run = await one(
    tx
      .insert(runs)
      .values({ teamId, authorId: caller.userId, ...pins, ...inputs, ...state })
      .returning(),
  );
  if (!resultId) await dispatch(run.id);

  const isLatest =
    scenarioVersion === scenario.latestVersion && variantVersion === (variant?.latestVersion ?? null);
  if (isLatest && !pins.crossCheck) {
    const table = variant ? variants : scenarios;
    await tx
      .update(table)
      .set({ latestRunId: run.id })
      .where(eq(table.id, variant?.id ?? scenarioId));
  }
  const summary = `ran ${variant ? `“${variant.name}” in` : "the baseline of"} “${scenario.name}”`;
  await record(tx, caller, { kind: "RUN", teamId, scenarioId, subjectId: run.id }, summary);
  return run;
}

export function startRun(caller: Caller, input: RunRequest & { scenarioId: string }): Promise<Run> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) =>
    startRunWithin(tx, caller, scenario, input),
  );
}

/** A new run on the same versions, with today's engine. The old one stays as it ended. */
export async function retryRun(caller: Caller, id: string): Promise<Run> {
  const run = await getRun(caller, id, "edit");
  if (!hasFinished(run)) throw InputError.at("id", "This run has not finished yet.");
  return changeScenario(caller, run.scenarioId, (tx, scenario) => startRunWithin(tx, caller, scenario, run));
}

/** A run that has finished stays as it is. */
export async function cancelRun(caller: Caller, id: string): Promise<Run> {
  await getRun(caller, id, "edit");
  await caller.core.db.transaction(async (tx) => {
    await advance(tx, runs, and(eq(runs.id, id), isUnfinished(runs)), ending("CANCELLED"));
    await dropWaitingJobs(tx, CHUNK_QUEUE, id);
  });
  return getRun(caller, id);
}
