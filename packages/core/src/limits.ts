import { DEFAULT_RESERVE_MEGABYTES } from "@hedgerow/db";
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
  /** Megabytes that the embedded database leaves free on its disk. With less, it refuses changes. */
  diskReserve: number;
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
  diskReserve: DEFAULT_RESERVE_MEGABYTES,
};

/** Estimated seconds on one core. */
export const MOST_WORK_A_WHAT_IF = 1;
/** Seconds by the clock, after which a what-if is stopped. */
export const MOST_TIME_A_WHAT_IF = 15;
/** What-ifs of one user that wait or are being solved, on one server. */
export const MOST_WHAT_IFS_IN_HAND = 6;

/** Characters of the text of a brief. */
export const LONGEST_BRIEF = 20_000;
/** Characters of a brief's headline, and of the note on an edition. */
export const LONGEST_HEADLINE = 1000;
/** Of one brief, whose every edition lists them all. */
export const MOST_EDITIONS = 100;

/** Estimated seconds on one core, for the result beside a model's editor and in the preview of a move. */
export const MOST_WORK_A_PREVIEW = 5;
/** Seconds by the clock, after which checking a model's text is stopped. */
export const MOST_TIME_A_CHECK = 10;
/** Of a text on a server, whose main thread compiles and merges it. Both take longer the longer it is. */
export const MOST_CHARACTERS_A_TEXT = 50_000;
export const MOST_LINES_A_TEXT = 3000;
