import type { Storage, StorageLocation, StorageOptions } from "./storage";

/** Opens the database and brings its tables up to date. Only the driver in use is loaded. */
export async function openStorage(location: StorageLocation, options: StorageOptions = {}): Promise<Storage> {
  return "url" in location
    ? (await import("./postgres")).openPostgres(location.url, options)
    : (await import("./embedded")).openEmbedded(location.folder, options);
}
