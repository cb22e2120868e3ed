import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { describe, expect, it, onTestFinished } from "vitest";
import { freePort } from "../../../scripts/postgres.mjs";
import { isConnectionLoss, openStorage } from "../src";
import { lockFolder } from "../src/embedded/folder-lock";
import { LATEST_LEVEL } from "../src/migrations";
import { contentsOf, temporary, using } from "./contents";

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-folder-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it("refuses a database that is newer than the program, untouched", async () => {
  const location = await temporary();
  const upgrade = async (db) => {
    await db.execute(sql`alter table teams add column motto text default 'Later'`);
    await db.execute(sql`insert into teams (id, name, slug) values ('t', 'Energy', 't')`);
    await db.execute(
      sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('', ${LATEST_LEVEL + 1})`,
    );
    return contentsOf(db);
  };
  const before = await using(location, upgrade, openStorage);
  await expect(openStorage(location)).rejects.toThrow("written by a newer release of Hedgerow");
  expect(await using(location, contentsOf)).toEqual(before);
});

describe("an embedded folder", () => {
  it("of another PGlite is refused with the way to upgrade", async () => {
    const folder = emptyFolder();
    writeFileSync(join(folder, "pglite-version"), "0.2\n");
    await expect(openStorage({ folder })).rejects.toThrow(
      /belongs to PGlite 0\.2.*hedgerow backup.*hedgerow restore/,
    );
    expect(readdirSync(folder).sort()).toEqual(["lock", "pglite-version"]);
  });

  it("has one holder at most, however long its path, and is free once released", async () => {
    const folder = join(emptyFolder(), "deep".repeat(40));
    const tries = await Promise.allSettled([1, 2, 3, 4].map(() => lockFolder(folder)));
    const winners = tries.filter(({ status }) => status === "fulfilled");
    expect(winners.length).toBeLessThanOrEqual(1);
    await winners[0]?.value.release();

    const lock = await lockFolder(folder);
    await expect(lockFolder(folder)).rejects.toThrow("Stop that server first");
    await lock.release();
  });
});

describe("PostgreSQL", () => {
  it("that cannot be reached is named without its password", async () => {
    await expect(openStorage({ url: "127.0.0.1/hedgerow" })).rejects.toThrow(
      "must have the form postgres://",
    );
    const port = await freePort();
    await expect(
      openStorage({ url: `postgres://user:secret@127.0.0.1:${port}/hedgerow` }),
    ).rejects.toMatchObject({
      message: `Cannot connect to the database that DATABASE_URL names: connect ECONNREFUSED 127.0.0.1:${port}.`,
    });
  });

  it.runIf(process.env.TEST_DATABASE_URL)(
    "may drop more connections at BEGIN than the pool holds",
    async () => {
      const location = await temporary();
      // BEGIN fails here for its own reason, and takes the same way out as when the connection is gone.
      await using(location, async (db) => {
        for (let round = 0; round < 12; round++) {
          await expect(db.transaction(async () => {}, { isolationLevel: "unknown" })).rejects.toThrow();
        }
        const hangUp = sql`select pg_terminate_backend(pg_backend_pid())`;
        expect(await db.transaction((tx) => tx.execute(hangUp)).catch(isConnectionLoss)).toBe(true);
        expect(await db.execute(sql`select 1 / 0`).catch(isConnectionLoss)).toBe(false);
        expect((await db.execute(sql`select 1 as one`)).rows).toEqual([{ one: 1 }]);
      });
    },
  );
});
