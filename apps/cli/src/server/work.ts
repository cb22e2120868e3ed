import { type CoreOptions, openCore, startWorker } from "@hedgerow/core";
import { InputError } from "@hedgerow/solver";
import { coreOptions } from "./environment";
import { offerMetrics } from "./offer-metrics";
import { untilSignal } from "./signals";

export async function work(options: Pick<CoreOptions, "threads" | "drainSeconds">): Promise<void> {
  const settings = coreOptions();
  if (!("url" in settings.location)) {
    throw InputError.at(
      "DATABASE_URL",
      "A worker needs the PostgreSQL database that the server uses. On the embedded database, `hedgerow serve` takes the runs itself.",
    );
  }
  const stopped = untilSignal();
  const core = await openCore({ ...settings, ...options, warm: true });
  try {
    await offerMetrics(core);
    await startWorker(core);
    const { threads } = core.pool;
    console.log(`The worker is ready, with ${threads} ${threads === 1 ? "thread" : "threads"}.`);
    core.log.info({ signal: await stopped }, "Stopping");
  } finally {
    await core.close();
  }
}
