import { DEFAULT_PAGE } from "@hedgerow/core";
import {
  type DocumentNode,
  type FieldNode,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isCompositeType,
  isInputObjectType,
  isListType,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from "graphql";
import { fragmentsOf } from "./document";
import { refuseOver } from "./sizes";
import { expectedLength, weightOf } from "./weights";

type Values = Record<string, unknown>;

const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef];
const VALUES_A_UNIT = 10;
const CHARACTERS_A_VALUE = 20;

function countValues(value: unknown): number {
  if (typeof value === "string") return 1 + value.length / CHARACTERS_A_VALUE;
  if (typeof value !== "object" || value === null) return 1;
  let count = 1;
  for (const part of Array.isArray(value) ? value : Object.values(value)) count += countValues(part);
  return count;
}

/** What a text, a list of numbers or a JSON value costs for its size. */
export function bulkOf(value: unknown): number {
  return Math.floor(countValues(value) / VALUES_A_UNIT);
}

function checkChanges(type: GraphQLInputType, value: unknown): void {
  const named = getNamedType(type);
  if (!isInputObjectType(named) || typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) {
    for (const field of Object.values(named.getFields()))
      checkChanges(field.type, (value as Values)[field.name]);
  } else if (named.name === "ParameterChange") refuseOver("the changes in an input", value.length);
  else for (const item of value) checkChanges(named, item);
}

function withDefaults({ variableDefinitions = [] }: OperationDefinitionNode, given: Values): Values {
  return Object.fromEntries(
    variableDefinitions.map(({ variable: { name }, defaultValue }) => [
      name.value,
      Object.hasOwn(given, name.value)
        ? given[name.value]
        : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

/**
 * Refuses an operation that would cost too much if every page were full, or that holds too many changes.
 * The document must have passed `parseLimitedQuery`. It need not be valid: what is unknown costs 1.
 */
export function checkCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Values,
): void {
  const fragments = fragmentsOf(document);
  const variables = withDefaults(operation, given);
  const entered = new Set<SelectionSetNode>();
  let cost = 0;

  function addField(node: FieldNode, parent: GraphQLNamedType, times: number, pageSize?: number): void {
    const name = node.name.value;
    const fields = isCompositeType(parent) && !isUnionType(parent) ? parent.getFields() : {};
    const field = META_FIELDS.find((meta) => meta.name === name) ?? fields[name];
    cost += times * weightOf(parent.name, name);
    let first: number | undefined;
    for (const argument of field?.args ?? []) {
      const written = node.arguments?.find((candidate) => candidate.name.value === argument.name);
      const value = (written && valueFromASTUntyped(written.value, variables)) ?? argument.defaultValue;
      checkChanges(argument.type, value);
      // One large variable can be handed to many fields.
      cost += times * bulkOf(value);
      if (argument.name === "first") first = typeof value === "number" ? Math.max(value, 0) : DEFAULT_PAGE;
    }
    refuseOver("the cost of a query", cost);
    if (!field || !node.selectionSet) return;
    const type = getNamedType(field.type);
    if (!isListType(getNullableType(field.type))) add(node.selectionSet, type, times, first);
    else add(node.selectionSet, type, times * (first ?? pageSize ?? expectedLength(parent.name, name)));
  }

  function add(set: SelectionSetNode, type: GraphQLNamedType, times: number, pageSize?: number): void {
    if (entered.has(set)) return;
    entered.add(set);
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) {
        addField(selection, type, times, pageSize);
        continue;
      }
      const fragment =
        selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
      const narrowed = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value);
      if (fragment) add(fragment.selectionSet, narrowed ?? type, times, pageSize);
    }
    entered.delete(set);
  }

  const root = schema.getRootType(operation.operation);
  if (root) add(operation.selectionSet, root, 1);
}
