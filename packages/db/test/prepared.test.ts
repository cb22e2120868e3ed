import { eq, sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { openStorage, placeholders, prepared } from "../src";
import { teams } from "../src/schema";
import { temporary, using } from "./contents";

const insert = prepared((db) =>
  db
    .insert(teams)
    .values(placeholders("id", "name", "slug"))
    .returning(),
);
const find = prepared((db) =>
  db
    .select()
    .from(teams)
    .where(eq(teams.id, sql.placeholder("id"))),
);
const team = (id) => ({ id, name: `Ős "${id}" '); --`, slug: id });

it("a prepared statement answers as a plain one does, through failures, rollbacks and a renewed plan", async () => {
  const check = async (db) => {
    const [made] = await insert(db, team("a"));
    const plain = await db.select().from(teams);
    expect(plain).toEqual([made]);
    expect(made).toMatchObject(team("a"));

    await expect(insert(db, team("a"))).rejects.toMatchObject({ cause: { code: "23505" } });
    const failing = db.transaction(async (tx) => {
      await insert(tx, team("b"));
      expect(await find(tx, { id: "b" })).toHaveLength(1);
      await insert(tx, team("a"));
    });
    // Sent while the transaction is open, it must neither see nor join it.
    const [, beside] = await Promise.all([expect(failing).rejects.toThrow(), find(db, { id: "b" })]);
    expect(beside).toEqual([]);
    expect(await db.select().from(teams)).toEqual(plain);

    for (let use = 0; use < 510; use++) expect(await find(db, { id: "a" })).toEqual(plain);
  };
  await using(await temporary(), check, openStorage);
});
