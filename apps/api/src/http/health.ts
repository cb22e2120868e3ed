import { setTimeout as sleep } from "node:timers/promises";
import type { Core } from "@hedgerow/core";
import { Router } from "express";
import { neverCache } from "./headers";

export const LIVENESS_PATH = "/health/live";
const PATIENCE_MS = 3000;

/** Readiness. Liveness needs no database, so the server answers it before the app exists. */
export function healthRoutes({ db, disk }: Core): Router {
  // Probes share one statement, so that they cannot pile up on a database that hangs.
  let asking: Promise<boolean> | undefined;
  const ask = async (): Promise<boolean> => {
    const answered = await db.execute("select 1").then(
      () => true,
      () => false,
    );
    asking = undefined;
    return answered;
  };
  const router = Router();
  for (const path of ["/health", "/health/ready"]) {
    router.get(path, neverCache, async (_request, response) => {
      asking ??= ask();
      if (!(await Promise.race([asking, sleep(PATIENCE_MS, false, { ref: false })])))
        return void response.status(503).json({ status: "no database" });
      // Still 200, or a load balancer would cut off the reads too.
      const reason = disk()?.problem;
      response.json(reason ? { status: "disk full", reason } : { status: "ok" });
    });
  }
  return router;
}
