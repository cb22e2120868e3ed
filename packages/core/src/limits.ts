import { MOST_WORK_A_RUN } from "@hedgerow/solver";

/** The limits that depend on the site, which its operator can change. */
export interface Limits {
  /** Estimated seconds on one core. */
  workOfRun: number;
  /** Seconds by the clock, after which a run is stopped. */
  timeOfRun: number;
  /** Megabytes of JavaScript heap in one solver thread. */
  memoryOfRun: number;
  /** Runs of one team that are queued or running. */
  queuedRuns: number;
  /** Megabytes in the body of one request. */
  requestSize: number;
  /** Requests a minute with one token or session, to one server. */
  requests: number;
  /** Requests a minute from one address with neither, to one server. */
  strangerRequests: number;
  /** Open subscriptions of one user, on one server. */
  subscriptions: number;
  /** Wrong passwords for one account from one address, in five minutes. */
  signInAttempts: number;
  /** Wrong passwords from one address, or for one account, in five minutes. Also wrong links from one address. */
  guesses: number;
}

export const DEFAULT_LIMITS: Limits = {
  workOfRun: MOST_WORK_A_RUN,
  timeOfRun: 3 * MOST_WORK_A_RUN,
  memoryOfRun: 2048,
  queuedRuns: 500,
  requestSize: 20,
  requests: 30_000,
  strangerRequests: 3000,
  subscriptions: 200,
  signInAttempts: 10,
  guesses: 100,
};
