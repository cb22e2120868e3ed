import { STATUS_CODES } from "node:http";
import { AccessError, type Core, lackOfRoom } from "@hedgerow/core";
import { isConnectionLoss } from "@hedgerow/core/access";
import { CancelledError, InputError, LimitError } from "@hedgerow/core/models";
import { RateError } from "@hedgerow/core/rates";
import { RetryError } from "@hedgerow/core/retries";
import { type FormattedExecutionResult, GraphQLError, type GraphQLFormattedError } from "graphql";

export interface PublicError {
  message: string;
  status: number;
  extensions: { code: string } & Record<string, unknown>;
}

/** The request is at fault as HTTP, before any operation is looked at. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Express and its parsers mark a client's faults by a status. Their messages may name the server's files. */
function clientFault(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  const { status, expose, message } = Object(error);
  if (!(status >= 400 && status < 500)) return undefined;
  return new HttpError(status, expose ? message : (STATUS_CODES[status] ?? "Bad request"));
}

const ACCESS_STATUS = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404 } as const;

/** PostgreSQL's codes for a text that it cannot hold, such as an id with a NUL in it. */
const UNSTORABLE_TEXT = ["22021", "22P05"];

function isUnstorableText(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    UNSTORABLE_TEXT.includes((error as NodeJS.ErrnoException).code ?? "") || isUnstorableText(error.cause)
  );
}

/** The one place where an error becomes an answer. What is not meant for users is logged, and not shown. */
export function toPublicError(error: unknown, log: Core["log"]): PublicError {
  if (error instanceof AccessError) {
    return { message: error.message, status: ACCESS_STATUS[error.code], extensions: { code: error.code } };
  }
  if (error instanceof InputError) {
    // A subclass may carry more, such as the option that settles an ambiguous file.
    const { name, ...details } = error;
    return { message: error.message, status: 400, extensions: { ...details, code: "BAD_USER_INPUT" } };
  }
  if (error instanceof LimitError) {
    const wait = error instanceof RateError && { retryAfterSeconds: error.retryAfterSeconds };
    return {
      message: error.message,
      status: wait ? 429 : 400,
      extensions: { code: "LIMIT_EXCEEDED", limit: error.limit, ...wait },
    };
  }
  if (error instanceof RetryError) {
    const { message, code } = error;
    return { message, status: code === "ANSWER_LOST" ? 409 : 422, extensions: { code } };
  }
  const fault = clientFault(error);
  if (fault) return { message: fault.message, status: fault.status, extensions: { code: "BAD_REQUEST" } };
  if (isConnectionLoss(error)) {
    log.warn({ err: error }, "A request found no database");
    const message = "The server cannot reach its database. Try again shortly.";
    return { message, status: 503, extensions: { code: "UNAVAILABLE", retryAfterSeconds: 2 } };
  }
  const noRoom = lackOfRoom(error);
  if (noRoom) return { message: noRoom, status: 507, extensions: { code: "DISK_FULL" } };
  if (error instanceof CancelledError)
    return { message: error.message, status: 499, extensions: { code: "CANCELLED" } };
  if (isUnstorableText(error))
    return toPublicError(InputError.at("", "A text holds a character that cannot be stored."), log);
  log.error({ err: error }, "A request failed");
  const message = "The server met an error of its own. Its log has the cause.";
  return { message, status: 500, extensions: { code: "INTERNAL_SERVER_ERROR" } };
}

const LONGEST_MESSAGE = 1000;

/** GraphQL quotes a faulty input in full, with any password or file that it holds. */
function withoutEcho(message: string): string {
  const plain = message.replace(
    /^(Variable "\$\w+" got) invalid value \{.*\}(?=( at "[^"]*")?; )/s,
    "$1 an invalid object",
  );
  if (plain.length <= LONGEST_MESSAGE) return plain;
  return `${plain.slice(0, LONGEST_MESSAGE / 2)}…${plain.slice(-LONGEST_MESSAGE / 2)}`;
}

/** For Apollo and for subscriptions alike. */
export function formatGraphQLError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Core["log"],
): GraphQLFormattedError {
  const cause = error instanceof GraphQLError ? error.originalError : error;
  const fromResolver = formatted.path !== undefined;
  const isOurs = cause instanceof AccessError || cause instanceof InputError || cause instanceof LimitError;
  // Apollo takes GraphQL's note that it has stopped listing faulty variables for a fault of the server.
  const tooManyFaults = formatted.message.startsWith("Too many errors processing variables");
  const code = tooManyFaults ? "BAD_USER_INPUT" : (formatted.extensions?.code ?? "GRAPHQL_VALIDATION_FAILED");
  if (fromResolver || isOurs || code === "INTERNAL_SERVER_ERROR") {
    const { message, extensions } = toPublicError(cause ?? error, log);
    return { ...formatted, message, extensions };
  }
  // GraphQL itself refused the request, and its message is for the user.
  const message = withoutEcho(formatted.message);
  const issues = code === "BAD_USER_INPUT" ? { issues: [{ path: "", message }] } : {};
  return { ...formatted, message, extensions: { code, ...issues } };
}

/** A limit that stops an answer stops every field that is left, each with the same error. */
export function withoutRepeats(errors: readonly GraphQLFormattedError[]): GraphQLFormattedError[] {
  const keyOf = ({ message, path, locations }: GraphQLFormattedError): string =>
    JSON.stringify([message, path, locations]);
  return [...new Map(errors.map((error) => [keyOf(error), error])).values()];
}

export function isUnavailable({ errors }: FormattedExecutionResult): boolean {
  return errors?.some(({ extensions }) => extensions?.code === "UNAVAILABLE") ?? false;
}
