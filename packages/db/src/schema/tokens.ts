// The table of better-auth's API key plugin, which fixes these property names.
import { boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { user } from "./accounts";
import { id, moment, now } from "./columns";
import { team } from "./teams";

export const apiKeys = pgTable(
  "api_keys",
  {
    id: id(),
    /** The user. */
    referenceId: user().notNull(),
    /** Set on a token that works in one team only. */
    teamId: team(),
    configId: text().notNull().default("default"),
    name: text(),
    start: text(),
    prefix: text(),
    /** A hash of the token. */
    key: text().notNull().unique(),
    permissions: text(),
    metadata: text(),
    enabled: boolean().default(true),
    expiresAt: moment(),
    lastRequest: moment(),
    refillInterval: integer(),
    refillAmount: integer(),
    lastRefillAt: moment(),
    rateLimitEnabled: boolean(),
    rateLimitTimeWindow: integer(),
    rateLimitMax: integer(),
    requestCount: integer(),
    remaining: integer(),
    createdAt: now(),
    updatedAt: now(),
  },
  (table) => [index().on(table.referenceId)],
);
