import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, realpath, rm, symlink } from "node:fs/promises";
import { connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StorageError } from "../storage";
import { createDesk, type Desk, REQUEST } from "./folder-desk";

/**
 * Two PGlites on one folder lose data silently. The lock is a listening socket: the operating system
 * ends it with its process, so no crash leaves a stale lock, and no slow process loses a live one.
 * The folder's owner can also ask it for a backup.
 */
export interface FolderLock extends Omit<Desk, "receive"> {
  release(): Promise<void>;
}

type Release = FolderLock["release"];

function inUse(folder: string): StorageError {
  return new StorageError(
    `Another Hedgerow process is using the embedded database in ${folder}. Stop that server first. ` +
      "To run several processes at once, set DATABASE_URL to a PostgreSQL database.",
  );
}

async function listen(path: string, desk: Desk): Promise<Server> {
  const server = createServer(desk.receive).unref();
  await once(server.listen(path), "listening");
  return server;
}

/** Gives nothing if no process listens there any more. */
async function reach(path: string): Promise<Socket | undefined> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return socket;
  } catch (error) {
    if (["ECONNREFUSED", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

const isListening = (path: string): Promise<boolean> =>
  reach(path).then(
    (socket) => socket?.destroy() !== undefined,
    () => true,
  );

function pipeOf(folder: string): string {
  return `\\\\.\\pipe\\hedgerow-${createHash("sha256").update(folder.toLowerCase()).digest("hex")}`;
}

/** A socket's path may have about 100 bytes, so their folder is reached through a short link. */
async function withShortcut<Value>(sockets: string, task: (path: string) => Promise<Value>): Promise<Value> {
  const shortcuts = await mkdtemp(join(tmpdir(), "hr-"));
  try {
    await symlink(sockets, join(shortcuts, "l"));
    return await task(join(shortcuts, "l"));
  } finally {
    await rm(shortcuts, { recursive: true, force: true });
  }
}

async function lockByPipe(folder: string, desk: Desk): Promise<Release> {
  const server = await listen(pipeOf(folder), desk).catch(() => Promise.reject(inUse(folder)));
  return async () => void server.close();
}

async function lockBySocket(folder: string, desk: Desk): Promise<Release> {
  const sockets = join(folder, "lock");
  await mkdir(sockets, { recursive: true });
  // Whoever reaches a socket can read the whole database through it.
  await chmod(sockets, 0o700);
  return withShortcut(sockets, async (shortcut) => {
    // Each contender listens first and looks for others second, so two can never both win.
    const own = randomBytes(6).toString("hex");
    const server = await listen(join(shortcut, own), desk);
    const release = async (): Promise<void> => {
      server.close();
      await rm(join(sockets, own), { force: true });
    };
    for (const other of (await readdir(sockets)).filter((name) => name !== own)) {
      if (await isListening(join(shortcut, other))) {
        await release();
        throw inUse(folder);
      }
      await rm(join(sockets, other), { force: true });
    }
    return release;
  });
}

export async function lockFolder(folder: string): Promise<FolderLock> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const desk = createDesk();
  const release = await (process.platform === "win32" ? lockByPipe : lockBySocket)(
    await realpath(folder),
    desk,
  );
  return {
    ...desk,
    async release() {
      await desk.stopAnswering();
      await release();
    },
  };
}

async function reachHolder(folder: string): Promise<Socket | undefined> {
  if (process.platform === "win32") return reach(pipeOf(folder));
  const sockets = join(folder, "lock");
  if (!existsSync(sockets)) return undefined;
  return withShortcut(sockets, async (shortcut) => {
    for (const name of await readdir(sockets)) {
      const socket = await reach(join(shortcut, name));
      if (socket) return socket;
    }
    return undefined;
  });
}

/** The answer of the process that holds the folder, if one does. */
export async function askHolder(folder: string): Promise<Socket | undefined> {
  const socket = await reachHolder(await realpath(folder));
  socket?.write(REQUEST);
  return socket;
}
