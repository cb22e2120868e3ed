import type { UserCaller } from "@hedgerow/core/access";
import { type Study, startStudy } from "@hedgerow/core/studies";
import type { core } from "nexus";
import { changesOf } from "../common/input";

export const AS_VARIANT =
  "Pass them to `createVariant`, with the study's scenario version, to keep it as a variant.";

/** The fields that every kind of study starts from. */
export function studyInputFields<Name extends string>(
  block: core.InputDefinitionBlock<Name>,
  { overVariant = true } = {},
): void {
  const t = block as core.InputDefinitionBlock<string>;
  t.nonNull.id("scenarioId", { description: "The scenario." });
  if (overVariant) t.id("variantId", { description: "One of its variants. The baseline, unless given." });
  t.int("scenarioVersion", { description: "The latest, unless given." });
  if (overVariant) t.int("variantVersion", { description: "The latest, unless given." });
  t.string("name", { description: "Its name. One is made from what it varies, unless given." });
  t.string("description", { description: "What it is for." });
  t.list.nonNull.field("changes", {
    type: "ParameterChange",
    description: "Applied first, for every point.",
  });
}

export function startFromInput(
  caller: UserCaller,
  kind: Study["kind"],
  input: { scenarioId: string; changes?: Parameters<typeof changesOf>[0] },
): Promise<Study> {
  return startStudy(caller, kind, { ...input, changes: changesOf(input.changes) });
}
