// Keys of PostgreSQL's advisory locks. Every release must agree on them.

/** Held while tables are made or changed, so that processes that start together take turns. */
export const MIGRATION_LOCK = 4_807_001;

/** Shared by every server and worker for as long as it runs. */
export const IN_USE_LOCK = 4_807_002;
