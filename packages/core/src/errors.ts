export class AccessError extends Error {
  override readonly name = "AccessError";

  constructor(
    readonly code: "UNAUTHENTICATED" | "FORBIDDEN" | "NOT_FOUND",
    message: string,
  ) {
    super(message);
  }
}

/** The same answer whether a thing does not exist or belongs to another team. */
export function notFound(thing: string): AccessError {
  return new AccessError("NOT_FOUND", `There is no such ${thing} in your teams.`);
}

export function unauthenticated(): AccessError {
  return new AccessError(
    "UNAUTHENTICATED",
    "Sign in, or send a valid API token as `Authorization: Bearer TOKEN`.",
  );
}
