import type { Core } from "@hedgerow/core";
import { LimitError } from "@hedgerow/core/models";
import { RetryError } from "@hedgerow/core/retries";
import compression from "compression";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { fileRoutes } from "../files/routes";
import { schema as plainSchema } from "../schema";
import { operationBody, TooLargeError } from "./body";
import { toPublicError } from "./errors";
import { acceptsEvents, sendAsEvent } from "./events";
import { createExecute } from "./execute";
import { graphqlHandler, jsonTypeFor } from "./graphql";
import { neverCache, securityHeaders } from "./headers";
import { healthRoutes } from "./health";
import { limitResolvers } from "./limits/resolvers";
import { allowOrigins, refuseForgedRequests, refuseUnaskedOrigins } from "./origins";
import { createIdentify, identifyVisitor } from "./request";
import { logOf, logRequests, noteError } from "./request-log";
import { signInRoutes } from "./sign-in";
import { singleSignOnRoutes } from "./single-sign-on";
import { createWatch } from "./subscriptions";
import { webRoutes } from "./web";
import { webSocketHandler } from "./websocket";

export interface AppOptions {
  webFolder: string;
  /** Origins whose pages may call the API with a bearer token. */
  corsOrigins?: string[];
  /** The proxies whose X-Forwarded-For is believed: their addresses or subnets, or how many stand in a row. */
  trustedProxies?: string[] | number;
}

const schema = limitResolvers(plainSchema);

const sendBrowsersToExplorer: RequestHandler = (request, response, next) => {
  if (request.accepts(["json", "html"]) === "html") response.redirect("/api-explorer/");
  else next();
};

const answerError: ErrorRequestHandler = (error, request, response, _next) => {
  const { status, message, extensions } = toPublicError(error, logOf(response));
  const errors = [{ message, extensions }];
  noteError(response, extensions);
  // A download that is cut off must not look complete.
  if (response.headersSent) return void response.destroy();
  if (extensions.retryAfterSeconds) response.set("retry-after", String(extensions.retryAfterSeconds));
  // Clients of event streams take an HTTP error for a broken network, and would never show its cause.
  const wantsEvents = response.locals.isSubscription || (acceptsEvents(request) && !jsonTypeFor(request));
  if (wantsEvents && (error instanceof LimitError || error instanceof RetryError))
    return sendAsEvent(response, { errors });
  // Signing in fails in better-auth's form too, so that its client needs to read only one.
  const plainly = request.path.startsWith("/api/auth/") && { message, code: extensions.code };
  response.status(error instanceof TooLargeError ? 413 : status).json({ ...plainly, errors });
};

export async function createApp(core: Core, options: AppOptions, stopping: AbortSignal): Promise<Express> {
  const { corsOrigins = [] } = options;
  const engine = {
    schema,
    stopping,
    execute: await createExecute(core, schema),
    watch: createWatch(core, schema),
  };
  const identifyAnyone = createIdentify(core);
  const [identify, refuseForged] = [identifyVisitor(identifyAnyone), refuseForgedRequests(core.publicUrl)];
  const app = express().disable("x-powered-by").disable("etag");
  app.set("trust proxy", options.trustedProxies ?? false);
  app.use(logRequests(core), securityHeaders(core.publicUrl), healthRoutes(core));
  app.get("/graphql", neverCache, sendBrowsersToExplorer);
  app.use(singleSignOnRoutes(core, { identify, refuseForged }));
  app.use(["/graphql", "/api"], neverCache, allowOrigins(corsOrigins), refuseForged, identify);
  app.get(
    "/graphql",
    refuseUnaskedOrigins(core.publicUrl, corsOrigins),
    webSocketHandler(core, engine, identifyAnyone),
  );
  app.use(signInRoutes(core), compression());
  app.all("/graphql", operationBody(core), graphqlHandler(engine));
  app.use(fileRoutes(core), webRoutes(options.webFolder), answerError);
  return app;
}
