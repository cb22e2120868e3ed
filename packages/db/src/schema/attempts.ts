import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "./columns";

/** Counts of attempts at passwords and links, which all servers share. They expire, and need no backup. */
export const attempts = pgTable(
  "attempts",
  {
    /** A hash of what is counted, since people type passwords where the address belongs. */
    key: text().primaryKey(),
    count: integer().notNull(),
    expiresAt: moment().notNull(),
  },
  (table) => [index().on(table.expiresAt)],
);
