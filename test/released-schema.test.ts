import { readdirSync, readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";
import { expect, it } from "vitest";

const read = (path) => buildSchema(readFileSync(new URL(path, import.meta.url), "utf8"));

const released = readdirSync(new URL("fixtures", import.meta.url)).filter((name) =>
  name.endsWith(".graphql"),
);

it.each(released)("breaks no client of the GraphQL schema in %s", (name) => {
  const changes = findBreakingChanges(read(`fixtures/${name}`), read("../apps/api/schema.graphql"));
  expect(changes.map(({ description }) => description)).toEqual([]);
});
