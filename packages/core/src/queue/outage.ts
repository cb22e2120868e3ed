import { setTimeout as sleep } from "node:timers/promises";
import { isConnectionLoss } from "@hedgerow/db";

const PAUSE_MS = 1000;

/** Repeats a step while the database is away, until the job is taken, so that an outage costs no finished solve. */
export async function outlastOutage<Value>(taken: AbortSignal, step: () => Promise<Value>): Promise<Value> {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (taken.aborted || !isConnectionLoss(error)) throw error;
      await sleep(PAUSE_MS);
    }
  }
}
