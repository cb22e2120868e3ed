import { index, pgTable, text } from "drizzle-orm/pg-core";
import { user } from "./accounts";
import { now } from "./columns";

/** The answers to mutations that came with an idempotency key. They expire, and need no backup. */
export const answers = pgTable(
  "answers",
  {
    /** Derived from the user and the key, which is not stored. */
    id: text().primaryKey(),
    userId: user(),
    /** Derived from the key and the request. */
    fingerprint: text().notNull(),
    /** Encrypted under the key. Null while a change has been made, and its answer is still being written. */
    sealed: text(),
    createdAt: now(),
  },
  (table) => [index().on(table.createdAt)],
);
