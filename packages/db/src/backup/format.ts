// A backup is gzipped JSON, one entry a line. docs/backups.md describes it.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { LEVELS } from "../migrations";
import { StorageError } from "../storage";

export const FORMAT = "hedgerow-backup";
export const FORMAT_VERSION = 1;

export interface Header {
  format: typeof FORMAT;
  version: number;
  /** The last migration of the database that it was taken from. */
  level: number;
  createdAt: string;
}

/** Begins a table. Its rows follow. */
export interface TableEntry {
  table: string;
  columns: string[];
}

/** Each value as PostgreSQL writes it, which it reads back exactly. */
export type Row = (string | null)[];

export interface PendingJob {
  queue: string;
  data: object;
  priority: number;
}

export type Entry = Header | TableEntry | Row | PendingJob;

/** Closes the entries with the checksum of their lines. */
export async function* toLines(batches: AsyncIterable<Entry[]>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  for await (const entries of batches) {
    const lines = entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");
    hash.update(lines);
    yield lines;
  }
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

// readline would also split at U+2028, which JSON leaves unescaped.
async function* readLines(file: string): AsyncGenerator<string> {
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding("utf8");
  let begun = "";
  for await (const chunk of text as AsyncIterable<string>) {
    const [first = "", ...more] = chunk.split("\n");
    begun += first;
    for (const next of more) {
      yield begun;
      begun = next;
    }
  }
  if (begun) yield begun;
}

function checkHeader(file: string, header: Partial<Header> | null): void {
  if (header?.format !== FORMAT) throw new StorageError(`${file} is not a Hedgerow backup.`);
  if (header.version === FORMAT_VERSION && LEVELS.includes(header.level ?? 0)) return;
  throw new StorageError(
    `${file} was written by a newer release of Hedgerow. Upgrade Hedgerow to restore it.`,
  );
}

/** Throws, at the latest after the last entry, unless the file is whole and this release can read it. */
export async function* readEntries(file: string): AsyncGenerator<Entry> {
  const damaged = new StorageError(`${file} is damaged or incomplete, or is not a Hedgerow backup.`);
  const hash = createHash("sha256");
  let lines = 0;
  let checksum: string | undefined;
  try {
    for await (const line of readLines(file)) {
      const entry = JSON.parse(line);
      if (lines++ === 0) checkHeader(file, entry);
      if (checksum || typeof entry !== "object" || entry === null) throw damaged;
      if ("sha256" in entry) {
        checksum = entry.sha256;
      } else {
        hash.update(`${line}\n`);
        yield entry;
      }
    }
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall) throw new StorageError(`Cannot read ${file} (${code}).`);
    throw error instanceof StorageError ? error : damaged;
  }
  if (checksum !== hash.digest("hex")) throw damaged;
}

export interface BackupSummary {
  createdAt: Date;
  /** By table. */
  rows: Record<string, number>;
  pendingJobs: number;
}

/** Reads a backup to its end, which proves it whole. */
export async function checkBackup(file: string): Promise<BackupSummary> {
  const summary: BackupSummary = { createdAt: new Date(), rows: {}, pendingJobs: 0 };
  let table = "";
  for await (const entry of readEntries(file)) {
    if (Array.isArray(entry)) summary.rows[table] = (summary.rows[table] ?? 0) + 1;
    else if ("table" in entry) [table, summary.rows[entry.table]] = [entry.table, 0];
    else if ("queue" in entry) summary.pendingJobs++;
    else summary.createdAt = new Date(entry.createdAt);
  }
  return summary;
}
