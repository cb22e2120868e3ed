import { destination, type Logger, pino, stdTimeFunctions } from "pino";

/** An error's message may quote a statement with its values, and its stack shows the installation's paths. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  if (error.cause instanceof Error) return describeError(error.cause);
  return { type: error.name, code: (error as NodeJS.ErrnoException).code, message: error.message };
}

/** One JSON object a line, on standard error. */
export function createLog(level: string): Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination({ fd: 2, sync: true }),
  );
}
