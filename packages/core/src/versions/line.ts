import { type Database, type Prepared, placeholders, prepared } from "@hedgerow/db";
import { InputError, type Merge } from "@hedgerow/parameters";
import { and, between, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Caller } from "../access/caller";
import { notFound } from "../errors";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, certain, inOrderOf, one, type Reader, within } from "../rows";
import { cleanMessage } from "../text";

/** The row that a line of versions hangs from: a scenario, a variant or a model. */
export interface Head {
  id: string;
  name: string;
  latestVersion: number;
  archivedAt: Date | null;
}

export interface Stamp {
  number: number;
  message: string;
  authorId: string | null;
}

export interface Save {
  baseVersion: number;
  message?: string | null;
}

/** A save that stored nothing, because someone else saved first. `latestVersion` is the base for the next attempt. */
export type Conflict<Refusal> = Refusal & { latestVersion: number };

/** A transaction that holds the turn of the head, for a caller whose role has been checked. */
export interface Turn {
  tx: Database;
  caller: Caller;
}

interface VersionKey {
  id: string;
  number: number;
}

interface LineRules<Owner, Content, Version> {
  noun: string;
  heads: PgTable & { id: PgColumn };
  versions: PgTable & { number: PgColumn };
  /** The column of `versions` that names the head. */
  owner: keyof Version & string;
  /** Makes stored rows ready for use. Their heads come with them, where they are at hand. */
  open(reader: Reader, rows: never[], heads?: readonly Owner[]): Promise<Version[]>;
  /** Puts a deed in the team's feed, with the version that it made, if it made one. */
  record(turn: Turn, head: Owner, deed: string, version?: Version): Promise<void>;
  /** Prepares for a new version, and gives what the head repeats of it. */
  beforeAppend?(reader: Reader, head: Owner, content: Content): Promise<Partial<Owner>>;
}

/** Immutable versions, numbered without gaps, which each hold a `Content`. */
export class Line<Owner extends Head, Content extends object, Version extends Content & Stamp> {
  private readonly ownerColumn: PgColumn;

  private readonly findRange: Prepared<object[]>;
  private readonly inserts = new Map<string, Prepared<object[]>>();

  constructor(private readonly rules: LineRules<Owner, Content, Version>) {
    this.ownerColumn = Reflect.get(rules.versions, rules.owner) as PgColumn;
    const { id, from, to } = placeholders("id", "from", "to");
    this.findRange = prepared((db) =>
      this.select(db, and(eq(this.ownerColumn, id), between(rules.versions.number, from, to))),
    );
  }

  private select(db: Database, where: SQL | undefined) {
    const { versions } = this.rules;
    return db.select().from(versions).where(where).orderBy(versions.number);
  }

  private async range(reader: Reader, head: Owner, from: number, to: number): Promise<Version[]> {
    const rows = await this.findRange(reader.db, { id: head.id, from, to });
    return this.rules.open(reader, rows as never[], [head]);
  }

  private async find(
    reader: Reader,
    keys: readonly VersionKey[],
    heads?: readonly Owner[],
  ): Promise<Version[]> {
    const { versions, owner, open } = this.rules;
    const [ids, numbers] = [keys.map(({ id }) => id), keys.map(({ number }) => number)];
    const names = keys.map(({ id, number }) => `${id}/${number}`);
    const asked = sql`select * from unnest(${sql.param(ids)}::text[], ${sql.param(numbers)}::integer[])`;
    const rows =
      new Set(names).size === 1
        ? await this.findRange(reader.db, { id: ids[0], from: numbers[0], to: numbers[0] })
        : await this.select(reader.db, sql`(${this.ownerColumn}, ${versions.number}) in (${asked})`);
    const found = await open(reader, rows as never[], heads);
    return inOrderOf(names, found, (version) => `${version[owner]}/${version.number}`);
  }

  readonly byNumber: Batch<VersionKey, Version> = (reader, keys) => this.find(reader, keys);

  readonly latest: Batch<Owner, Version> = (reader, heads) => {
    const keys = heads.map(({ id, latestVersion }) => ({ id, number: latestVersion }));
    return this.find(reader, keys, heads);
  };

  /** The newest first. */
  readonly history: Batch<string, Page<Version>, PageRequest> = async (reader, ids, request) => {
    const list = { table: this.rules.versions, parent: this.rules.owner as never, order: "number" as const };
    const pages = await pagesByParent(reader.db, list, ids, request);
    const opened = await this.rules.open(reader, pages.flatMap(({ nodes }) => nodes) as never[]);
    return pages.map(({ nodes, pageInfo }) => ({ nodes: opened.splice(0, nodes.length), pageInfo }));
  };

