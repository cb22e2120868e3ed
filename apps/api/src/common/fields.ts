import { usersById } from "@hedgerow/core/accounts";
import { scenariosById } from "@hedgerow/core/scenarios";
import type { core } from "nexus";
import type { Context } from "../context";

// Nexus types a field by its owner's name, so fields that many types share are declared untyped.
type AnyObject = Pick<core.OutputDefinitionBlock<string>, "field" | "nonNull" | "nullable">;

/** `author`, from the source's `authorId`. */
export function authorField(
  block: unknown,
  description = "Who made it. Null where Hedgerow did, as with the examples.",
): void {
  (block as AnyObject).nullable.field("author", {
    type: "User",
    description,
    resolve: ({ authorId }: { authorId?: string | null }, _: unknown, context: Context) =>
      context.loadOptional(usersById, authorId),
  });
}

/** `scenario`, from the source's `scenarioId`. */
export function scenarioField(block: unknown, presence: "nonNull" | "nullable" = "nonNull"): void {
  (block as AnyObject)[presence].field("scenario", {
    type: "Scenario",
    description: "The scenario that it belongs to.",
    resolve: ({ scenarioId }: { scenarioId?: string | null }, _: unknown, context: Context) =>
      context.loadOptional(scenariosById, scenarioId),
  });
}
