import type { JsonObject } from "@hedgerow/parameters";
import { PROCESSES, SECTIONS, type SectionName, type Shape } from "./vocabulary";

function shapeSchema(shape: Shape): JsonObject {
  switch (shape.is) {
    case "formula":
      return {
        ...shape.range,
        type: [
          "string",
          ...(shape.gives === "flag" ? [] : ["number"]),
          ...(shape.gives === "number" ? [] : ["boolean"]),
        ],
      };
    case "text":
    case "name":
      // YAML reads a name such as 2030 as a number.
      return { type: ["string", "number"] };
    case "flag":
      return { type: "boolean" };
    case "number":
      return { type: "number" };
    case "data":
      return {};
    case "word":
      return { enum: [...shape.words] };
    case "list":
      return { type: ["array", "null"], items: shapeSchema(shape.of) };
    case "names":
      return { type: ["object", "null"], additionalProperties: shapeSchema(shape.of) };
    case "section":
      return { $ref: `#/definitions/${shape.name}` };
    case "either":
      return { anyOf: shape.of.map(shapeSchema) };
  }
}

function sectionSchema(name: SectionName): JsonObject {
  const keys = Object.entries(SECTIONS[name].keys);
  const required = keys.filter(([, key]) => key.required).map(([key]) => key);
  const properties = keys.map(([key, { shape, help }]) => {
    // Which process it is decides the other keys.
    const isTag = shape.is === "word" && shape.words === PROCESSES;
    return [key, { description: help, ...(isTag ? { const: name } : shapeSchema(shape)) }];
  });
  return {
    ...(required.length > 0 ? { type: "object", required } : { type: ["object", "null"] }),
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

/** The keys of a model's text, for editors. Formulas and names are beyond it: `checkText` has the last word. */
export function modelJsonSchema(): JsonObject {
  const inner = (Object.keys(SECTIONS) as SectionName[]).filter((name) => name !== "model");
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A Hedgerow model",
    ...sectionSchema("model"),
    definitions: Object.fromEntries(inner.map((name) => [name, sectionSchema(name)])),
  };
}
