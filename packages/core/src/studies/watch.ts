import type { UserCaller } from "../access/caller";
import { watchChanges } from "../live/watch";
import { hasFinished } from "../runs/lookup";
import { getStudy, type Study } from "./lookup";

/** The study as it is now, then as it comes further, until it has finished. */
export async function watchStudy(
  caller: UserCaller,
  id: string,
  signal: AbortSignal,
): Promise<AsyncGenerator<Study>> {
  const { teamId } = await getStudy(caller, id);
  return (async function* states() {
    for await (const _ of watchChanges(caller, {
      teamId,
      signal,
      matches: ({ subjectId }) => subjectId === id,
    })) {
      const study = await getStudy(caller, id);
      yield study;
      if (hasFinished(study)) return;
    }
  })();
}
