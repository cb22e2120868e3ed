import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { type Core, type CoreOptions, openCore, startWorker } from "@hedgerow/core";
import { ensureExamples } from "@hedgerow/core/examples";
import { issueFirstOwnerLink } from "@hedgerow/core/teams";
import { createApp } from "./http/app";

export interface ServerOptions extends Omit<CoreOptions, "publicUrl"> {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** The address that it listens on, unless given. */
  publicUrl?: string;
  webFolder: string;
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
  close(): Promise<void>;
}

const stillStarting: RequestListener = (_, response) => {
  response.writeHead(503, { "content-type": "text/plain", "retry-after": "2" }).end("Hedgerow is starting.");
};

function addressOf(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export async function startServer(options: ServerOptions): Promise<Server> {
  let handle = stillStarting;
  // The port is taken first: a clash then shows at once, and the address is known for links and cookies.
  const http = createServer((request, response) => handle(request, response));
  await once(http.listen(options.port, options.host), "listening");
  const url = addressOf(options.host, (http.address() as AddressInfo).port);

  let core: Core | undefined;
  const close = async (): Promise<void> => {
    http.close();
    http.closeAllConnections();
    await core?.close();
  };
  try {
    core = await openCore({ ...options, publicUrl: options.publicUrl ?? url, warm: options.worker });
    if (options.examples) await ensureExamples(core);
    const firstOwnerLink = await issueFirstOwnerLink(core);
    const app = await createApp(core, options.webFolder);
    if (options.worker) await startWorker(core);
    handle = app;
    return { core, url, firstOwnerLink, close };
  } catch (error) {
    await close();
    throw error;
  }
}
