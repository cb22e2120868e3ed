import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";
import { expect, it } from "vitest";

const read = (path) => buildSchema(readFileSync(new URL(path, import.meta.url), "utf8"));

it("breaks no client of the released GraphQL schema", () => {
  const changes = findBreakingChanges(
    read("fixtures/released-schema.graphql"),
    read("../apps/api/schema.graphql"),
  );
  expect(changes.map(({ description }) => description)).toEqual([]);
});
