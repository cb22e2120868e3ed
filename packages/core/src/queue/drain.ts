import { setMaxListeners } from "node:events";
import type { PgBoss } from "pg-boss";

/** Time to stop a solve and give its job back. After it, pg-boss takes the job and counts a try. */
const HAND_BACK_SECONDS = 8;

const deadlines = new WeakMap<PgBoss, AbortController>();

function deadlineOf(boss: PgBoss): AbortController {
  const deadline = deadlines.get(boss) ?? new AbortController();
  deadlines.set(boss, deadline);
  setMaxListeners(0, deadline.signal);
  return deadline;
}

/** Aborts when a process that is stopping must give back the jobs in hand. */
export function drainDeadline(boss: PgBoss): AbortSignal {
  return deadlineOf(boss).signal;
}

/** Takes no more jobs, and gives those in hand some seconds to finish. */
export async function drain(boss: PgBoss, seconds: number): Promise<void> {
  const timer = setTimeout(() => deadlineOf(boss).abort(), seconds * 1000);
  try {
    await boss.stop({ graceful: true, timeout: (seconds + HAND_BACK_SECONDS) * 1000 });
  } finally {
    clearTimeout(timer);
  }
}
