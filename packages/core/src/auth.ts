import { randomUUID } from "node:crypto";
import { apiKey } from "@better-auth/api-key";
import type { Database } from "@hedgerow/db";
import {
  accounts,
  apiKeys,
  invitations,
  members,
  sessions,
  teams,
  users,
  verifications,
} from "@hedgerow/db/schema";
import { type BetterAuthOptions, betterAuth } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { organization } from "better-auth/plugins/organization";
import type { Logger } from "pino";
import { announce } from "./events";

export const PASSWORD_LENGTH = { shortest: 8, longest: 128 } as const;
export const LONGEST_TOKEN_DAYS = 3650;
/** How long a session lasts, and the age at which its use renews it. */
export const SESSION_SECONDS = { expiresIn: 30 * 86_400, updateAge: 86_400 } as const;
export const COOKIE_PREFIX = "hedgerow";

export interface AuthSettings {
  publicUrl: string;
  secret: string;
  log: Logger;
}

/** An OpenID Connect provider, at which Hedgerow is registered as a client. */
export interface SingleSignOnSettings {
  /** What the button calls it. */
  name: string;
  issuer: string;
  clientId: string;
  clientSecret?: string;
}

// The return types are inferred, because the options shape them.

/** What sessions need, however they begin. */
export function sessionOptions(db: Database, { publicUrl, secret, log }: AuthSettings) {
  return {
    appName: "Hedgerow",
    baseURL: publicUrl,
    secret,
    database: drizzleAdapter(db, {
      provider: "pg",
      schema: {
        user: users,
        session: sessions,
        account: accounts,
        verification: verifications,
        apikey: apiKeys,
        organization: teams,
        member: members,
        invitation: invitations,
      },
    }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.shortest,
      maxPasswordLength: PASSWORD_LENGTH.longest,
    },
    session: { ...SESSION_SECONDS },
    databaseHooks: {
      session: { delete: { after: ({ userId }) => announce(db, { kind: "ACCESS", userId }) } },
    },
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    logger: { level: "warn", log: (_, message) => log.debug({ source: "better-auth" }, message) },
    advanced: {
      cookiePrefix: COOKIE_PREFIX,
      // Otherwise it would store whatever address a client claims to be forwarded for.
      ipAddress: { disableIpTracking: true },
      database: { generateId: () => randomUUID() },
    },
  } satisfies BetterAuthOptions;
}

export function createAuth(db: Database, settings: AuthSettings) {
  const inTeam = { organizationId: "teamId" };
  return betterAuth({
    ...sessionOptions(db, settings),
    plugins: [
      organization({
        membershipLimit: 10_000,
        schema: {
          member: { fields: inTeam },
          invitation: { fields: inTeam, additionalFields: { tokenHash: { type: "string", input: false } } },
        },
      }),
      apiKey({
        defaultPrefix: "hdg_",
        maximumNameLength: 200,
        startingCharactersConfig: { charactersLength: 8 },
        keyExpiration: { minExpiresIn: 0, maxExpiresIn: LONGEST_TOKEN_DAYS },
        rateLimit: { enabled: false },
      }),
    ],
  });
}

export type Auth = ReturnType<typeof createAuth>;
