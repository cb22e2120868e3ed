import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { openStorage } from "@hedgerow/db";
import * as schema from "@hedgerow/db/schema";
import { getTableName, sql } from "drizzle-orm";
import { afterAll, describe, expect, it } from "vitest";
import { freshEmbeddedDatabase } from "../../../apps/api/test/databases";
import { dump } from "../../db/src/backup/dump";
import { LEFT_OUT } from "../../db/src/backup/tables";
import { dropTables, LATEST_LEVEL, LEVELS, migrateTo, readLevel } from "../../db/src/migrations";
import { contentsOf, tableNames, temporary, using } from "../../db/test/contents";
import { createLog } from "../src";
import { checkBackup, restore, saveBackup } from "../src/backup";

const log = createLog("error");
const scratch = mkdtempSync(join(tmpdir(), "hedgerow-backups-"));
const original = freshEmbeddedDatabase();
afterAll(async () => {
  await original.drop();
  rmSync(scratch, { recursive: true });
});

const AWKWARD = 'Line\nbreak \u2028 "quoted" \\ 🌳 Ørsted\tNULL';

/** What a careless copy would change: key order, digits, nulls, escapes, and replies before their threads. */
async function addAwkwardRows(db) {
  await db.insert(schema.users).values({ id: "user", name: AWKWARD, email: "awkward@example.org" });
  await db.insert(schema.teams).values({ id: "team", name: "", slug: "team" });
  await db.insert(schema.models).values({ id: "model", teamId: "team", name: "NULL", latestVersion: 1 });
  await db
    .insert(schema.modelVersions)
    .values({ modelId: "model", number: 1, source: `\ufeff${AWKWARD}\r\n`, message: "" });
  const scenario = { id: "scenario", teamId: "team", model: "m", name: "NULL", latestVersion: 1 };
  await db.insert(schema.scenarios).values({ ...scenario, tags: ["a,b", "{}", "NULL", AWKWARD] });
  const parameters = sql`${'{"z": 1.10, "a": [1e-320, null, "\\u0000"],  "z": 2}'}::text::json`;
  await db
    .insert(schema.scenarioVersions)
    .values({ scenarioId: "scenario", number: 1, message: "", parameters });
  const pins = { teamId: "team", scenarioId: "scenario", scenarioVersion: 1, model: "m", engineVersion: 1 };
  await db
    .insert(schema.runs)
    .values({ ...pins, parameters: {}, inputHash: "", status: "CANCELLED", progress: 0.1 + 0.2 });
  const replies = Array.from({ length: 700 }, (_, index) => ({
    id: `comment-${index}`,
    threadId: index < 699 ? "comment-699" : null,
    scenarioId: "scenario",
    body: AWKWARD.repeat(index === 300 ? 40_000 : 20),
  }));
  await db.insert(schema.comments).values(replies);
}

const file = join(scratch, "original.backup");
const expected = await using(original.location, async (db) => {
  await addAwkwardRows(db);
  // The folder is held, so this goes through its socket.
  await saveBackup(original.location, file);
  return contentsOf(db);
});

