import { sql } from "drizzle-orm";
import {
  boolean,
  doublePrecision,
  foreignKey,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
import type { JsonObject } from "./json";
import { scenario, scenarioVersions, variantVersions } from "./scenarios";
import { team } from "./teams";

export type RunStatus = "QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";

export const trees = pgTable("trees", {
  /** A hash of the content. */
  id: text().primaryKey(),
  priceLabel: text().notNull(),
  priceUnit: text().notNull(),
  nodeCount: integer().notNull(),
  nodes: json().notNull(),
});

/** A result lies in several columns, so that a list of runs reads only the small one. */
export const results = pgTable(
  "results",
  {
    id: id(),
    teamId: team().notNull(),
    /** A hash of the model, the engine version and the parameters. */
    inputHash: text().notNull(),
    summary: json().notNull(),
    detail: json().notNull(),
    samples: json(),
    decisions: json(),
    /** Each investor's figures, where there is a population. */
    investors: json(),
    treeId: text().references(() => trees.id),
    createdAt: now(),
  },
  (table) => [unique("results_once").on(table.teamId, table.inputHash), index().on(table.treeId)],
);

export const runs = pgTable(
  "runs",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    scenarioId: scenario().notNull(),
    scenarioVersion: integer().notNull(),
    variantId: text(),
    variantVersion: integer(),
    /** The key of the model's cross-check that was laid over the inputs. */
    crossCheck: text(),
    model: text().notNull(),
    modelVersion: integer(),
    engineVersion: integer().notNull(),
    parameters: json().$type<JsonObject>().notNull(),
    inputHash: text().notNull(),
    status: text().$type<RunStatus>().notNull(),
    progress: doublePrecision().notNull().default(0),
    stage: text(),
    error: text(),
    resultId: text().references(() => results.id),
    reused: boolean().notNull().default(false),
    /** Only the job that holds this ticket may act on the run. */
    ticket: text(),
    attempts: integer().notNull().default(0),
    authorId: author(),
    createdAt: now(),
    startedAt: moment(),
    finishedAt: moment(),
  },
  (table) => [
    foreignKey({
      name: "runs_scenario_version_fk",
      columns: [table.scenarioId, table.scenarioVersion],
      foreignColumns: [scenarioVersions.scenarioId, scenarioVersions.number],
    }).onDelete("cascade"),
    foreignKey({
      name: "runs_variant_version_fk",
      columns: [table.variantId, table.variantVersion],
      foreignColumns: [variantVersions.variantId, variantVersions.number],
    }).onDelete("cascade"),
    index().on(table.teamId, table.position),
    index().on(table.scenarioId, table.position),
    index().on(table.variantId),
    index().on(table.resultId),
    index("runs_unfinished_index").on(table.teamId).where(sql`${table.status} in ('QUEUED', 'RUNNING')`),
  ],
);

/** The solved chunks of a population's run. They outlast a run that stops, so that the next one resumes from them. */
export const runChunks = pgTable(
  "run_chunks",
  {
    runId: text()
      .notNull()
      .references(() => runs.id, CASCADE),
    index: integer().notNull(),
    /** How many chunks the run was cut into. */
    count: integer().notNull(),
    sums: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.index] })],
);
