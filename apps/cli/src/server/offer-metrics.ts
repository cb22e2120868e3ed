import type { Core } from "@hedgerow/core";
import { setting, wholeNumber } from "./environment";

/** Serves metrics if the environment asks for them. Only then is their library loaded. */
export async function offerMetrics(core: Core): Promise<void> {
  const port = wholeNumber("HEDGEROW_METRICS_PORT", 0, 65_535);
  if (port === undefined) return;
  const { serveMetrics } = await import("./metrics");
  console.log(
    `Metrics are at ${await serveMetrics(core, setting("HEDGEROW_METRICS_HOST") ?? "127.0.0.1", port)}`,
  );
}
