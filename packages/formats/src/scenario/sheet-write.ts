import {
  changesBetween,
  findParameter,
  hasPopulation,
  InputError,
  isObject,
  isWithin,
  type Json,
  joinPath,
  type ParameterChange,
  resolveParameters,
  schemaOf,
  withoutPopulation,
} from "@hedgerow/solver";
import type { Value } from "../table/write";
import type { ScenarioFile, ScenarioVariant } from "./scenario";
import { nameInSheet } from "./sheet-model";
import { describePath, OWN_HEADINGS, unitOf } from "./sheet-paths";

/** A longer list, such as a tree, or a list of a population takes a row an item rather than a row a value. */
const LONGEST_LIST_SPELLED_OUT = 50;

type Entry = [path: string, value: Value];

function flatten(path: string, value: Json): Entry[] {
  if (Array.isArray(value)) {
    const items = value.flatMap((item, index): Entry[] =>
      (value.length > LONGEST_LIST_SPELLED_OUT || isWithin(path, "population")) && isObject(item)
        ? [[joinPath(path, index), JSON.stringify(item)]]
        : flatten(joinPath(path, index), item),
    );
    return [[path, `${value.length} ${value.length === 1 ? "item" : "items"}`], ...items];
  }
  if (!isObject(value)) return [[path, value ?? "none"]];
  const parts = Object.entries(value).flatMap(([name, part]) => flatten(joinPath(path, name), part));
  return parts.length > 0 ? parts : [[path, "{}"]];
}

const isWhole = ({ value }: ParameterChange): boolean => typeof value === "object";

/** A column has no order, so changes that build on one another give way to their net effect. */
function independentChanges(
  { model, parameters }: ScenarioFile,
  { changes }: ScenarioVariant,
): ParameterChange[] {
  const scopeOf = ({ path }: ParameterChange): string => path.replace(/\.kind$/, "");
  const scopes = changes.filter((change) => isWhole(change) || change.path.endsWith(".kind"));
  if (
    !scopes.some((scope) => changes.some((other) => other !== scope && isWithin(other.path, scopeOf(scope))))
  )
    return changes;
  try {
    const net = changesBetween(schemaOf(model), parameters, resolveParameters(model, parameters, changes));
    // A change to the value that the scenario has anyway still holds when the scenario moves.
    const pinned = changes.filter(
      ({ path }) =>
        ![...scopes.map(scopeOf), ...net.map((change) => change.path)].some((scope) => isWithin(path, scope)),
    );
    return [...net, ...pinned];
  } catch (error) {
    // A variant that no longer validates is still worth keeping.
    if (error instanceof InputError) return changes;
    throw error;
  }
}

/** Every path of every column, each new one after the last of its own group. */
function mergePaths(columns: Map<string, Value>[]): string[] {
  const groups = new Map<string, Set<string>>();
  for (const path of columns.flatMap((column) => [...column.keys()])) {
    const [group = ""] = path.split(".");
    groups.set(group, (groups.get(group) ?? new Set<string>()).add(path));
  }
  return [...groups.values()].flatMap((paths) => [...paths]);
}

/** A row a parameter, a column for the scenario and one for each variant. */
export function scenarioToSheet(scenario: ScenarioFile): Value[][] {
  const { model, name, description, parameters, variants } = scenario;
  const schema = schemaOf(model, parameters);
  const columns = [
    new Map(flatten("", hasPopulation(parameters) ? parameters : withoutPopulation(parameters))),
    ...variants.map(
      (variant) =>
        new Map(independentChanges(scenario, variant).flatMap(({ path, value }) => flatten(path, value))),
    ),
  ];
  const blanks = variants.map(() => null);
  const rows = mergePaths(columns).map((path) => {
    const described = describePath(schema, path)?.schema;
    const label = findParameter(schema, parameters, path)?.label ?? described?.title ?? "";
    return [
      path,
      label,
      described ? unitOf(described) : "",
      ...columns.map((column) => column.get(path) ?? null),
    ];
  });
  return [
    [...OWN_HEADINGS, ...variants.map((variant) => variant.name)],
    ["model", "Model", "", nameInSheet(model), ...blanks],
    ["name", "Name", "", name ?? null, ...variants.map((variant) => variant.name)],
    [
      "description",
      "Description",
      "",
      description ?? null,
      ...variants.map((variant) => variant.description),
    ],
    ...rows,
  ];
}
