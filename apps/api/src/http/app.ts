import type { Core } from "@hedgerow/core";
import compression from "compression";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { fileRoutes } from "../files/routes";
import { schema as plainSchema } from "../schema";
import { operationBody, TooLargeError } from "./body";
import { toPublicError } from "./errors";
import { graphqlHandler } from "./graphql";
import { neverCache, securityHeaders } from "./headers";
import { healthRoutes } from "./health";
import { limitResolvers } from "./limits/resolvers";
import { admitOperation } from "./operation";
import { allowOrigins, refuseForgedRequests } from "./origins";
import { identifyVisitor } from "./request";
import { logOf, logRequests, noteError } from "./request-log";
import { signInRoutes } from "./sign-in";
import { refuseAsEvent, subscriptionHandler, wantsEvents } from "./subscriptions";
import { webRoutes } from "./web";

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
  if (extensions.code === "LIMIT_EXCEEDED" && wantsEvents(request)) return refuseAsEvent(response, errors);
  // Signing in fails in better-auth's form too, so that its client needs to read only one.
  const plainly = request.path.startsWith("/api/auth/") && { message, code: extensions.code };
  response.status(error instanceof TooLargeError ? 413 : status).json({ ...plainly, errors });
};

export async function createApp(core: Core, options: AppOptions, stopping: AbortSignal): Promise<Express> {
  const app = express().disable("x-powered-by").disable("etag");
  app.set("trust proxy", options.trustedProxies ?? false);
  app.use(logRequests(core), securityHeaders(core.publicUrl), healthRoutes(core));
  app.get("/graphql", neverCache, sendBrowsersToExplorer);
  app.use(
    ["/graphql", "/api"],
    neverCache,
    allowOrigins(options.corsOrigins ?? []),
    refuseForgedRequests(core.publicUrl),
    identifyVisitor(core),
  );
  app.use(signInRoutes(core));
  // Subscriptions come before compression, which would hold events back.
  app.all(
    "/graphql",
    operationBody(core),
    admitOperation(schema),
    subscriptionHandler(core, schema, stopping),
  );
  app.use(compression());
  app.all("/graphql", await graphqlHandler(core, schema));
  app.use(fileRoutes(core), webRoutes(options.webFolder), answerError);
  return app;
}
