import { open, readdir } from "node:fs/promises";
import { join } from "node:path";

/** Windows cannot open a folder, and need not sync one. */
export const SYNCS_FOLDERS: boolean = process.platform !== "win32";

export async function syncFolder(path: string): Promise<void> {
  if (!SYNCS_FOLDERS) return;
  const handle = await open(path, "r");
  await handle.sync().finally(() => handle.close());
}

/** For a folder that was written without syncs. Several at once, which the system then joins into one. */
export async function syncTree(root: string): Promise<void> {
  const entries = await readdir(root, { recursive: true, withFileTypes: true });
  const syncRest = async (): Promise<void> => {
    for (let entry = entries.pop(); entry; entry = entries.pop()) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isDirectory()) await syncFolder(path);
      else await open(path, "r+").then((handle) => handle.sync().finally(() => handle.close()));
    }
  };
  await Promise.all(Array.from({ length: 16 }, syncRest));
  await syncFolder(root);
}
