import { randomUUID } from "node:crypto";
import { bigint, text, timestamp } from "drizzle-orm/pg-core";

// These return Drizzle's builders, whose types are only practical to infer.

export const id = () => text().primaryKey().$defaultFn(randomUUID);

/** The order of creation, which timestamps cannot settle. Lists page by it. */
export const position = () => bigint({ mode: "number" }).generatedByDefaultAsIdentity();

export const moment = () => timestamp({ withTimezone: true, precision: 3 });

export const now = () => moment().notNull().defaultNow();

/** For a reference to what a row belongs to: deleting that for good takes the row with it. */
export const CASCADE = { onDelete: "cascade" } as const;
