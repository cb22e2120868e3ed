import { startServer } from "@hedgerow/api";
import { InputError } from "@hedgerow/solver";
import {
  coreOptions,
  corsOrigins,
  datedBackups,
  publicUrl,
  singleSignOn,
  trustedProxies,
  webFolder,
} from "./environment";
import { offerMetrics } from "./offer-metrics";
import { untilSignal } from "./signals";

export interface ServeOptions {
  host: string;
  port: number;
  threads?: number;
  examples: boolean;
  worker: boolean;
}

export async function serve(options: ServeOptions): Promise<void> {
  const stopped = untilSignal();
  const settings = coreOptions();
  const backups = datedBackups(settings);
  const server = await startServer({
    ...settings,
    ...options,
    backups,
    publicUrl: publicUrl(),
    singleSignOn: singleSignOn(),
    webFolder: webFolder(),
    corsOrigins: corsOrigins(),
    trustedProxies: trustedProxies(),
  }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    throw InputError.at(
      "PORT",
      `Port ${options.port} is in use. Stop what holds it, or set PORT to another.`,
    );
  });
  const { core, url, firstOwnerLink } = server;
  await offerMetrics(core).catch(async (error) => {
    await server.close();
    throw error;
  });
  console.log(
    `Hedgerow is ready at ${core.publicUrl}${core.publicUrl === url ? "" : ` (listening on ${url})`}`,
  );
  if (backups) console.log(`It backs up daily to ${backups.folder}, and keeps the last ${backups.count}.`);
  if (firstOwnerLink)
    console.log(`\nOpen this link to make the first owner. It works once:\n\n  ${firstOwnerLink}\n`);
  core.log.info({ signal: await stopped }, "Stopping");
  await server.close();
}
