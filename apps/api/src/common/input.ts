import type { Json, ParameterChange } from "@hedgerow/core/models";
import { arg, type core, idArg, intArg, nonNull } from "nexus";

/** The one `input` argument that a mutation takes. */
export function inputArgs(type: core.GetGen<"inputNames">): core.ArgsRecord {
  return { input: nonNull(arg({ type, description: "What to do." })) };
}

export function idArgs(thing: string): core.ArgsRecord {
  return { id: nonNull(idArg({ description: `The id of the ${thing}.` })) };
}

export const diffArgs = {
  from: nonNull(intArg({ description: "The version that gives `before`." })),
  to: intArg({ description: "The version that gives `after`. The latest, unless given." }),
};

/** GraphQL leaves out what was not given, where core takes an empty list and a null value. */
export function changesOf(given: { path: string; value?: Json }[] | null | undefined): ParameterChange[] {
  return (given ?? []).map(({ path, value }) => ({ path, value: value ?? null }));
}

/** The items whose key is asked for, or all of them. */
export function withKeys<Item extends { key: string }>(
  items: Item[],
  keys: string[] | null | undefined,
): Item[] {
  return keys ? items.filter(({ key }) => keys.includes(key)) : items;
}
