import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdir, mkdtemp, readdir, realpath, rm, symlink } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StorageError } from "./storage";

/**
 * Two PGlites on one folder lose data silently. The lock is a listening socket: the operating system
 * ends it with its process, so no crash leaves a stale lock, and no slow process loses a live one.
 */
export interface FolderLock {
  release(): Promise<void>;
}

function inUse(folder: string): StorageError {
  return new StorageError(
    `Another Hedgerow process is using the embedded database in ${folder}. Stop that server first. ` +
      "To run several processes at once, set DATABASE_URL to a PostgreSQL database.",
  );
}

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(path), "listening");
  return server;
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    return !["ECONNREFUSED", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "");
  } finally {
    socket.destroy();
  }
}

async function lockByPipe(folder: string): Promise<FolderLock> {
  const name = createHash("sha256").update(folder.toLowerCase()).digest("hex");
  const server = await listen(`\\\\.\\pipe\\hedgerow-${name}`).catch(() => Promise.reject(inUse(folder)));
  return { release: async () => void server.close() };
}

async function lockBySocket(folder: string): Promise<FolderLock> {
  const sockets = join(folder, "lock");
  await mkdir(sockets, { recursive: true });
  // A socket's path may have about 100 bytes, so the folder is reached through a short link.
  const shortcuts = await mkdtemp(join(tmpdir(), "hr-"));
  const shortcut = join(shortcuts, "l");
  await symlink(sockets, shortcut);
  try {
    // Each contender listens first and looks for others second, so two can never both win.
    const own = randomBytes(6).toString("hex");
    const server = await listen(join(shortcut, own));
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
    return { release };
  } finally {
    await rm(shortcuts, { recursive: true, force: true });
  }
}

export async function lockFolder(folder: string): Promise<FolderLock> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  return (process.platform === "win32" ? lockByPipe : lockBySocket)(await realpath(folder));
}
