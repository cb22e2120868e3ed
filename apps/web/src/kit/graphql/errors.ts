import type { Issue } from "@hedgerow/parameters";
import { CombinedError } from "urql";

export interface Failure {
  /** The API's error code, or OFFLINE. */
  code: string;
  message: string;
  issues: Issue[];
}

/** A name, a description or a note that someone else changed first. */
export interface LabelClash {
  path: string;
  label: string;
  baseText: string;
  theirsText: string;
  yoursText: string;
  theirsBy?: { name: string } | null;
}

export function labelClashesOf(error: unknown): LabelClash[] | undefined {
  if (!(error instanceof CombinedError)) return undefined;
  return error.graphQLErrors[0]?.extensions.conflicts as LabelClash[] | undefined;
}

export function describeError(error: unknown): Failure {
  if (!(error instanceof CombinedError)) {
    return { code: "UNKNOWN", message: error instanceof Error ? error.message : String(error), issues: [] };
  }
  const [first] = error.graphQLErrors;
  // A server that is stopping answers 503, and will be back.
  const away = !first || error.response?.status === 503;
  if (away) return { code: "OFFLINE", message: "The server cannot be reached just now.", issues: [] };
  const issues = (first.extensions.issues ?? []) as Issue[];
  // The API's own message names paths, which mean nothing to a reader.
  const message = issues.map((issue) => issue.message).join(" ") || first.message;
  return { code: String(first.extensions.code), message, issues };
}
