/** Studies of one team that are queued or running. */
export const MOST_QUEUED_STUDIES = 20;

/** Estimated seconds on one core. */
export const MOST_WORK_A_WHAT_IF = 1;
/** Seconds by the clock, after which a what-if is stopped. */
export const MOST_TIME_A_WHAT_IF = 15;
/** What-ifs of one user that wait or are being solved, on one server. */
export const MOST_WHAT_IFS_IN_HAND = 6;

/** Characters of the author's text. */
export const LONGEST_BRIEF = 20_000;
