// The tables of better-auth's organization plugin, under Hedgerow's names.
import { index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { author, user } from "./accounts";
import { CASCADE, id, moment, now, position } from "./columns";

export type Role = "owner" | "editor" | "viewer";

export const teams = pgTable("teams", {
  id: id(),
  name: text().notNull(),
  slug: text().notNull().unique(),
  logo: text(),
  metadata: text(),
  createdAt: now(),
  archivedAt: moment(),
});

export const team = () => text().references(() => teams.id, CASCADE);

export const members = pgTable(
  "members",
  {
    id: id(),
    position: position(),
    teamId: team().notNull(),
    userId: user().notNull(),
    role: text().$type<Role>().notNull(),
    createdAt: now(),
  },
  (table) => [unique("members_once").on(table.teamId, table.userId), index().on(table.userId)],
);

export const invitations = pgTable(
  "invitations",
  {
    id: id(),
    position: position(),
    /** Null for the link that makes the first owner. */
    teamId: team(),
    /** Null lets anyone who holds the link use it. */
    email: text(),
    role: text().$type<Role>().notNull(),
    status: text().$type<"pending" | "accepted" | "canceled">().notNull().default("pending"),
    tokenHash: text().notNull().unique("invitations_token_hash_unique"),
    inviterId: author(),
    expiresAt: moment().notNull(),
    createdAt: now(),
  },
  (table) => [index().on(table.teamId, table.position)],
);
