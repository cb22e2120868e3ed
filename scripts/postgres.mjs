// A throwaway PostgreSQL cluster on loopback, for tests.
// `node scripts/postgres.mjs COMMAND…` runs a command with TEST_DATABASE_URL set to one.
import { execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  const [newest] = existsSync(DEBIAN_VERSIONS)
    ? readdirSync(DEBIAN_VERSIONS)
        .sort((a, b) => b - a)
        .map((version) => join(DEBIAN_VERSIONS, version, "bin", name))
        .filter(existsSync)
    : [];
  return newest ?? name;
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  return { uid: id("-u"), gid: id("-g") };
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startCluster() {
  const user = unprivileged();
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-postgres-"));
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: "C" } };
  const password = randomBytes(16).toString("hex");
  const port = await freePort();
  let server;

  async function start() {
    const settings = [`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", "fsync=off"];
    server = spawn(program("postgres"), ["-D", "data", ...settings.flatMap((setting) => ["-c", setting])], {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    let log = "";
    await new Promise((resolve, reject) => {
      server.once("exit", () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
      server.stderr.on("data", (chunk) => {
        log = (log + chunk).slice(-20_000);
        if (log.includes("ready to accept connections")) resolve();
      });
    });
  }

  /** SIGINT is PostgreSQL's fast shutdown. SIGQUIT ends it as a crash would, so that it must recover. */
  async function stop(signal = "SIGINT") {
    if (server?.kill(signal)) await once(server, "exit");
  }

  async function remove() {
    await stop("SIGQUIT");
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    writeFileSync(join(folder, "password"), password);
    if (user.uid) chownSync(folder, user.uid, user.gid);
    const init = "-D data -U hedgerow --pwfile password -A scram-sha-256 -E UTF8 --no-sync".split(" ");
    await promisify(execFile)(program("initdb"), init, options);
    await start();
  } catch (error) {
    await remove();
    throw error;
  }
  return { url: `postgres://hedgerow:${password}@127.0.0.1:${port}/postgres`, start, stop, remove };
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [command, ...args] = process.argv.slice(2);
  let child;
  let stopped = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      stopped = true;
      child?.kill(signal);
    });
  }
  const cluster = await startCluster();
  try {
    process.exitCode = 1;
    if (!stopped) {
      child = spawn(command, args, {
        stdio: "inherit",
        env: { ...process.env, TEST_DATABASE_URL: cluster.url },
      });
      process.exitCode = (await once(child, "exit"))[0] ?? 1;
    }
  } finally {
    await cluster.remove();
  }
}
