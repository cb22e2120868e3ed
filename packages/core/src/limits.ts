import { MOST_WORK_A_RUN } from "@hedgerow/solver";

export interface Limits {
  /** Estimated seconds on one core. */
  workOfRun: number;
  /** Seconds by the clock, after which a run is stopped. */
  timeOfRun: number;
  /** Megabytes of JavaScript heap in one solver thread. */
  memoryOfRun: number;
  /** Runs of one team that are queued or running. */
  queuedRuns: number;
}

export const DEFAULT_LIMITS: Limits = {
  workOfRun: MOST_WORK_A_RUN,
  timeOfRun: 3 * MOST_WORK_A_RUN,
  memoryOfRun: 2048,
  queuedRuns: 500,
};
