import { CancelledError } from "@hedgerow/core/models";
import { limitLinkGuesses } from "@hedgerow/core/rates";
import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isIntrospectionType,
  isLeafType,
  isObjectType,
} from "graphql";
import type { RequestContext } from "../request";
import { bulkOf } from "./cost";
import { weightOf } from "./weights";

type Resolver = GraphQLFieldResolver<unknown, RequestContext>;

/** About the cost of one item of a list, before its own lists. */
const COST_AN_ITEM = 5;
/** Lighter fields load in batches, so they must start together. */
const DEAR_WEIGHT = 500;

function meterResult(
  value: unknown,
  isLeaf: boolean,
  { meter }: RequestContext,
  info: GraphQLResolveInfo,
): unknown {
  if (isLeaf) meter.spend(bulkOf(value), info);
  else if (Array.isArray(value)) return meter.book(value.length * COST_AN_ITEM)?.then(() => value) ?? value;
  return value;
}

function metered(resolve: Resolver, weight: number, isLeaf: boolean): Resolver {
  const run: Resolver = (source, args, context, info) => {
    context.meter.spend(weight, info);
    const value = resolve(source, args, context, info);
    return value instanceof Promise
      ? value.then((settled) => meterResult(settled, isLeaf, context, info))
      : meterResult(value, isLeaf, context, info);
  };
  if (weight === 1) return run;
  if (weight >= DEAR_WEIGHT) {
    return (source, args, context, info) =>
      context.meter.inLine(() => {
        if (context.signal.aborted && info.operation.operation === "query") throw new CancelledError();
        return run(source, args, context, info);
      });
  }
  return async (source, args, context, info) => {
    await context.meter.book(weight);
    return run(source, args, context, info);
  };
}

/** Invitations and briefs are opened by an argument, or a field of the input, called `token`. */
function opensLink({ args }: GraphQLField<unknown, unknown>): boolean {
  return args.some(({ name, type }) => {
    const named = getNamedType(type);
    return name === "token" || (isInputObjectType(named) && "token" in named.getFields());
  });
}

function guessLimited(resolve: Resolver): Resolver {
  return (source, args, context, info) =>
    limitLinkGuesses(context.core, context.address, () => resolve(source, args, context, info));
}

/** Puts every resolver under the limits that only show while an operation runs. Changes the schema in place. */
export function limitResolvers(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const resolve: Resolver = field.resolve ?? defaultFieldResolver;
      field.resolve = metered(
        opensLink(field) ? guessLimited(resolve) : resolve,
        weightOf(type.name, field.name),
        isLeafType(getNamedType(field.type)),
      );
    }
  }
  return schema;
}
