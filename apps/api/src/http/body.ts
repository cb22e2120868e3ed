import type { Core } from "@hedgerow/core";
import { unauthenticated } from "@hedgerow/core";
import { LimitError } from "@hedgerow/core/models";
import express, { type RequestHandler } from "express";
import { parseLimitedJson } from "./limits/json";
import { SIGN_IN_KILOBYTES, STRANGER_KILOBYTES } from "./limits/sizes";
import { visitorOf } from "./request";

const KILOBYTE = 1024;

export class TooLargeError extends LimitError {}

/** Reads a JSON body of at most `bytes`, once unpacked, into `request.body`. */
function jsonBody(bytes: number, tooLarge: () => Error): RequestHandler {
  const readText = express.text({ type: "application/json", limit: bytes });
  return async (request, response, next) => {
    const error = await new Promise<unknown>((resolve) => readText(request, response, resolve));
    if (error) throw (error as { type?: string }).type === "entity.too.large" ? tooLarge() : error;
    request.body = request.body ? parseLimitedJson(request.body) : undefined;
    next();
  };
}

export const signInBody: RequestHandler = jsonBody(
  SIGN_IN_KILOBYTES * KILOBYTE,
  () => new TooLargeError("the size of a sign-in", `the most allowed is ${SIGN_IN_KILOBYTES} kB.`),
);

/** Only a user may send much. A stranger who does is most likely a user whose session has ended. */
export function operationBody({ limits }: Core): RequestHandler {
  const bytes = limits.requestSize * KILOBYTE ** 2;
  const tooLarge = (): Error =>
    new TooLargeError("the size of a request", `the most allowed is ${limits.requestSize} MB.`);
  const fromUser = jsonBody(bytes, tooLarge);
  const fromStranger = jsonBody(STRANGER_KILOBYTES * KILOBYTE, unauthenticated);
  return (request, response, next) => {
    if (Number(request.get("content-length")) > bytes) throw tooLarge();
    return (visitorOf(request).user ? fromUser : fromStranger)(request, response, next);
  };
}
