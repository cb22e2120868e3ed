import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import type { Core } from "@hedgerow/core";
import type { RequestHandler } from "express";
import type { GraphQLSchema } from "graphql";
import type { Context } from "../context";
import { formatGraphQLError } from "./errors";
import { contextFor } from "./request";

/** Queries and mutations. */
export async function graphqlHandler(core: Core, schema: GraphQLSchema): Promise<RequestHandler> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: core.log,
    formatError: (formatted, error) => formatGraphQLError(formatted, error, core.log),
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
  });
  await apollo.start();
  return expressMiddleware(apollo, { context: ({ req, res }) => contextFor(core, req, res) });
}
