import { index, integer, json, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
import { scenario } from "./scenarios";
import { team } from "./teams";

export const briefs = pgTable(
  "briefs",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    scenarioId: scenario().notNull(),
    /** This and the title are those of the latest edition. */
    scenarioVersion: integer().notNull(),
    title: text().notNull(),
    latestEdition: integer().notNull().default(1),
    /** What the author asked for in the latest edition, from which the next one starts. Readers never see it. */
    choices: json(),
    /** Kept as it is, since members can look the link up again. Null once revoked. */
    token: text().unique("briefs_token_unique"),
    authorId: author(),
    createdAt: now(),
    revokedAt: moment(),
  },
  (table) => [index().on(table.scenarioId, table.position)],
);

/** All that the readers of one edition see. It lies apart, so that a list of briefs does not read it. */
export const briefSnapshots = pgTable(
  "brief_snapshots",
  {
    briefId: text()
      .notNull()
      .references(() => briefs.id, CASCADE),
    edition: integer().notNull().default(1),
    /** What the author says has changed since the edition before. */
    note: text().notNull().default(""),
    content: json().notNull(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.briefId, table.edition] })],
);
