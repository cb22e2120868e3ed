import { DiskFullError } from "./storage";

const DISK_FULL = "53100";
/** PostgreSQL's classes for a broken connection, a shutdown and too many clients, and the system's for a socket. */
const CODES = /^(08...|57P0.|25P03|53300|ECONN\w+|EPIPE|ETIMEDOUT|E\w+UNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** node-postgres gives these no code. */
const MESSAGES = /^(Connection terminated|timeout exceeded when trying to connect)|is not queryable$/;

/** Whether the same statement may succeed once the database is back. */
export function isConnectionLoss(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error.cause) return isConnectionLoss(error.cause);
  return CODES.test((error as NodeJS.ErrnoException).code ?? "") || MESSAGES.test(error.message);
}

/** PostgreSQL's or the system's code, which Drizzle wraps in an error of its own. */
export function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return error.cause ? codeOf(error.cause) : (error as NodeJS.ErrnoException).code;
}

/** What to tell a user whose write failed for want of room, on either database. */
export function lackOfRoom(error: unknown): string | undefined {
  if (error instanceof DiskFullError) return error.message;
  if (codeOf(error) !== DISK_FULL) return undefined;
  return "The database's disk has no room for this, so nothing was saved. Try again once its operator has made room.";
}
