import type { Core } from "@hedgerow/core";
import compression from "compression";
import express, { type ErrorRequestHandler, type Express } from "express";
import { fileRoutes } from "../files/routes";
import { schema } from "../schema";
import { toPublicError } from "./errors";
import { graphqlHandler } from "./graphql";
import { signInRoutes } from "./sign-in";
import { subscriptionHandler, wantsEvents } from "./subscriptions";
import { webRoutes } from "./web";

function errorHandler({ log }: Core): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const { status, message, extensions } = error?.expose
      ? { status: error.status, message: error.message, extensions: { code: "BAD_REQUEST" } }
      : toPublicError(error, log);
    if (response.headersSent) response.end();
    else response.status(status).json({ errors: [{ message, extensions }] });
  };
}

export async function createApp(core: Core, webFolder: string): Promise<Express> {
  const graphql = await graphqlHandler(core, schema);
  const subscriptions = subscriptionHandler(core, schema);
  const app = express().disable("x-powered-by");
  app.get("/health", (_, response) => void response.json({ status: "ok" }));
  // better-auth reads the body itself.
  app.use(signInRoutes(core));
  app.use("/graphql", express.json({ limit: "20mb" }));
  // Before compression, which would hold events back.
  app.use("/graphql", (request, response, next) =>
    wantsEvents(request) ? subscriptions(request, response, next) : next(),
  );
  app.use(compression());
  app.all("/graphql", graphql);
  app.use(fileRoutes(core));
  app.use(webRoutes(webFolder));
  app.use(errorHandler(core));
  return app;
}
