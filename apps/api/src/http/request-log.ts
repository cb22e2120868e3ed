import { randomUUID } from "node:crypto";
import type { Core } from "@hedgerow/core";
import type { Request, RequestHandler, Response } from "express";

interface Notes {
  operation?: string;
  user?: string;
  /** Of the first error. */
  code?: string;
  limit?: string;
}

const CLIENT_LEFT = 499;
const ROUTINE = /^\/(health|_next\/)|\.(txt|svg|ico|png)$/;

export function noteInLog(response: Response, notes: Notes): void {
  response.locals.notes = { ...response.locals.notes, ...notes };
}

export function noteError(response: Response, extensions: Record<string, unknown> | undefined): void {
  if (extensions)
    noteInLog(response, { code: String(extensions.code), limit: extensions.limit as string | undefined });
}

/** The log whose lines carry this request's id. */
export function logOf(response: Response): Core["log"] {
  return response.locals.log;
}

/** Only what the server itself has named: a path that leads nowhere may be a mangled link, token and all. */
function safePath(request: Request, path: string, status: number): string | undefined {
  if (path === "/graphql") return path;
  if (typeof request.route?.path === "string") return request.route.path;
  return status < 400 && !path.startsWith("/api/") ? path : undefined;
}

/** A line for each request when it ends, with no variables, headers or query string. */
export function logRequests(core: Core): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    const id = randomUUID();
    const { method, path, ip: address } = request;
    response.setHeader("x-request-id", id);
    response.locals.log = core.log.child({ id });
    response.once("close", () => {
      const isSocket = response.statusCode === 101;
      const status = response.headersSent || isSocket ? response.statusCode : CLIENT_LEFT;
      const ms = Math.round(performance.now() - started);
      const line = {
        method,
        path: safePath(request, path, status),
        address,
        ...response.locals.notes,
        status,
        ms,
      };
      const isStream = isSocket || String(response.getHeader("content-type")).startsWith("text/event-stream");
      core.monitor.emit("request", { status, code: line.code, seconds: isStream ? undefined : ms / 1000 });
      logOf(response)[status < 400 && ROUTINE.test(path) ? "debug" : "info"](line, "Request");
    });
    next();
  };
}
