import { pgTable, text } from "drizzle-orm/pg-core";

/** What every process of one installation must agree on, such as the secret that signs cookies. */
export const settings = pgTable("settings", {
  key: text().primaryKey(),
  value: text().notNull(),
});
