import { readFileSync } from "node:fs";
import { buildSchema, isIntrospectionType, lexicographicSortSchema, printSchema } from "graphql";
import { expect, it } from "vitest";
import { schema } from "../src/schema";

const print = (built) => printSchema(lexicographicSortSchema(built));

it("is the committed schema (npm run generate)", () => {
  expect(print(buildSchema(readFileSync(new URL("../schema.graphql", import.meta.url), "utf8")))).toBe(
    print(schema),
  );
});

it("describes every type, field, argument and value", () => {
  const undescribed = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const parts = [...Object.values(type.getFields?.() ?? {}), ...(type.getValues?.() ?? [])];
      const all = [type, ...parts, ...parts.flatMap((part) => part.args ?? [])];
      return all.filter(({ description }) => !description).map(({ name }) => `${type.name}: ${name}`);
    });
  expect(undescribed).toEqual([]);
});
