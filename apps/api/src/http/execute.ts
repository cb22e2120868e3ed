import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { Core } from "@hedgerow/core";
import { answerOnce, RetryError } from "@hedgerow/core/retries";
import type { FormattedExecutionResult, GraphQLSchema } from "graphql";
import { formatGraphQLError, HttpError, isUnavailable, withoutRepeats } from "./errors";
import type { Operation, OperationRequest } from "./operation";
import { RequestContext, type Visitor } from "./request";

export interface Answer {
  status: number;
  result: FormattedExecutionResult;
  /** Set on the stored answer to an earlier request. */
  replayed?: boolean;
}

export type Execute = (
  operation: Operation,
  visitor: Visitor,
  signal: AbortSignal,
  idempotencyKey: unknown,
) => Promise<Answer>;

const PASSING_CODES: unknown[] = ["UNAVAILABLE", "DISK_FULL", "INTERNAL_SERVER_ERROR", "CANCELLED"];

function isPassing({ result }: Answer): boolean {
  return (result.errors ?? []).some(
    ({ extensions }) => PASSING_CODES.includes(extensions?.code) || extensions?.retryAfterSeconds,
  );
}

function readKey(given: unknown): string {
  // The header's draft standard puts it in quotes, and most clients do not.
  const key = typeof given === "string" ? given.replace(/^"(.*)"$/, "$1") : "";
  if (/^[ -~]{1,255}$/.test(key)) return key;
  throw new HttpError(
    400,
    "An Idempotency-Key must have from 1 to 255 ASCII characters, such as a random UUID.",
  );
}

/** Queries and mutations, however they come. */
export async function createExecute(core: Core, schema: GraphQLSchema): Promise<Execute> {
  const apollo = new ApolloServer<RequestContext>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // Each such error prints the whole input, which may hold a file.
    executionOptions: { maxCoercionErrors: 5 },
    stopOnTerminationSignals: false,
    logger: core.log,
    formatError: (formatted, error) => formatGraphQLError(formatted, error, core.log),
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
  await apollo.start();

  async function run(request: OperationRequest, contextValue: RequestContext): Promise<Answer> {
    const { body, http } = await apollo.executeOperation(request, { contextValue });
    if (body.kind !== "single") throw new Error("Apollo answered in parts.");
    const { data, errors } = body.singleResult;
    const result = { ...(errors && { errors: withoutRepeats(errors) }), data };
    return { result, status: isUnavailable(result) ? 503 : (http.status ?? 200) };
  }

  return async ({ parsed, ...request }, visitor, signal, key) => {
    if (key === undefined || parsed?.type !== "mutation")
      return run(request, new RequestContext(core, visitor, signal));
    // The client that has left will be back for the whole answer.
    const staying = new AbortController().signal;
    const { answer, replayed } = await answerOnce(core, visitor.user, {
      key: readKey(key),
      request,
      perform: (holding, user) => run(request, new RequestContext(holding, { ...visitor, user }, staying)),
      isPassing,
    });
    // It was kept because a change was made, and to repeat it would have the client try for ever.
    if (replayed && answer.status === 503) throw new RetryError("ANSWER_LOST");
    return { ...answer, replayed };
  };
}
