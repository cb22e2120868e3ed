import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { studies, studyPoints } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { newerEngine, readInputs } from "../models/stored";
import { dropWaitingJobs } from "../queue/queue";
import { ending, hasFinished } from "../queue/work";
import { one, within } from "../rows";
import type { Scenario } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { STUDY_QUEUE } from "./chunks";
import { getStudy, type Study, updateStudy } from "./lookup";
import { planRound } from "./rounds";
import { recordStudy, refuseTooManyStudies } from "./start";
import { dropSummary } from "./stored-summaries";

/** Changes a study in its scenario's turn, while no chunk settles. */
async function changeStudy(
  caller: Caller,
  id: string,
  change: (tx: Database, scenario: Scenario, study: Study) => Promise<Study>,
  options?: { evenIfArchived: boolean },
): Promise<Study> {
  const { scenarioId } = await getStudy(caller, id, "edit");
  const locked = async (tx: Database, scenario: Scenario): Promise<Study> =>
    change(tx, scenario, await one(tx.select().from(studies).where(eq(studies.id, id)).for("no key update")));
  return changeScenario(caller, scenarioId, locked, options);
}

async function stop(tx: Database, { id }: Study): Promise<Study> {
  await dropWaitingJobs(tx, STUDY_QUEUE, id);
  return updateStudy(tx, id, ending("CANCELLED"));
}

/** A study that has finished stays as it is. */
export function cancelStudy(caller: Caller, id: string): Promise<Study> {
  const cancel = async (tx: Database, scenario: Scenario, study: Study): Promise<Study> => {
    if (hasFinished(study)) return study;
    await recordStudy(tx, caller, scenario, study, "cancelled");
    return stop(tx, study);
  };
  return changeStudy(caller, id, cancel, { evenIfArchived: true });
}

/** Solves the points that are missing, and tries those that failed again. With neither, nothing changes. */
export function resumeStudy(caller: Caller, id: string): Promise<Study> {
  return changeStudy(caller, id, async (tx, scenario, study) => {
    if (!hasFinished(study) || (study.status === "SUCCEEDED" && study.failedPoints === 0)) return study;
    if (study.archivedAt) throw InputError.at("id", `“${study.name}” is archived. Bring it back first.`);
    if (newerEngine(await readInputs(within(caller, tx), study), study) !== null)
      throw InputError.at("id", "The model's engine has changed since this study began. Start a new study.");
    await refuseTooManyStudies(tx, study.teamId);
    await tx.delete(studyPoints).where(and(eq(studyPoints.studyId, id), eq(studyPoints.failed, true)));
    await dropSummary(tx, id);
    await recordStudy(tx, caller, scenario, study, "resumed");
    const queued = await updateStudy(tx, id, {
      status: "QUEUED",
      ticket: randomUUID(),
      donePoints: study.donePoints - study.failedPoints,
      failedPoints: 0,
      answer: null,
      error: null,
      finishedAt: null,
    });
    return planRound(caller.core, tx, queued);
  });
}

/** Archiving cancels a study that is under way. */
export function setStudyArchived(caller: Caller, id: string, archived: boolean): Promise<Study> {
  return changeStudy(caller, id, async (tx, scenario, study) => {
    if (archived === (study.archivedAt !== null)) return study;
    if (!hasFinished(study)) await stop(tx, study);
    await recordStudy(tx, caller, scenario, study, archived ? "archived" : "brought back");
    return updateStudy(tx, id, { archivedAt: archived ? new Date() : null });
  });
}
