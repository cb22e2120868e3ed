import { AccessError } from "@hedgerow/core";
import { credentialKind } from "@hedgerow/core/access";
import { fromNodeHeaders } from "better-auth/node";
import type { Request, RequestHandler } from "express";
import { upgradeHeadOf } from "./upgrades";

/** Browsers say where a request comes from, and pages cannot forge it. Scripts say nothing. */
function isFromElsewhere(request: Request, publicUrl: URL): boolean {
  const [origin, site] = [request.get("origin"), request.get("sec-fetch-site")];
  if (site === "same-origin") return false;
  if (origin === undefined) return site !== undefined && site !== "none";
  // The browser may know this same server by another name, such as localhost.
  return origin !== publicUrl.origin && origin !== `${publicUrl.protocol}//${request.get("host")}`;
}

/** Another origin's page may neither use the session's cookie nor sign the browser in or out. */
export function refuseForgedRequests(publicUrl: string): RequestHandler {
  const own = new URL(publicUrl);
  return (request, _response, next) => {
    const isAboutSession = (): boolean =>
      /^\/api\/auth\//i.test(request.baseUrl + request.path) ||
      credentialKind(fromNodeHeaders(request.headers)) === "session";
    if (isFromElsewhere(request, own) && isAboutSession()) {
      throw new AccessError(
        "FORBIDDEN",
        `A session works only from Hedgerow's own pages, at ${own.origin}. Elsewhere, use an API token.`,
      );
    }
    next();
  };
}

/** Lets pages of the given origins call with a bearer token. Credentials are never allowed. */
export function allowOrigins(origins: readonly string[]): RequestHandler {
  return (request, response, next) => {
    const origin = request.get("origin");
    if (origins.length > 0) response.vary("origin");
    if (origin !== undefined && origins.includes(origin)) {
      response.set({
        "access-control-allow-origin": origin,
        "access-control-allow-methods": "GET, POST",
        "access-control-allow-headers": "authorization, content-type, idempotency-key",
        "access-control-expose-headers":
          "content-disposition, idempotent-replayed, retry-after, x-request-id",
        "access-control-max-age": "600",
      });
    }
    if (request.method === "OPTIONS") response.status(204).end();
    else next();
  };
}

/**
 * Any page can make a browser send a GET or open a WebSocket, and the browser does not ask first.
 * A page can add a token to a GET only with the server's leave, so that one needs no check.
 */
export function refuseUnaskedOrigins(publicUrl: string, allowed: readonly string[]): RequestHandler {
  const own = new URL(publicUrl);
  return (request, _response, next) => {
    const isUnasked = request.method === "GET" && (upgradeHeadOf(request) || !request.get("authorization"));
    if (isUnasked && isFromElsewhere(request, own) && !allowed.includes(request.get("origin") ?? ""))
      throw new AccessError(
        "FORBIDDEN",
        "Pages of this origin may not call the API. Its operator can allow them.",
      );
    next();
  };
}
