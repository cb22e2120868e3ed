import { hasPopulation } from "@hedgerow/parameters";
import {
  childParameters,
  formatParameter,
  isScalar,
  type Json,
  type JsonObject,
  type Model,
  type Parameter,
  rootParameter,
  schemaOf,
} from "@hedgerow/solver";

/** Whose value an input has. "assumed" is a default that is not the paper's, and "text" one of a written model. */
export type Origin = "paper" | "assumed" | "example" | "template" | "text" | "own";

export interface Assumption {
  path: string;
  label: string;
  /** The heading that it stands under. */
  group: string;
  help: string;
  unit: string;
  value: Json;
  text: string;
  lever: boolean;
  advanced: boolean;
  /** Absent for levers and technical settings. */
  origin?: Origin;
}

/** A longer list, such as a given price tree, reads as its length. Its `value` still holds all of it. */
const LONGEST_LIST = 60;

/** A list of numbers takes one line, and so does a group that is switched off. */
function readsAsOne({ schema, value }: Parameter): boolean {
  if (isScalar(schema) || value === null) return true;
  if (schema.control !== "list" || !Array.isArray(value)) return false;
  return (
    schema.format !== undefined || isScalar(schema.items) || value.length === 0 || value.length > LONGEST_LIST
  );
}

function textOf({ schema, value, scope }: Parameter): string {
  if (schema.control === "list" && schema.format) return formatParameter(schema, value, scope);
  if (schema.control !== "list" || !Array.isArray(value) || value.length === 0 || value.length > LONGEST_LIST)
    return formatParameter(schema, value);
  return value.map((item) => formatParameter(schema.items, item)).join(", ");
}

function assumptionsIn(parameter: Parameter, group: string, inAdvanced: boolean): Assumption[] {
  const { path, label, unit, schema, value = null } = parameter;
  const advanced = inAdvanced || (schema.advanced ?? false);
  if (!readsAsOne(parameter))
    return childParameters(parameter).flatMap((child) => assumptionsIn(child, group, advanced));
  const marks = { lever: schema.lever ?? false, advanced };
  return [{ path, label, group, help: schema.description, unit, value, text: textOf(parameter), ...marks }];
}

/** Every parameter as people read it, in the model's order. */
export function listAssumptions(model: Model, parameters: JsonObject): Assumption[] {
  const tops = childParameters(rootParameter(schemaOf(model), parameters));
  return tops
    .filter(({ path }) => path !== "population" || hasPopulation(parameters))
    .flatMap((top) => assumptionsIn(top, readsAsOne(top) ? "General" : top.label, false));
}
