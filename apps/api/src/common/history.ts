import type { Head, Line, Stamp } from "@hedgerow/core/versions";
import { type core, intArg, nonNull } from "nexus";
import type { Context } from "../context";
import { pageArgs } from "./connection";
import { authorField } from "./fields";

// As in fields.ts, fields that several types share are declared untyped.
type AnyObject = core.OutputDefinitionBlock<string>;

/** What every version says of itself. */
export function stampFields(block: unknown): void {
  const t = block as AnyObject;
  t.int("number", { description: "Counted from 1, without gaps." });
  t.string("message", { description: "Why it was saved." });
  authorField(t);
  t.field("createdAt", { type: "DateTime", description: "When it was saved." });
}

/** `latest`, `version` and `versions`, for a type whose source is the head of a line. */
export function historyFields<Owner extends Head, Content extends object, Version extends Content & Stamp>(
  block: unknown,
  type: "ScenarioVersion" | "VariantVersion",
  line: Line<Owner, Content, Version>,
): void {
  const t = block as AnyObject;
  t.field("latest", {
    type,
    description: "Its newest version.",
    resolve: (head: Owner, _: unknown, context: Context) => context.load(line.latest, head),
  });
  t.field("version", {
    type,
    description: "One of its versions.",
    args: { number: nonNull(intArg({ description: "The version's number." })) },
    resolve: (head: Owner, { number }: { number: number }, { core }: Context) =>
      line.read(core, head, number),
  });
  t.field("versions", {
    type: `${type}Connection`,
    description: "Its versions, the newest first.",
    args: pageArgs,
    resolve: ({ id }: Owner, page: object, context: Context) => context.load(line.history, id, page),
  });
}
