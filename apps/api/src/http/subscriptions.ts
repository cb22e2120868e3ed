import type { Core } from "@hedgerow/core";
import type { Request, RequestHandler } from "express";
import {
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  specifiedRules,
  type ValidationRule,
  validate,
} from "graphql";
import { createHandler } from "graphql-sse/lib/use/express";
import { formatGraphQLError } from "./errors";
import { contextFor } from "./request";

/** Everything else goes through Apollo, so that there is one way in for it. */
const onlySubscriptions: ValidationRule = (context) => ({
  Document({ definitions }) {
    if (
      definitions.some((definition) => "operation" in definition && definition.operation === "subscription")
    )
      return;
    context.reportError(new GraphQLError("Only subscriptions are served as events. Ask for JSON instead."));
  },
});

export function wantsEvents(request: Request): boolean {
  return request.method === "POST" && request.accepts(["json", "text/event-stream"]) === "text/event-stream";
}

/** Subscriptions, as server-sent events: one POST a subscription. */
export function subscriptionHandler(core: Core, schema: GraphQLSchema): RequestHandler {
  return createHandler({
    schema,
    validate: (_, document) => validate(schema, document, [...specifiedRules, onlySubscriptions]),
    context: async ({ raw, context }) => (await contextFor(core, raw, context.res)) as never,
    onNext(_, __, result) {
      const errors = result.errors?.map((error) => formatGraphQLError(error.toJSON(), error, core.log));
      return { ...result, ...(errors && { errors }) } as ExecutionResult;
    },
  });
}