  /** The latest, unless a number is given. */
  async read(reader: Reader, head: Owner, number?: number | null): Promise<Version> {
    const wanted = number ?? head.latestVersion;
    const [version] = await this.range(reader, head, wanted, wanted);
    if (!version) throw notFound(`version ${wanted} of this ${this.rules.noun}`);
    return version;
  }

  refuseArchived({ archivedAt, name }: Owner): void {
    if (archivedAt) throw InputError.at(this.rules.owner, `“${name}” is archived. Bring it back first.`);
  }

  private insert({ tx, caller }: Turn, id: string, number: number, content: object): Promise<object[]> {
    const stamp = { [this.rules.owner]: id, number, authorId: caller.userId, createdAt: undefined };
    const { versions } = this.rules;
    const values: Record<string, unknown> = { ...content, ...stamp };
    // Columns that are left out take their defaults, so each set of them has its own statement.
    const given = Object.keys(getTableColumns(versions)).filter((key) => values[key] !== undefined);
    const insert =
      this.inserts.get(given.join()) ??
      prepared((db) =>
        db
          .insert(versions)
          .values(placeholders(...given))
          .returning(),
      );
    this.inserts.set(given.join(), insert);
    return insert(tx, values);
  }

  /** Stores a new head with its version 1. */
  async begin(
    turn: Turn,
    given: Partial<Owner>,
    first: Content & Pick<Save, "message">,
    deed: string,
  ): Promise<Owner> {
    const values = { ...given, latestVersion: 1 };
    const head = (await one(turn.tx.insert(this.rules.heads).values(values).returning())) as unknown as Owner;
    await this.insert(turn, head.id, 1, { ...first, message: cleanMessage(first.message) || "Created" });
    await this.rules.record(turn, head, deed);
    return head;
  }

  /** Changes the head, which by itself makes no version. */
  async update(turn: Turn, head: Owner, given: object, deed: string, made?: Version): Promise<Owner> {
    const { heads, record } = this.rules;
    await record(turn, head, deed, made);
    const values = { ...given, updatedAt: new Date() };
    const updated = turn.tx.update(heads).set(values).where(eq(heads.id, head.id)).returning();
    return (await one(updated)) as unknown as Owner;
  }

  /** The content must have been checked. */
  async append(turn: Turn, head: Owner, content: Content, message: string): Promise<Version> {
    const [reader, number] = [within(turn.caller, turn.tx), head.latestVersion + 1];
    const repeated = await this.rules.beforeAppend?.(reader, head, content);
    const rows = await this.insert(turn, head.id, number, { ...content, message: cleanMessage(message) });
    const version = await one(this.rules.open(reader, rows as never[], [head]));
    const deed = `saved version ${number} of “${repeated?.name ?? head.name}”`;
    await this.update(turn, head, { ...repeated, latestVersion: number }, deed, version);
    return version;
  }

  /** `merge` gets the version that the caller started from, and those that others have saved since. */
  async save<Refusal extends object>(
    turn: Turn,
    head: Owner,
    { baseVersion, message }: Save,
    merge: (base: Version, since: Version[]) => Promise<Merge<Content, Refusal>>,
  ): Promise<Version | Conflict<Refusal>> {
    const { latestVersion } = head;
    if (baseVersion < 1 || baseVersion > latestVersion)
      throw InputError.at(
        "baseVersion",
        `There is no version ${baseVersion}. The latest is ${latestVersion}.`,
      );
    const [base, ...since] = await this.range(within(turn.caller, turn.tx), head, baseVersion, latestVersion);
    const outcome = await merge(certain(base), since);
    if (!("merged" in outcome)) return { ...outcome, latestVersion };
    return this.append(turn, head, outcome.merged, message ?? "");
  }

  /** Saves an earlier version again. `check` throws if that would not do today. */
  async restore(
    turn: Turn,
    head: Owner,
    { number, message }: Pick<Save, "message"> & { number: number },
    check?: (earlier: Version) => unknown,
  ): Promise<Version> {
    const earlier = await this.read(within(turn.caller, turn.tx), head, number);
    await check?.(earlier);
    return this.append(turn, head, earlier, message?.trim() || `Restored version ${number}`);
  }

  async setArchived(turn: Turn, head: Owner, archived: boolean, also?: Partial<Owner>): Promise<Owner> {
    if (archived === (head.archivedAt !== null)) return head;
    const values = { ...also, archivedAt: archived ? new Date() : null };
    return this.update(turn, head, values, `${archived ? "archived" : "brought back"} “${head.name}”`);
  }
}
