import { index, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { id, moment, now, position } from "./columns";
import { scenario } from "./scenarios";
import { team } from "./teams";

export const briefs = pgTable(
  "briefs",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    scenarioId: scenario().notNull(),
    scenarioVersion: integer().notNull(),
    title: text().notNull(),
    /** Kept as it is, since members can look the link up again. Null once revoked. */
    token: text().unique("briefs_token_unique"),
    authorId: author(),
    createdAt: now(),
    revokedAt: moment(),
  },
  (table) => [index().on(table.scenarioId, table.position)],
);

/** All that a brief's readers see. It lies apart, so that a list of briefs does not read it. */
export const briefSnapshots = pgTable("brief_snapshots", {
  briefId: text()
    .primaryKey()
    .references(() => briefs.id),
  content: json().notNull(),
});
