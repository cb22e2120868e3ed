import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import type { Core } from "@hedgerow/core";
import type { RequestHandler, Response } from "express";
import type { GraphQLSchema } from "graphql";
import { formatGraphQLError, withoutRepeats } from "./errors";
import { contextFor, type RequestContext } from "./request";
import { noteError } from "./request-log";

/** Tells the log of an answer's errors, and makes a lost database a 503. */
function reportErrors(
  responseOf: (context: RequestContext) => Response | undefined,
): ApolloServerPlugin<RequestContext> {
  return {
    requestDidStart: async () => ({
      async willSendResponse({ response: { body, http }, contextValue }) {
        if (body.kind !== "single" || !body.singleResult.errors) return;
        const errors = withoutRepeats(body.singleResult.errors);
        body.singleResult.errors = errors;
        if (errors.some(({ extensions }) => extensions?.code === "UNAVAILABLE")) http.status = 503;
        const response = responseOf(contextValue);
        if (response) noteError(response, errors[0]?.extensions);
      },
    }),
  };
}

/** Queries and mutations. */
export async function graphqlHandler(core: Core, schema: GraphQLSchema): Promise<RequestHandler> {
  // Apollo hands plugins a copy of the context, which has the same signal.
  const responses = new WeakMap<AbortSignal, Response>();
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
      reportErrors(({ signal }) => responses.get(signal)),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
  await apollo.start();
  return expressMiddleware(apollo, {
    async context({ req, res }) {
      const context = contextFor(core, req, res);
      responses.set(context.signal, res);
      return context;
    },
  });
}
