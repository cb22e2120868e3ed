import type { UserCaller } from "../access/caller";
import { watchChanges } from "../live/watch";
import { getRun, hasFinished, type Run } from "./lookup";

/** The run as it is now, then after each change, until it has finished. */
export async function watchRun(
  caller: UserCaller,
  id: string,
  signal: AbortSignal,
): Promise<AsyncGenerator<Run>> {
  const { teamId } = await getRun(caller, id);
  return (async function* states() {
    for await (const _ of watchChanges(caller, {
      teamId,
      signal,
      matches: ({ subjectId }) => subjectId === id,
    })) {
      const run = await getRun(caller, id);
      yield run;
      if (hasFinished(run)) return;
    }
  })();
}
