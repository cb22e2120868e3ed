import { isIP } from "node:net";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Core, type CoreOptions, createLog } from "@hedgerow/core";
import { InputError } from "@hedgerow/solver";

const LOG_LEVELS = ["silent", "error", "warn", "info", "debug"];
const PROXY_RANGES = ["loopback", "linklocal", "uniquelocal"];

type Limits = Core["limits"];

export const LIMIT_VARIABLES: Record<keyof Limits, string> = {
  workOfRun: "HEDGEROW_LIMIT_RUN_WORK",
  timeOfRun: "HEDGEROW_LIMIT_RUN_TIME",
  memoryOfRun: "HEDGEROW_LIMIT_RUN_MEMORY",
  queuedRuns: "HEDGEROW_LIMIT_QUEUED_RUNS",
  requestSize: "HEDGEROW_LIMIT_REQUEST_SIZE",
  requests: "HEDGEROW_LIMIT_REQUESTS",
  strangerRequests: "HEDGEROW_LIMIT_STRANGER_REQUESTS",
  subscriptions: "HEDGEROW_LIMIT_SUBSCRIPTIONS",
  signInAttempts: "HEDGEROW_LIMIT_SIGN_IN_ATTEMPTS",
  guesses: "HEDGEROW_LIMIT_GUESSES",
  diskReserve: "HEDGEROW_LIMIT_DISK_RESERVE",
};

/** An empty variable counts as unset. */
export const setting = (name: string): string | undefined => process.env[name]?.trim() || undefined;

const listSetting = (name: string): string[] =>
  setting(name)
    ?.split(/[\s,]+/)
    .filter(Boolean) ?? [];

function originOf(name: string, given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/" && !given.includes("*"))
    return url.origin;
  throw InputError.at(
    name,
    `It must be an address without a path, such as https://hedgerow.example.org, not "${given}".`,
  );
}

export function publicUrl(): string | undefined {
  const given = setting("HEDGEROW_PUBLIC_URL");
  return given && originOf("HEDGEROW_PUBLIC_URL", given);
}

export function corsOrigins(): string[] {
  return listSetting("HEDGEROW_CORS_ORIGINS").map((given) => originOf("HEDGEROW_CORS_ORIGINS", given));
}

export function singleSignOn(): CoreOptions["singleSignOn"] {
  const [issuer, clientId, clientSecret, name] = ["ISSUER", "CLIENT_ID", "CLIENT_SECRET", "NAME"].map(
    (part) => setting(`HEDGEROW_OIDC_${part}`),
  );
  if (!issuer && !clientId && !clientSecret && !name) return undefined;
  const url = issuer && URL.canParse(issuer) ? new URL(issuer) : undefined;
  const isLocal = url?.protocol === "http:" && ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
  if (
    !url ||
    !(url.protocol === "https:" || isLocal) ||
    url.search ||
    url.pathname.includes("/.well-known/")
  ) {
    throw InputError.at(
      "HEDGEROW_OIDC_ISSUER",
      `It must be the provider's issuer, by HTTPS, such as https://login.example.org/realms/staff, not "${issuer ?? ""}".`,
    );
  }
  if (!clientId)
    throw InputError.at(
      "HEDGEROW_OIDC_CLIENT_ID",
      "Single sign-on needs the id that the provider gave Hedgerow.",
    );
  return { issuer: url.href.replace(/\/$/, ""), clientId, clientSecret, name: name ?? url.hostname };
}

function isProxy(given: string): boolean {
  const [, address = "", bits = "1"] = /^([^/]+)(?:\/(\d+))?$/.exec(given) ?? [];
  const mostBits = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
  return PROXY_RANGES.includes(given) || (Number(bits) >= 1 && Number(bits) <= mostBits);
}

export function trustedProxies(): string[] | number {
  const given = listSetting("HEDGEROW_TRUSTED_PROXIES");
  if (/^\d$/.test(given.join())) return Number(given[0]);
  const wrong = given.find((proxy) => !isProxy(proxy));
  if (wrong === undefined) return given;
  throw InputError.at(
    "HEDGEROW_TRUSTED_PROXIES",
    `It must be the number of proxies, or list their addresses, subnets or ranges (${PROXY_RANGES.join(", ")}), not "${wrong}".`,
  );
}

export function wholeNumber(name: string, lowest: number, highest: number): number | undefined {
  const given = setting(name);
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= lowest && Number(given) <= highest) return Number(given);
  throw InputError.at(name, `It must be a whole number from ${lowest} to ${highest}, not "${given}".`);
}

function limits(): Partial<Limits> {
  const all = Object.entries(LIMIT_VARIABLES).map(([limit, name]) => [
    limit,
    wholeNumber(name, 1, 999_999_999),
  ]);
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** Only the embedded database takes its own. */
export function datedBackups({ location }: CoreOptions): CoreOptions["backups"] {
  const count = wholeNumber("HEDGEROW_BACKUPS", 0, 9999) ?? 5;
  if (count === 0 || !("folder" in location)) return undefined;
  return { count, folder: resolve(setting("HEDGEROW_BACKUP_DIR") ?? join(location.folder, "backups")) };
}

/** The build copies the web app beside the bundle that holds this file. */
export function webFolder(): string {
  return resolve(setting("HEDGEROW_WEB_DIR") ?? fileURLToPath(new URL("web", import.meta.url)));
}

/** What every command that opens the database reads from the environment. */
export function coreOptions(defaultLogLevel = "info"): CoreOptions {
  const level = setting("HEDGEROW_LOG_LEVEL") ?? defaultLogLevel;
  if (!LOG_LEVELS.includes(level)) {
    throw InputError.at("HEDGEROW_LOG_LEVEL", `It must be one of ${LOG_LEVELS.join(", ")}, not "${level}".`);
  }
  const url = setting("DATABASE_URL");
  return {
    location: url ? { url } : { folder: resolve(setting("HEDGEROW_DATA_DIR") ?? ".hedgerow") },
    publicUrl: publicUrl() ?? "http://127.0.0.1:4000",
    limits: limits(),
    log: createLog(level),
  };
}
