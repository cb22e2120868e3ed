import { index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { author } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";
import { team } from "./teams";

/** The models that teams write. The built-in ones have no rows. */
export const models = pgTable(
  "models",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    /** The title in its latest text. */
    name: text().notNull(),
    latestVersion: integer().notNull(),
    createdAt: now(),
    updatedAt: now(),
    archivedAt: moment(),
  },
  (table) => [index().on(table.teamId, table.position)],
);

export const modelVersions = pgTable(
  "model_versions",
  {
    modelId: text()
      .notNull()
      .references(() => models.id, CASCADE),
    number: integer().notNull(),
    /** Exactly as it was given. */
    source: text().notNull(),
    message: text().notNull(),
    authorId: author(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.modelId, table.number] })],
);
