import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  Kind,
  type OperationTypeNode,
} from "graphql";
import { HttpError } from "./errors";
import { checkCost } from "./limits/cost";
import { parseLimitedQuery } from "./limits/document";

export interface OperationRequest {
  query: string;
  operationName?: string;
  variables: Record<string, unknown>;
}

export interface Operation extends OperationRequest {
  /** Undefined where the text has a fault, or names no one operation. */
  parsed?: { type: OperationTypeNode; document: DocumentNode };
}

const LONGEST_LOGGED_NAME = 80;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function readOperation(given: unknown): OperationRequest {
  if (isObject(given)) {
    const { query } = given;
    const [operationName, variables] = [given.operationName ?? "", given.variables ?? {}];
    if (
      typeof query === "string" &&
      typeof operationName === "string" &&
      isObject(variables) &&
      isObject(given.extensions ?? {})
    )
      return { query, operationName: operationName || undefined, variables };
  }
  throw new HttpError(400, 'Send one JSON object as application/json: { "query": "…", "variables": { … } }.');
}

/** The gate before every operation, however it comes. It acts before validation, which can be slow. */
export function admitOperation(
  schema: GraphQLSchema,
  request: OperationRequest,
  onNamed: (label: string) => void,
): Operation {
  try {
    const document = parseLimitedQuery(request.query);
    const operation = getOperationAST(document, request.operationName);
    if (!operation) return request;
    const firstField = operation.selectionSet.selections.find((selection) => selection.kind === Kind.FIELD);
    const name = (operation.name ?? firstField?.name)?.value.slice(0, LONGEST_LOGGED_NAME) ?? "";
    onNamed(`${operation.operation} ${name}`.trim());
    checkCost(schema, document, operation, request.variables);
    return { ...request, parsed: { type: operation.operation, document } };
  } catch (error) {
    // Apollo meets the same syntax error, and reports it with its place.
    if (error instanceof GraphQLError) return request;
    throw error;
  }
}
