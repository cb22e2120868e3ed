import { type AnyPgColumn, index, pgTable, text } from "drizzle-orm/pg-core";
import { author, user } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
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
    modelId: text().references(() => models.id, CASCADE),
    /** Set on a comment about one parameter. */
    path: text(),
    /** Set on a comment about one run. */
    runId: text().references(() => runs.id, CASCADE),
    /** Set on a reply. */
    threadId: text().references((): AnyPgColumn => comments.id, CASCADE),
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
    index().on(table.runId),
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
  (table) => [index().on(table.teamId, table.position), index().on(table.scenarioId)],
);

/** A row for each open subscription to a scenario. One that is not renewed has lost its server. */
export const presences = pgTable(
  "presences",
  {
    id: id(),
    scenarioId: scenario().notNull(),
    userId: user().notNull(),
    seenAt: now(),
  },
  (table) => [index().on(table.scenarioId)],
);
