import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { type Core, type CoreOptions, openCore, startWorker } from "@hedgerow/core";
import { ensureExamples } from "@hedgerow/core/examples";
import { sweepAnswers } from "@hedgerow/core/retries";
import { issueFirstOwnerLink } from "@hedgerow/core/teams";
import { type AppOptions, createApp } from "./http/app";
import { Traffic } from "./http/traffic";
import { asRequests, OnlyWebSocketsUpgrade } from "./http/upgrades";

export interface ServerOptions extends Omit<CoreOptions, "publicUrl">, AppOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** The address that it listens on, unless given. */
  publicUrl?: string;
  examples: boolean;
  /** Whether this process also takes queued work. */
  worker: boolean;
}

export interface Server {
  core: Core;
  /** The address that it listens on. */
  url: string;
  /** Set while nobody has an account. */
  firstOwnerLink: string | undefined;
  /** Ends subscriptions, and lets requests and work in hand finish. */
  close(): Promise<void>;
}

/** Longer than proxies keep an idle connection, so that they never send on one that is being closed. */
const KEEP_ALIVE_MS = 95_000;
const DRAIN_SECONDS = 20;

function addressOf(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const traffic = new Traffic();
  const handle: RequestListener = (request, response) => traffic.handle(request, response);
  const http = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, IncomingMessage: OnlyWebSocketsUpgrade },
    handle,
  );
  http.on("upgrade", asRequests(handle));
  // The port is taken first: a clash then shows at once, and the address is known for links and cookies.
  await once(http.listen(options.port, options.host), "listening");
  const url = addressOf(options.host, (http.address() as AddressInfo).port);

  let core: Core | undefined;
  let closing: Promise<void> | undefined;
  // The port stays open to the end, so that probes can tell a server that drains from one that died.
  const drainAndClose = async (): Promise<void> => {
    const unfinished = await traffic.drain(options.drainSeconds ?? DRAIN_SECONDS);
    if (unfinished > 0) options.log.warn({ unfinished }, "Requests were cut off");
    try {
      await core?.close();
    } finally {
      http.close();
      http.closeAllConnections();
    }
  };
  const close = (): Promise<void> => (closing ??= drainAndClose());
  try {
    core = await openCore({ ...options, publicUrl: options.publicUrl ?? url, warm: options.worker });
    if (options.examples) await ensureExamples(core);
    const firstOwnerLink = await issueFirstOwnerLink(core);
    const app = await createApp(core, options, traffic.stopping);
    if (options.worker) await startWorker(core);
    core.startUpkeep();
    void sweepAnswers(core, traffic.stopping);
    traffic.open(app);
    return { core, url, firstOwnerLink, close };
  } catch (error) {
    await close();
    throw error;
  }
}
