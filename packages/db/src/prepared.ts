import { type Placeholder, sql } from "drizzle-orm";
import { PgDatabase, PgDialect, type PgSession } from "drizzle-orm/pg-core";
import type { Database } from "./storage";

type Recipe = Parameters<PgSession["prepareQuery"]>;

interface Preparable<Result> {
  prepare(name: string): { execute(values?: Record<string, unknown>): Promise<Result> };
}

/** Takes a value for each `sql.placeholder`. It runs on a connection or in a transaction alike. */
export type Prepared<Result> = (db: Database, values: Record<string, unknown>) => Promise<Result>;

const namesByText = new Map<string, string>();
let statements = 0;

/** Drizzle hands PGlite a statement's text without its name. */
export const nameOfPrepared = (text: string): string | undefined => namesByText.get(text);

/** For the values of an insert. */
export function placeholders<Name extends string>(...names: Name[]): Record<Name, Placeholder> {
  return Object.fromEntries(names.map((name) => [name, sql.placeholder(name)])) as never;
}

/** Drizzle ties what it prepares to one connection. This keeps what it would have handed to that. */
const recorder = new PgDatabase(
  new PgDialect({ casing: "snake_case" }),
  { prepareQuery: (...recipe: Recipe) => ({ recipe, setToken: itself }) } as unknown as PgSession,
  undefined,
) as Database;

function itself(this: unknown): unknown {
  return this;
}

/**
 * A statement whose SQL is built once, and which each connection parses once. Both take longer than to find a row by
 * its key. Keep it to such lookups, since the database may also keep one plan for all values.
 * A column's `$defaultFn` is called only once, so give that column a placeholder.
 * A null for a JSON column's placeholder is stored as JSON's null, and not as SQL's.
 */
export function prepared<Result>(build: (db: Database) => Preparable<Result>): Prepared<Result> {
  let built: { recipe: Recipe; joinsNotNullableMap?: object } | undefined;
  return (db, values) => {
    if (!built) {
      const name = `hedgerow_${++statements}`;
      built = build(recorder).prepare(name) as unknown as { recipe: Recipe };
      namesByText.set(built.recipe[0].sql, name);
    }
    const { recipe, joinsNotNullableMap } = built;
    const query = Object.assign(db._.session.prepareQuery(...recipe), { joinsNotNullableMap });
    return query.execute(values) as Promise<Result>;
  };
}
