import type { TextOrigin } from "@hedgerow/formats";
import { InputError, type Issue } from "@hedgerow/parameters";

/** A command works on one model, and its errors can come from any stage of the work. */
let origin: TextOrigin = { file: "the model's text" };

export function rememberOrigin(found: TextOrigin): void {
  origin = found;
}

/** An issue in a model's text reads `file:line:column: message`, which editors can follow. */
export function describeIssue({ path, message, line, column = 1 }: Issue): string {
  if (line === undefined) return path ? `${path}: ${message}` : message;
  const { lines = 0, firstColumns = 0, columns = 0 } = origin.shift ?? {};
  return `${origin.file}:${line + lines}:${column + (line === 1 ? firstColumns : columns)}: ${message}`;
}

export function describeError(error: unknown): unknown {
  if (error instanceof InputError) return error.issues.map(describeIssue).join("\n");
  return error instanceof Error ? error.message : error;
}
