import { doublePrecision, index, integer, json, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
import type { JsonObject, StoredChange } from "./json";
import { team } from "./teams";

export const scenarios = pgTable(
  "scenarios",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    /** The name of a built-in model, or the id of one of the team's. */
    model: text().notNull(),
    /** As in its latest version. */
    modelVersion: integer(),
    name: text().notNull(),
    description: text().notNull().default(""),
    tags: text().array().notNull().default([]),
    latestVersion: integer().notNull(),
    /** The baseline's newest run on what were then its latest inputs. */
    latestRunId: text(),
    /** What it was forked from, with the name that that had then: its team may be closed to this one. */
    origin: json().$type<{ scenarioId: string; name: string; version: number }>(),
    /** The slug of the model's example that it began as. */
    example: text(),
    createdAt: now(),
    updatedAt: now(),
    archivedAt: moment(),
  },
  (table) => [index().on(table.teamId, table.position)],
);

export const scenario = () => text().references(() => scenarios.id, CASCADE);

export const scenarioVersions = pgTable(
  "scenario_versions",
  {
    scenarioId: scenario().notNull(),
    number: integer().notNull(),
    /** All of them, so that a later change of defaults alters nothing. */
    parameters: json().$type<JsonObject>().notNull(),
    /** The version of the team's model that it pins. Null for a built-in model. */
    modelVersion: integer(),
    /** The product of the rates at which its money has been converted since version 1. */
    rate: doublePrecision().notNull().default(1),
    message: text().notNull(),
    authorId: author(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.scenarioId, table.number] })],
);

export const variants = pgTable(
  "variants",
  {
    id: id(),
    position: position(),
    scenarioId: scenario().notNull(),
    name: text().notNull(),
    description: text().notNull().default(""),
    /** An index into the palette, from 1. The baseline has 0. */
    colour: integer().notNull(),
    latestVersion: integer().notNull(),
    latestRunId: text(),
    createdAt: now(),
    archivedAt: moment(),
  },
  (table) => [index().on(table.scenarioId, table.position)],
);

export const variantVersions = pgTable(
  "variant_versions",
  {
    variantId: text()
      .notNull()
      .references(() => variants.id, CASCADE),
    number: integer().notNull(),
    changes: json().$type<StoredChange[]>().notNull(),
    /** The scenario version to whose lists the indices in `changes` refer. */
    scenarioVersion: integer().notNull(),
    message: text().notNull(),
    authorId: author(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.variantId, table.number] })],
);

export const parameterNotes = pgTable(
  "parameter_notes",
  {
    id: id(),
    scenarioId: scenario().notNull(),
    path: text().notNull(),
    text: text().notNull(),
    /** What a calibration gave the parameter, in the money of a version with this rate. */
    estimate: json().$type<{ value: number; standardError: number; rate: number }>(),
    authorId: author(),
    updatedAt: now(),
  },
  (table) => [index().on(table.scenarioId)],
);
