// The tables of better-auth and its API key plugin, which fix these property names.
import { boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, now } from "./columns";

export const users = pgTable("users", {
  id: id(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: boolean().notNull().default(false),
  image: text(),
  createdAt: now(),
  updatedAt: now(),
});

/** Null where Hedgerow itself was the author, as of the examples. */
export const author = () => text().references(() => users.id);

export const sessions = pgTable(
  "sessions",
  {
    id: id(),
    userId: author().notNull(),
    token: text().notNull().unique(),
    expiresAt: moment().notNull(),
    ipAddress: text(),
    userAgent: text(),
    activeOrganizationId: text(),
    createdAt: now(),
    updatedAt: now(),
  },
  (table) => [index().on(table.userId)],
);

export const accounts = pgTable(
  "accounts",
  {
    id: id(),
    userId: author().notNull(),
    accountId: text().notNull(),
    providerId: text().notNull(),
    password: text(),
    accessToken: text(),
    refreshToken: text(),
    idToken: text(),
    accessTokenExpiresAt: moment(),
    refreshTokenExpiresAt: moment(),
    scope: text(),
    createdAt: now(),
    updatedAt: now(),
  },
  (table) => [index().on(table.userId)],
);

export const verifications = pgTable(
  "verifications",
  {
    id: id(),
    identifier: text().notNull(),
    value: text().notNull(),
    expiresAt: moment().notNull(),
    createdAt: now(),
    updatedAt: now(),
  },
  (table) => [index().on(table.identifier)],
);

export const apiKeys = pgTable(
  "api_keys",
  {
    id: id(),
    /** The user. */
    referenceId: author().notNull(),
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
