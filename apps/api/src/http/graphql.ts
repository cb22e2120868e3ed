import type { Request, RequestHandler, Response } from "express";
import type { GraphQLSchema } from "graphql";
import { HttpError } from "./errors";
import { acceptsEvents, sendAsEvent, streamEvents } from "./events";
import type { Execute } from "./execute";
import { parseLimitedJson } from "./limits/json";
import { admitOperation, readOperation } from "./operation";
import { endingWith, visitorOf } from "./request";
import { logOf, noteError, noteInLog } from "./request-log";
import type { Watch } from "./subscriptions";

/** What every transport hands its operations to, so that all have the same rules. */
export interface Engine {
  schema: GraphQLSchema;
  execute: Execute;
  watch: Watch;
  /** Tells subscriptions to end. */
  stopping: AbortSignal;
}

const JSON_TYPES = ["application/json; charset=utf-8", "application/graphql-response+json; charset=utf-8"];

/** The type of JSON that the client prefers. One that names only events has no use for JSON. */
export function jsonTypeFor(request: Request): string | false {
  const named = request.accepts().filter((type) => type !== "*/*");
  return !(acceptsEvents(request) && named.length === 1) && request.accepts(JSON_TYPES);
}

function fromAddress({ originalUrl }: Request): unknown {
  const { variables, extensions, ...texts } = Object.fromEntries(
    new URL(originalUrl, "http://host").searchParams,
  );
  const parse = (text: string | undefined): unknown => (text ? parseLimitedJson(text) : undefined);
  return { ...texts, variables: parse(variables), extensions: parse(extensions) };
}

function refuseMethod(response: Response, allow: string, message: string): never {
  response.set({ allow });
  throw new HttpError(405, message);
}

/** GraphQL over HTTP: answered as JSON, or as server-sent events, with one request a subscription. */
export function graphqlHandler({ schema, execute, watch, stopping }: Engine): RequestHandler {
  return async (request, response) => {
    const { method } = request;
    if (method !== "GET" && method !== "POST")
      refuseMethod(
        response,
        "GET, POST",
        "Send GraphQL by POST or GET, with one request for each operation.",
      );
    const given = readOperation(method === "POST" ? request.body : fromAddress(request));
    const operation = admitOperation(schema, given, (label) => noteInLog(response, { operation: label }));
    const { parsed } = operation;
    const [visitor, ending] = [visitorOf(request), endingWith(response)];

    if (parsed?.type === "subscription") {
      if (!acceptsEvents(request))
        throw new HttpError(
          406,
          "A subscription needs the header `Accept: text/event-stream`, or a WebSocket with graphql-ws.",
        );
      response.locals.isSubscription = true;
      if (stopping.aborted) ending.abort();
      stopping.addEventListener("abort", () => ending.abort(), { signal: ending.signal });
      const results = watch({ ...given, ...parsed }, visitor, ending.signal, logOf(response));
      return streamEvents(response, results, ending);
    }

    if (parsed?.type === "mutation" && method === "GET")
      refuseMethod(response, "POST", "Send a mutation by POST.");
    const type = jsonTypeFor(request);
    if (!type && !acceptsEvents(request))
      throw new HttpError(
        406,
        "Answers come as application/json, application/graphql-response+json or text/event-stream.",
      );
    const { status, result, replayed } = await execute(
      operation,
      visitor,
      ending.signal,
      request.get("idempotency-key"),
    );
    noteError(response, result.errors?.[0]?.extensions);
    if (replayed) response.set("idempotent-replayed", "true");
    if (!type && status !== 503) return sendAsEvent(response, result);
    response
      .status(status)
      .type(type || "json")
      .end(`${JSON.stringify(result)}\n`);
  };
}
