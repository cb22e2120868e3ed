import { randomUUID } from "node:crypto";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { inject } from "vitest";

async function administer(url, statement) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export function freshEmbeddedDatabase() {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-db-"));
  cpSync(inject("embeddedTemplate"), folder, { recursive: true });
  return { location: { folder }, drop: async () => rmSync(folder, { recursive: true, force: true }) };
}

/** An empty database: on the PostgreSQL that TEST_DATABASE_URL names, or else embedded. */
export async function freshDatabase() {
  const server = process.env.TEST_DATABASE_URL;
  if (!server) return freshEmbeddedDatabase();
  const name = `hedgerow_test_${randomUUID().replaceAll("-", "")}`;
  await administer(server, `create database ${name}`);
  const url = Object.assign(new URL(server), { pathname: name }).href;
  return { location: { url }, drop: () => administer(server, `drop database ${name} with (force)`) };
}
