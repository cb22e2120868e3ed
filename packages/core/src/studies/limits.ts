/** Studies of one team that are queued or running. */
export const MOST_QUEUED_STUDIES = 20;
