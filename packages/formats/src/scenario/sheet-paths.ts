import { isScalar, listIndex, type ParameterSchema } from "@hedgerow/solver";

/** How a sheet that Hedgerow writes begins. */
export const OWN_HEADINGS: string[] = ["parameter", "label", "unit", "base"];

export interface SheetPath {
  /** In the schema's own letter case. */
  steps: string[];
  schema: ParameterSchema;
}

function childrenOf(schema: ParameterSchema, step: string): [string, ParameterSchema][] {
  if (isScalar(schema)) return [];
  if (schema.control === "list") return listIndex(step) === undefined ? [] : [[step, schema.items]];
  const groups = schema.control === "kinds" ? schema.oneOf : [schema];
  return groups
    .flatMap(({ properties }) => Object.entries(properties))
    .filter(([name]) => name.toLowerCase() === step.toLowerCase());
}

/** What a row's path may lead to, whatever the kinds and the lengths of lists in any one column. */
export function describePath(root: ParameterSchema, path: string): SheetPath | undefined {
  let found: SheetPath[] = [{ steps: [], schema: root }];
  for (const step of path.replace(/\[(\d+)\]/g, ".$1").split(".")) {
    found = found.flatMap(({ steps, schema }) =>
      childrenOf(schema, step.trim()).map(([name, child]) => ({ steps: [...steps, name], schema: child })),
    );
  }
  return found[0];
}

export function unitOf(schema: ParameterSchema): string {
  return schema.control === "number" ? schema.unit : "";
}
