import { LATEST_LEVEL, migrateTo } from "./migrations";
import type { Storage, StorageLocation, StorageOptions } from "./storage";

/** Opens the database as it is. Only the driver in use is loaded. */
export async function connectStorage(
  location: StorageLocation,
  options: StorageOptions = {},
): Promise<Storage> {
  return "url" in location
    ? (await import("./postgres")).openPostgres(location.url, options)
    : (await import("./embedded/open")).openEmbedded(location.folder, options);
}

/** Opens the database and brings its tables up to date. */
export async function openStorage(location: StorageLocation, options: StorageOptions = {}): Promise<Storage> {
  const storage = await connectStorage(location, options);
  try {
    await storage.db.transaction((tx) => migrateTo(tx, LATEST_LEVEL));
    return storage;
  } catch (error) {
    await storage.close();
    throw error;
  }
}
