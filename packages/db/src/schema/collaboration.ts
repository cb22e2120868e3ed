import { type AnyPgColumn, index, pgTable, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { id, moment, now, position } from "./columns";
import { models } from "./models";
import { runs } from "./runs";
import { scenario } from "./scenarios";
import { team } from "./teams";

export const comments = pgTable(
  "comments",
  {
    id: id(),
    position: position(),
    /** A comment belongs to a scenario or to a model. */
    scenarioId: scenario(),
    modelId: text().references(() => models.id),
    /** Set on a comment about one parameter. */
    path: text(),
    /** Set on a comment about one run. */
    runId: text().references(() => runs.id),
    /** Set on a reply. */
    threadId: text().references((): AnyPgColumn => comments.id),
    body: text().notNull(),
    authorId: author(),
    createdAt: now(),
    editedAt: moment(),
    /** Set on a removed comment that stays, without its text, to hold its replies together. */
    removedAt: moment(),
    resolvedAt: moment(),
    resolverId: author(),
  },
  (table) => [
    index().on(table.scenarioId, table.position),
    index().on(table.modelId, table.position),
    index().on(table.threadId, table.position),
  ],
);

export const activities = pgTable(
  "activities",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    kind: text().notNull(),
    scenarioId: scenario(),
    /** The variant, run, comment or study that it is about. */
    subjectId: text(),
    /** Continues the author's name: "saved version 3 of …". */
    summary: text().notNull(),
    authorId: author(),
    createdAt: now(),
  },
  (table) => [index().on(table.teamId, table.position)],
);

/** A row for each open subscription to a scenario. One that is not renewed has lost its server. */
export const presences = pgTable(
  "presences",
  {
    id: id(),
    scenarioId: scenario().notNull(),
    userId: author().notNull(),
    seenAt: now(),
  },
  (table) => [index().on(table.scenarioId)],
);
