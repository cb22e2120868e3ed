import Ajv from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { modelJsonSchema } from "../src";
import { templates } from "../src/templates";
import { edited, SOUND } from "./text";

const validate = new Ajv({ allowUnionTypes: true }).compile(modelJsonSchema());

it.each([{ slug: "a text with every key", text: SOUND }, ...templates])("accepts $slug", ({ text }) => {
  validate(parse(text));
  expect(validate.errors).toBeNull();
});

it.each([
  ["years: 10", "yeras: 10"],
  ["drift: 0", "mean: 0"],
  ["from: waiting", "from: { state: waiting }"],
  ["max: 1", "max: high"],
])("refuses %j as %j", (before, after) => {
  expect(validate(parse(edited(before, after)))).toBe(false);
});
