import type { EventEmitter } from "node:events";

export type JobOutcome = "done" | "failed" | "cancelled" | "interrupted";

/** What a process does, for whoever counts it. Nothing here names a team or a user. */
export type Monitor = EventEmitter<{
  job: [{ queue: string; outcome: JobOutcome; seconds: number }];
  jobsLost: [count: number];
  /** A subscription has no `seconds`. `code` is that of the first error. */
  request: [{ status: number; code?: string; seconds?: number }];
}>;
