import { childParameters, type Parameter, targetedLevers } from "./paths";
import { isPopulation, isScalar, type ParameterSchema, type ScalarSchema } from "./schema";

/** A longer list is data, such as a tree's nodes, and not a place to look for levers. */
const LONGEST_LIST_SEARCHED = 24;

/** The children that are in force: an optional group that is off has none. */
export function activeChildren(parameter: Parameter): Parameter[] {
  return parameter.value === null ? [] : childParameters(parameter);
}

function search(parameter: Parameter, wanted: (schema: ParameterSchema) => boolean): Parameter[] {
  if (wanted(parameter.schema)) return [parameter];
  if (isPopulation(parameter.schema)) return targetedLevers(parameter);
  if (Array.isArray(parameter.value) && parameter.value.length > LONGEST_LIST_SEARCHED) return [];
  return activeChildren(parameter).flatMap((child) => search(child, wanted));
}

/** Every lever in force, wherever it lies. */
export function leversOf(root: Parameter): Parameter[] {
  return search(root, (schema) => schema.lever === true);
}

/** Every single value in force outside long lists, in the schema's order. */
export function scalarsOf(root: Parameter): Parameter<ScalarSchema>[] {
  return search(root, isScalar) as Parameter<ScalarSchema>[];
}
