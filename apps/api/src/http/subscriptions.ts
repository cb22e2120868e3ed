import type { Core } from "@hedgerow/core";
import { LimitError } from "@hedgerow/core/models";
import {
  type DocumentNode,
  type ExecutionResult,
  type FormattedExecutionResult,
  type GraphQLSchema,
  subscribe,
  validate,
} from "graphql";
import { formatGraphQLError, withoutRepeats } from "./errors";
import { Meter } from "./limits/meter";
import type { OperationRequest } from "./operation";
import { RequestContext, type Visitor } from "./request";

/** A client that leaves this much unread is cut off, and catches up when it reconnects. */
export const MOST_UNREAD_BYTES: number = 32 * 2 ** 20;
/** Proxies close a connection that is silent for long. */
export const PING_MS = 12_000;

/** Read it to its end, even once `signal` has aborted: by then the subscription has tidied up after itself. */
export type Watch = (
  operation: OperationRequest & { document: DocumentNode },
  visitor: Visitor,
  signal: AbortSignal,
  log: Core["log"],
) => AsyncGenerator<FormattedExecutionResult>;

/** Counts what each user has open on this server. It gives what counts one as closed again. */
export function createTally(limit: string, most: number): (userId: string | undefined) => () => void {
  const openByUser = new Map<string, number>();
  return (userId) => {
    if (userId === undefined) return () => {};
    const open = openByUser.get(userId) ?? 0;
    if (open >= most) throw new LimitError(limit, `${most} are open. Close some first.`);
    openByUser.set(userId, open + 1);
    return () => {
      const left = (openByUser.get(userId) ?? 1) - 1;
      if (left === 0) openByUser.delete(userId);
      else openByUser.set(userId, left);
    };
  };
}

function format({ data, errors }: ExecutionResult, log: Core["log"]): FormattedExecutionResult {
  if (!errors) return { data };
  return {
    data,
    errors: withoutRepeats(errors.map((error) => formatGraphQLError(error.toJSON(), error, log))),
  };
}

/** Subscriptions, however they come. */
export function createWatch(core: Core, schema: GraphQLSchema): Watch {
  const count = createTally("a user's open subscriptions", core.limits.subscriptions);
  return async function* watch({ document, operationName, variables }, visitor, signal, log) {
    const uncount = count(visitor.user?.userId);
    try {
      const contextValue = new RequestContext(core, visitor, signal);
      const errors = validate(schema, document);
      const started =
        errors.length > 0
          ? { errors }
          : await subscribe({ schema, document, operationName, variableValues: variables, contextValue });
      for await (const result of Symbol.asyncIterator in started ? started : [started]) {
        contextValue.meter = new Meter();
        yield format(result, log);
      }
    } finally {
      uncount();
    }
  };
}
