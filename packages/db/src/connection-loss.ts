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
