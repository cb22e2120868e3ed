import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ENTRY = resolve(ROOT, process.env.HEDGEROW_ENTRY || "dist/main.js");

/** Runs the built command line, and returns what it printed. */
export async function hedgerow(...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(process.execPath, [ENTRY, ...args], {
    cwd: ROOT,
    maxBuffer: 2 ** 26,
  });
  return stdout;
}

/** The built `hedgerow serve`, on a free port and a data folder of its own. */
export class Server {
  url = "";
  firstOwnerLink = "";
  /** How often it has been stopped. Browsers report each broken connection as an error. */
  stops = 0;
  readonly #folder = mkdtempSync(join(tmpdir(), "hedgerow-e2e-"));
  #process?: ChildProcess;

  constructor(private readonly settings: Record<string, string> = {}) {}

  async start(): Promise<void> {
    const first = this.url === "";
    const env = {
      ...process.env,
      PORT: first ? "0" : new URL(this.url).port,
      HEDGEROW_DATA_DIR: join(this.#folder, "data"),
      HEDGEROW_LOG_LEVEL: "error",
      HEDGEROW_PUBLIC_URL: "",
      DATABASE_URL: "",
      ...this.settings,
    };
    // Solving every example would take the suite's CPU. A test makes the one that it needs.
    const args = [ENTRY, "serve", "--host", "127.0.0.1", "--threads", "1", "--no-examples"];
    const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
    this.#process = child;
    let output = "";
    await new Promise<void>((ready, failed) => {
      child.once("exit", (code) => failed(new Error(`The server ended with ${code}:\n${output}`)));
      child.stdout.on("data", (chunk) => {
        output += chunk;
        this.url = /ready at (\S+)\s/.exec(output)?.[1] ?? this.url;
        this.firstOwnerLink ||= /(\S+\/join\S+)\s/.exec(output)?.[1] ?? "";
        if (output.includes("ready at") && this.firstOwnerLink) ready();
      });
    });
  }

  async stop(): Promise<void> {
    const child = this.#process;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    this.stops++;
    child.kill("SIGTERM");
    await once(child, "exit");
  }

  /** On the same port and data, so that open pages can reconnect. */
  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
