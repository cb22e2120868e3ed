import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type CoreOptions, createLog } from "@hedgerow/core";
import { InputError } from "@hedgerow/solver";

const LOG_LEVELS = ["silent", "error", "warn", "info", "debug"];

/** An empty variable counts as unset. */
const setting = (name: string): string | undefined => process.env[name]?.trim() || undefined;

export function publicUrl(): string | undefined {
  const given = setting("HEDGEROW_PUBLIC_URL");
  if (given === undefined) return undefined;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url.origin;
  throw InputError.at(
    "HEDGEROW_PUBLIC_URL",
    `It must be an address without a path, such as https://hedgerow.example.org, not "${given}".`,
  );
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
    log: createLog(level),
  };
}
