import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { connect } from "../apps/api/test/client";

const COMMAND = process.env.HEDGEROW_ENTRY ?? join(import.meta.dirname, "../dist/main.js");

export type Client = ReturnType<typeof connect> & { teamId: string };

/** The built command on one database, in processes of its own. */
export class Installation {
  readonly owner = { email: "owner@example.org", password: crypto.randomUUID() };
  private readonly children: ChildProcess[] = [];
  private readonly env: NodeJS.ProcessEnv;

  constructor(database: { DATABASE_URL: string } | { HEDGEROW_DATA_DIR: string }) {
    this.env = { ...process.env, DATABASE_URL: "", PORT: "0", HEDGEROW_LOG_LEVEL: "error", ...database };
  }

  /** Gives the line on which the process says that it is ready. */
  async start(...args: string[]): Promise<string> {
    const child = spawn(process.execPath, [COMMAND, ...args], {
      env: this.env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.children.push(child);
    const ended = once(child, "exit").then(() => Promise.reject(new Error(`hedgerow ${args[0]} ended.`)));
    return String((await Promise.race([once(child.stdout, "data"), ended]))[0]);
  }

  /** Of the process that was started last. */
  get lastPid(): number {
    return this.children.at(-1)!.pid!;
  }

  /** Makes a user and starts a server. */
  async serve(...flags: string[]): Promise<Client> {
    const admin = (...args: string[]): string =>
      execFileSync(process.execPath, [COMMAND, "admin", ...args, "--email", this.owner.email], {
        env: this.env,
        encoding: "utf8",
      });
    admin("create-user", "--password", this.owner.password, "--team", "Benchmarks");
    const token = admin("create-token").trim();
    const client = connect(/http\S+/.exec(await this.start("serve", "--no-examples", ...flags))![0], token);
    return { ...client, teamId: (await client.ask("{ viewer { teams { id } } }")).teams[0].id };
  }

  async stop(): Promise<void> {
    await Promise.all(this.children.map((child) => child.kill() && once(child, "exit")));
  }
}
