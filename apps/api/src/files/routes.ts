import type { Core } from "@hedgerow/core";
import { Router } from "express";

export function fileRoutes(_core: Core): Router {
  return Router();
}
