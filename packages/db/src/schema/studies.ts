import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, integer, json, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
import type { JsonObject, StoredChange } from "./json";
import type { RunStatus } from "./runs";
import { scenario, scenarioVersions, variantVersions } from "./scenarios";
import { team } from "./teams";

export const studies = pgTable(
  "studies",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    scenarioId: scenario().notNull(),
    scenarioVersion: integer().notNull(),
    variantId: text(),
    variantVersion: integer(),
    model: text().notNull(),
    modelVersion: integer(),
    engineVersion: integer().notNull(),
    kind: text().$type<"sweep" | "sensitivity" | "seek" | "frontier" | "supply" | "robustness">().notNull(),
    name: text().notNull(),
    description: text().notNull(),
    /** Of the baseline or the variant, before the study's own changes. */
    parameters: json().$type<JsonObject>().notNull(),
    /** What turns the scenario's version into `parameters`. */
    variantChanges: json().$type<StoredChange[]>().notNull(),
    spec: json().notNull(),
    /** Of a robustness study: the variant behind each of those in its spec. */
    designs: json().$type<{ variantId: string; version: number; colour: number }[]>(),
    status: text().$type<RunStatus>().notNull(),
    answer: text(),
    error: text(),
    expectedPoints: integer().notNull().default(0),
    /** Those that failed or were reused count too. */
    donePoints: integer().notNull().default(0),
    failedPoints: integer().notNull().default(0),
    reusedPoints: integer().notNull().default(0),
    /** In the queue. When none is left, the study plans its next round. */
    pendingPoints: integer().notNull().default(0),
    /** Only jobs that hold this ticket may act on the study. */
    ticket: text().notNull(),
    authorId: author(),
    createdAt: now(),
    startedAt: moment(),
    announcedAt: now(),
    finishedAt: moment(),
    archivedAt: moment(),
  },
  (table) => [
    foreignKey({
      name: "studies_scenario_version_fk",
      columns: [table.scenarioId, table.scenarioVersion],
      foreignColumns: [scenarioVersions.scenarioId, scenarioVersions.number],
    }).onDelete("cascade"),
    foreignKey({
      name: "studies_variant_version_fk",
      columns: [table.variantId, table.variantVersion],
      foreignColumns: [variantVersions.variantId, variantVersions.number],
    }).onDelete("cascade"),
    index().on(table.scenarioId, table.position),
    index("studies_unfinished_index").on(table.teamId).where(sql`${table.status} in ('QUEUED', 'RUNNING')`),
  ],
);

/** A point has a row once it is solved or has failed. */
export const studyPoints = pgTable(
  "study_points",
  {
    studyId: text()
      .notNull()
      .references(() => studies.id, CASCADE),
    /** A hash of its changes. */
    key: text().notNull(),
    position: position(),
    /** Its changes, with its figures or its error. */
    evaluation: json().notNull(),
    failed: boolean().notNull(),
    reused: boolean().notNull(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.key] }), index().on(table.studyId, table.position)],
);

/** What a study said when it succeeded. A sweep's comes in parts, so that one metric is read without the rest. */
export const studySummaries = pgTable(
  "study_summaries",
  {
    studyId: text()
      .notNull()
      .references(() => studies.id, CASCADE),
    part: text().notNull(),
    content: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.part] })],
);

/** The metrics and outcomes of inputs that a study has solved, for any later study of the team. */
export const evaluations = pgTable(
  "evaluations",
  {
    teamId: team().notNull(),
    /** As in `results`. */
    inputHash: text().notNull(),
    figures: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.teamId, table.inputHash] })],
);
