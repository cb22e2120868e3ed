import type { Core } from "@hedgerow/core";
import { toNodeHandler } from "better-auth/node";
import { Router } from "express";

/** better-auth's routes for sessions. Its others stay closed, since core alone changes accounts and teams. */
export function signInRoutes(core: Core): Router {
  const handler = toNodeHandler(core.auth);
  return Router()
    .post(["/api/auth/sign-in/email", "/api/auth/sign-out"], handler)
    .get("/api/auth/get-session", handler);
}
