// The files that derive from the models' declarations. A test fails when one is out of date.
import { readFileSync } from "node:fs";
import { FUNCTIONS, modelJsonSchema, SECTIONS, type SectionName } from "@hedgerow/language";
import {
  defaultOf,
  describeAllowed,
  type Example,
  isPopulation,
  isScalar,
  joinPath,
  kindOf,
  type Model,
  models,
  type ParameterSchema,
  schemaOf,
} from "@hedgerow/solver";
import { Document, visit } from "yaml";
import { table, withBlock } from "./markdown";

const code = (text: string): string => `\`${text}\``;
const LONGEST_DEFAULT_SHOWN = 60;

function parameterRows(schema: ParameterSchema, path: string, condition = "", inList = false): string[][] {
  const row = (initial: string): string[] => [
    code(path),
    schema.title + (schema.lever ? " (lever)" : ""),
    initial,
    describeAllowed(schema).replace(/^an? (number )?/, ""),
    schema.description + condition,
  ];
  // It is the same in every model, and has a page of its own.
  if (isPopulation(schema)) return [];
  const shown = JSON.stringify(defaultOf(schema));
  if (isScalar(schema)) return [row(inList ? "" : code(shown))];
  if (schema.control === "list") {
    const initial = shown.length > LONGEST_DEFAULT_SHOWN ? `${schema.default.length} items` : code(shown);
    return [row(initial), ...parameterRows(schema.items, joinPath(path, "N"), condition, true)];
  }
  if (schema.control === "kinds") {
    return schema.oneOf.flatMap((branch, index) => {
      const [kind = [], ...rest] = Object.entries(branch.properties).flatMap(([name, child]) =>
        parameterRows(
          child,
          joinPath(path, name),
          name === "kind" ? "" : ` With kind ${code(kindOf(branch))}.`,
        ),
      );
      return index === 0 ? [kind, ...rest] : rest;
    });
  }
  const children = Object.entries(schema.properties).flatMap(([name, child]) =>
    parameterRows(child, joinPath(path, name), condition, inList),
  );
  return schema.nullLabel ? [row(code("null")), ...children] : children;
}

function modelPage(model: Model, page: string): string {
  const parameters = table(
    ["Path", "Parameter", "Default", "Allowed", "Meaning"],
    parameterRows(schemaOf(model), ""),
  );
  const metrics = table(
    ["Key", "Metric", "Unit", "Meaning"],
    Object.entries(model.metrics).map(([key, { label, unit, help }]) => [code(key), label, unit, help]),
  );
  return withBlock(withBlock(page, "parameters", parameters), "metrics", metrics);
}

function exampleFile(model: Model, { name, description, parameters, variants }: Example): string {
  const document = new Document(
    { model: model.id, name, description, parameters, variants },
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Map(_, node) {
      node.flow = node.has("path");
    },
  });
  return document.toString({ lineWidth: 100 });
}

function keyTable(section: SectionName): string {
  const rows = Object.entries(SECTIONS[section].keys).map(([key, { required, help }]) => [
    code(key) + (required ? " (needed)" : ""),
    help,
  ]);
  return table(["Key", "Meaning"], rows);
}

function languagePage(page: string): string {
  const functions = Object.values(FUNCTIONS).map(({ usage, help }) => [code(usage), help]);
  return (["model", "parameter", "state", "move"] as const).reduce(
    (filled, section) => withBlock(filled, section, keyTable(section)),
    withBlock(page, "functions", table(["Function", "Gives"], functions)),
  );
}

/** By path from the root of the checkout, which must be the working folder. */
export function derivedFiles(): Map<string, string> {
  const files = new Map(
    models.flatMap((model): [string, string][] => {
      const page = `docs/models/${model.id}.md`;
      return [
        [page, modelPage(model, readFileSync(page, "utf8"))],
        ...model.examples.map((example): [string, string] => [
          `examples/${example.slug}.yaml`,
          exampleFile(model, example),
        ]),
      ];
    }),
  );
  files.set("docs/language.md", languagePage(readFileSync("docs/language.md", "utf8")));
  files.set("schema/model.schema.json", `${JSON.stringify(modelJsonSchema(), null, 2)}\n`);
  return files;
}
