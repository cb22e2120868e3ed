import { existsSync } from "node:fs";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { dependencies } from "../../package.json";
import { StorageError } from "../storage";

/** PGlite may change its files with every minor version. */
const FORMAT = dependencies["@electric-sql/pglite"].split(".", 2).join(".");

export const clusterPath = (folder: string): string => join(folder, "database");

/** Marks a new folder as this PGlite's, and refuses another's before anything in it is opened. */
export async function claimFormat(folder: string): Promise<void> {
  const stamp = join(folder, "pglite-version");
  if (!existsSync(stamp)) {
    await writeFile(`${stamp}.draft`, `${FORMAT}\n`, { flush: true });
    return rename(`${stamp}.draft`, stamp);
  }
  const found = (await readFile(stamp, "utf8")).trim();
  if (found === FORMAT) return;
  throw new StorageError(
    `The embedded database in ${folder} belongs to PGlite ${found}, and this release of Hedgerow has PGlite ${FORMAT}. ` +
      "It has been left untouched. Run `hedgerow backup FILE` with the release that made it, " +
      "then `hedgerow restore FILE` with this one, with HEDGEROW_DATA_DIR set to a new folder.",
  );
}
