import type { Request, RequestHandler } from "express";
import { GraphQLError, type GraphQLSchema, getOperationAST, Kind } from "graphql";
import { HttpError } from "./errors";
import { checkCost } from "./limits/cost";
import { parseLimitedQuery } from "./limits/document";
import { parseLimitedJson } from "./limits/json";
import { noteInLog } from "./request-log";

export interface OperationRequest {
  query: string;
  operationName?: string;
  variables: Record<string, unknown>;
}

const LONGEST_LOGGED_NAME = 80;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function fromAddress({ originalUrl }: Request): unknown {
  const { query, operationName, variables } = Object.fromEntries(
    new URL(originalUrl, "http://host").searchParams,
  );
  return { query, operationName, variables: variables ? parseLimitedJson(variables) : undefined };
}

export function readOperation(request: Request): OperationRequest {
  const given: unknown = request.method === "POST" ? request.body : fromAddress(request);
  if (isObject(given)) {
    const { query } = given;
    const [operationName, variables] = [given.operationName || undefined, given.variables ?? {}];
    const isNamed = operationName === undefined || typeof operationName === "string";
    if (typeof query === "string" && isNamed && isObject(variables))
      return { query, operationName, variables };
  }
  throw new HttpError(400, 'Send one JSON object as application/json: { "query": "…", "variables": { … } }.');
}

/** The gate before queries, mutations and subscriptions alike. It acts before validation, which can be slow. */
export function admitOperation(schema: GraphQLSchema): RequestHandler {
  return (request, response, next) => {
    const { query, operationName, variables } = readOperation(request);
    try {
      const document = parseLimitedQuery(query);
      const operation = getOperationAST(document, operationName);
      if (operation) {
        const firstField = operation.selectionSet.selections.find(
          (selection) => selection.kind === Kind.FIELD,
        );
        const name = (operation.name ?? firstField?.name)?.value.slice(0, LONGEST_LOGGED_NAME) ?? "";
        noteInLog(response, { operation: `${operation.operation} ${name}`.trim() });
        checkCost(schema, document, operation, variables);
      }
    } catch (error) {
      // Whoever takes the operation meets the same syntax error, and reports it with its place.
      if (!(error instanceof GraphQLError)) throw error;
    }
    next();
  };
}