describe("a backup", () => {
  it("covers every table, or leaves it out on purpose", async () => {
    const handled = [...Object.keys((await checkBackup(file)).rows), ...LEFT_OUT].sort();
    const { foreignKeys: _, ...tables } = expected;
    expect(handled).toEqual(Object.keys(tables).sort());
    expect(handled).toEqual(Object.values(schema).map(getTableName).sort());
  });

  it("restores to an equal copy, there and back, whose counters carry on", async () => {
    const there = await temporary();
    await restore(there, file, log);
    expect(await using(there, contentsOf)).toEqual(expected);

    const [back, second] = [await temporary(freshEmbeddedDatabase), join(scratch, "second.backup")];
    await saveBackup(there, second);
    await restore(back, second, log);
    await using(back, async (db) => {
      expect(await contentsOf(db)).toEqual(expected);
      const [next] = await db
        .insert(schema.comments)
        .values({ scenarioId: "scenario", body: "" })
        .returning();
      expect(next.position).toBe(701);
    });
  });

  it("shows one moment, and lets others write while it is read", async () => {
    const late = join(scratch, "late.backup");
    const backUpSlowly = async (db, storage) => {
      await addAwkwardRows(db);
      const reader = new PassThrough({ highWaterMark: 0 });
      const dumped = storage.session((session) => dump(session, reader));
      await new Promise((resolve) => reader.once("readable", resolve));
      await db.insert(schema.users).values({ name: "Late", email: "late@example.org" });
      await db.delete(schema.comments);
      writeFileSync(late, await buffer(reader));
      await dumped;
    };
    await using(await temporary(), backUpSlowly, openStorage);
    expect((await checkBackup(late)).rows).toMatchObject({ users: 1, comments: 700 });
  });

  it("of the first schema leaves its database as it is, and restores through the migrations", async () => {
    const [location, old] = [await temporary(), join(scratch, "old.backup")];
    await using(location, async (db) => {
      await db.transaction((tx) => dropTables(tx).then(() => migrateTo(tx, LEVELS[0])));
      await db.execute(sql`insert into teams (id, name, slug) values ('team', 'Energy', 'team')`);
    });
    await saveBackup(location, old);
    await using(location, async (db) => {
      expect(await readLevel(db)).toBe(LEVELS[0]);
      await db.execute(sql`delete from teams`);
    });

    await restore(location, old, log);
    await using(location, async (db) => {
      expect(await readLevel(db)).toBe(LATEST_LEVEL);
      expect(Object.keys(await contentsOf(db))).toEqual(Object.keys(expected));
      expect(await db.select().from(schema.teams)).toMatchObject([{ name: "Energy" }]);
    });
  });

  it("of no database makes neither a database nor a file", async () => {
    const before = readdirSync(scratch);
    await expect(saveBackup({ folder: join(scratch, "mistyped") }, file)).rejects.toThrow(
      "There is no database in",
    );
    expect(readdirSync(scratch)).toEqual(before);
    await checkBackup(file);
  });
});

describe("a restore is refused", () => {
  const bytes = readFileSync(file);
  const edited = (from, to) => gzipSync(gunzipSync(bytes).toString().replace(from, to));

  it.each([
    ["cut short", bytes.subarray(0, -20), "damaged or incomplete"],
    ["empty", "", "damaged or incomplete"],
    ["without its checksum", edited(/\{"sha256".*\n$/, ""), "damaged or incomplete"],
    ["altered", edited("awkward@", "another@"), "damaged or incomplete"],
    ["something else", gzipSync('{"model":"m"}\n'), "is not a Hedgerow backup"],
    ["of a newer format", edited('"version":1', '"version":2'), "newer release"],
    ["of a newer schema", edited(`"level":${LATEST_LEVEL}`, `"level":${LATEST_LEVEL + 1}`), "newer release"],
  ])("for a file that is %s, before any database is opened", async (_, content, reason) => {
    const [bad, folder] = [join(scratch, "bad.backup"), join(scratch, "never-made")];
    writeFileSync(bad, content);
    await expect(restore({ folder }, bad, log)).rejects.toThrow(reason);
    expect(existsSync(folder)).toBe(false);
  });

  it("while the database is in use or holds work, which stays untouched", async () => {
    const location = await temporary();
    const work = async (db, storage) => {
      await storage.listen(
        "events",
        () => {},
        () => {},
      );
      await expect(restore(location, file, log)).rejects.toThrow(/is using (this|the embedded) database/);
      await db.insert(schema.users).values({ name: "Owner", email: "owner@example.org" });
      return contentsOf(db);
    };
    const before = await using(location, work, openStorage);
    await expect(restore(location, file, log)).rejects.toThrow("already holds work");
    await using(location, async (db) => {
      expect(await contentsOf(db)).toEqual(before);
      expect(await tableNames(db, "pgboss")).toEqual([]);
    });
  });
});
