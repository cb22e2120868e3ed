import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { freshEmbeddedDatabase } from "../../../apps/api/test/databases";
import { createTidier, keepSpareLog, lackOfRoom, openStorage } from "../src";
import { checkBackup, createDatedBackups } from "../src/backup";
import { settings, users } from "../src/schema";
import { temporary, using } from "./contents";

const { location, drop } = freshEmbeddedDatabase();
const { db, embedded, close } = await openStorage(location);
afterAll(() => close().then(drop));
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const store = (to, key, value) =>
  to.transaction((tx) =>
    tx.insert(settings).values({ key, value }).onConflictDoUpdate({ target: settings.key, set: { value } }),
  );
const bytesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .reduce((sum, path) => sum + fs.statSync(join(folder, path)).size, 0);
/** It does not compress. */
const megabytes = (count) => randomBytes(0.75 * count * 2 ** 20).toString("base64");

it("syncs its log once before it acknowledges a commit, and never for a read", async () => {
  await store(db, "count", "0");
  const sync = vi.spyOn(fs, "fsyncSync");
  const log = join(location.folder, "database/pg_wal");
  const logFiles = fs.readdirSync(log).map((name) => fs.statSync(join(log, name)).ino);
  for (let commits = 1; commits <= 20; commits++) {
    await store(db, "count", String(commits));
    await db.select().from(settings);
    expect(sync).toHaveBeenCalledTimes(commits);
    expect(logFiles).toContain(fs.fstatSync(sync.mock.lastCall[0]).ino);
  }
});

it("levels off while the same rows are rewritten, and writes nothing once that stops", async () => {
  await keepSpareLog(db);
  const tidy = await createTidier(db, new AbortController().signal);
  const value = megabytes(0.05);
  const sizes = [];
  for (let round = 0; round < 10; round++) {
    for (let write = 0; write < 170; write++) await store(db, `row ${write % 5}`, value);
    await tidy(true);
    sizes.push(bytesIn(location.folder));
  }
  // Untidied, the last five rounds would add over 80 MB.
  expect(sizes[9] - sizes[4]).toBeLessThan(2 * 2 ** 20);

  const write = vi.spyOn(fs, "writeSync");
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
  await tidy(true);
  expect(write).not.toHaveBeenCalled();
  await db.delete(settings);
}, 60_000);

it("takes a backup on each day with a change, keeps the newest, and leaves other files alone", async () => {
  const folder = join(location.folder, "backups");
  const backUp = createDatedBackups(db, embedded, { folder, count: 2 });
  const on = (day) => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date(`2031-01-${day}T12:00Z`) });
    return backUp();
  };
  expect(await on(10)).toBeUndefined();
  await db.insert(users).values({ name: "Owner", email: "owner@example.org" });
  expect((await checkBackup(await on(11))).rows.users).toBe(1);
  expect(await on(12)).toBeUndefined();
  for (const name of ["before-upgrade.backup", "hedgerow-2031-01-12.backup.0a1b2c3d.draft"])
    fs.writeFileSync(join(folder, name), "");
  for (const day of [13, 14, 14]) await store(db, "day", String(day)).then(() => on(day));
  expect(fs.readdirSync(folder).sort()).toEqual([
    "before-upgrade.backup",
    "hedgerow-2031-01-13.backup",
    "hedgerow-2031-01-14.backup",
  ]);
});

it("stops a large write that would use up the reserve, and carries on", async () => {
  const withoutRoom = (at) => openStorage(at, { reserveMegabytes: 999_999_999 });
  const write = async (db) => {
    expect(await store(db, "large", megabytes(3)).catch(lackOfRoom)).toContain("disk has no room for this");
    await store(db, "small", "1");
    expect((await db.execute(sql`select key from settings`)).rows).toEqual([{ key: "small" }]);
  };
  await using(await temporary(freshEmbeddedDatabase), write, withoutRoom);
  await expect(withoutRoom({ folder: join(location.folder, "new") })).rejects.toThrow("A new database needs");
});
