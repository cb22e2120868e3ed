import type { Request, Response } from "express";
import type { ExecutionResult, FormattedExecutionResult } from "graphql";
import { print } from "graphql-sse";
import { isUnavailable } from "./errors";
import { noteError } from "./request-log";
import { MOST_UNREAD_BYTES, PING_MS } from "./subscriptions";

const EVENTS = "text/event-stream";
const EVENT_HEADERS = {
  "content-type": `${EVENTS}; charset=utf-8`,
  "x-accel-buffering": "no",
  // Compression would hold events back.
  "cache-control": "no-store, no-transform",
};

const next = (result: object): string => print({ event: "next", data: result as ExecutionResult });
const COMPLETE = print({ event: "complete", data: null });

/** By name only. A client that accepts anything would wait for ever for the end of its answer. */
export function acceptsEvents(request: Request): boolean {
  return request.accepts().some((type) => type.toLowerCase() === EVENTS);
}

export function sendAsEvent(response: Response, result: object): void {
  response.writeHead(200, EVENT_HEADERS).end(next(result) + COMPLETE);
}

/**
 * Streams until the subscription completes or `ending` aborts. In the second case the answer ends
 * without a `complete` event, which tells the client to subscribe again.
 */
export async function streamEvents(
  response: Response,
  results: AsyncIterable<FormattedExecutionResult>,
  ending: AbortController,
): Promise<void> {
  const write = (text: string): void => {
    if (!response.headersSent) response.writeHead(200, EVENT_HEADERS);
    if (response.writableLength > MOST_UNREAD_BYTES) response.destroy();
    if (!ending.signal.aborted && !response.destroyed) response.write(text);
  };
  const pings = setInterval(write, PING_MS, ":\n\n");
  try {
    for await (const result of results) {
      noteError(response, result.errors?.[0]?.extensions);
      if (isUnavailable(result)) ending.abort();
      write(next(result));
    }
  } finally {
    clearInterval(pings);
  }
  write(COMPLETE);
  response.end();
}
