import { InputError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { certain, one } from "../rows";
import { getStudy } from "../studies/lookup";
import type { RobustnessSummary } from "../studies/robustness";
import { stalenessOfStudies } from "../studies/staleness";
import { robustnessOfStudies } from "../studies/summaries";

export interface StudyChoice {
  studyId?: string | null;
  /** The study's own, unless given. */
  worth?: number | null;
}

/** The findings of the study that a brief is to include. It must be about the very scenario that the brief is. */
export async function readRobustness(
  caller: Caller,
  scenarioId: string,
  { studyId, worth }: StudyChoice,
): Promise<RobustnessSummary | undefined> {
  if (!studyId) {
    if (typeof worth === "number")
      throw InputError.at("worth", "A worth is for a study, so it needs a studyId.");
    return undefined;
  }
  const study = await getStudy(caller, studyId);
  const refuse = (reason: string): InputError => InputError.at("studyId", `“${study.name}” ${reason}`);
  if (study.scenarioId !== scenarioId) throw refuse("is a study of another scenario.");
  if (study.kind !== "robustness") throw refuse("is not a robustness study.");
  if (study.status !== "SUCCEEDED") throw refuse("has not run to its end.");
  const [staleness] = await stalenessOfStudies(caller.core, [study]);
  if (staleness) throw refuse("rests on inputs that have changed since. Run it again, or leave it out.");
  return certain((await one(robustnessOfStudies(caller.core, [study], { worth }))) ?? undefined);
}
