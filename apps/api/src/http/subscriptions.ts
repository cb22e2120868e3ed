import type { Core } from "@hedgerow/core";
import { LimitError } from "@hedgerow/core/models";
import type { Request, RequestHandler, Response } from "express";
import {
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  parse,
  subscribe,
  validate,
} from "graphql";
import { createHandler, print } from "graphql-sse";
import { formatGraphQLError, withoutRepeats } from "./errors";
import { Meter } from "./limits/meter";
import { type OperationRequest, readOperation } from "./operation";
import { contextFor, type RequestContext } from "./request";
import { logOf, noteError } from "./request-log";

/** A client that leaves this much unread is cut off, and catches up when it reconnects. */
const MOST_UNREAD_BYTES = 32 * 2 ** 20;
const EVENT_HEADERS = { "content-type": "text/event-stream; charset=utf-8", "x-accel-buffering": "no" };
/** graphql-sse sees only these, which keeps it to one stream a subscription. */
const DISTINCT_STREAM = new Headers({ accept: "text/event-stream", "content-type": "application/json" });

export function wantsEvents(request: Request): boolean {
  return request.method === "POST" && request.accepts(["json", "text/event-stream"]) === "text/event-stream";
}

/** Clients of event streams take an HTTP error for a broken network, and would never show its cause. */
export function refuseAsEvent(response: Response, errors: object[]): void {
  const next = print({ event: "next", data: { errors } as ExecutionResult });
  response.writeHead(200, EVENT_HEADERS).end(next + print({ event: "complete", data: null }));
}

async function start(
  schema: GraphQLSchema,
  { query, operationName, variables }: OperationRequest,
  contextValue: RequestContext,
): Promise<AsyncGenerator<ExecutionResult> | ExecutionResult> {
  try {
    const document = parse(query);
    // Everything else goes through Apollo, so that there is one way in for it.
    if (getOperationAST(document, operationName)?.operation !== "subscription") {
      throw new GraphQLError("Only subscriptions are served as events. Ask for JSON instead.");
    }
    const errors = validate(schema, document);
    if (errors.length > 0) return { errors };
    return await subscribe({ schema, document, operationName, variableValues: variables, contextValue });
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }
}

/**
 * Streams until the subscription completes or `ending` aborts. In the second case the answer ends
 * without a `complete` event, which tells the client to subscribe again.
 */
async function stream(
  schema: GraphQLSchema,
  response: Response,
  context: RequestContext,
  ending: AbortController,
): Promise<void> {
  const operation = readOperation(response.req);
  const handler = createHandler({
    async onSubscribe() {
      const started = await start(schema, operation, context);
      // graphql-sse knows a result by its `data`.
      return Symbol.asyncIterator in started ? started : { data: undefined, ...started };
    },
    onNext(_, __, result) {
      context.meter = new Meter();
      if (!result.errors) return result;
      const errors = withoutRepeats(
        result.errors.map((error) => formatGraphQLError(error.toJSON(), error, logOf(response))),
      );
      noteError(response, errors[0]?.extensions);
      if (errors.some(({ extensions }) => extensions?.code === "UNAVAILABLE")) ending.abort();
      return { ...result, errors: errors as GraphQLError[] };
    },
  });
  const request = { method: "POST", url: "/graphql", headers: DISTINCT_STREAM, body: { ...operation } };
  const [events, { status }] = await handler({ ...request, raw: undefined, context: undefined });
  if (events === null || typeof events === "string")
    return void response.status(status).type("json").send(events);
  response.writeHead(status, EVENT_HEADERS);
  for await (const event of events) {
    if (response.writableLength > MOST_UNREAD_BYTES) response.destroy();
    // Read on to the end all the same, by when the subscription has tidied up after itself.
    if (!ending.signal.aborted && !response.destroyed) response.write(event);
  }
  response.end();
}

/** Subscriptions, as server-sent events: one POST a subscription. */
export function subscriptionHandler(
  core: Core,
  schema: GraphQLSchema,
  stopping: AbortSignal,
): RequestHandler {
  const most = core.limits.subscriptions;
  const openByUser = new Map<string, number>();
  const count = (userId: string | undefined, step: number): void => {
    if (userId === undefined) return;
    const open = (openByUser.get(userId) ?? 0) + step;
    if (open > most)
      throw new LimitError("a user's open subscriptions", `${most} are open. Close some first.`);
    if (open === 0) openByUser.delete(userId);
    else openByUser.set(userId, open);
  };

  return async (request, response, next) => {
    if (!wantsEvents(request)) return next();
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const context = contextFor(core, request, response, ending);
    count(context.user?.userId, 1);
    if (stopping.aborted) end();
    stopping.addEventListener("abort", end);
    try {
      await stream(schema, response, context, ending);
    } finally {
      stopping.removeEventListener("abort", end);
      count(context.user?.userId, -1);
    }
  };
}
