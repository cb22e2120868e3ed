import {
  applyKnownChanges,
  changesBetween,
  isSameJson,
  type Json,
  type ParameterChange,
  type ParameterSchema,
  valueAt,
} from "@hedgerow/parameters";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { createVariant } from "../create-variant";
import { type Conflict, ConflictFields } from "./conflict";
import { withNewParameters } from "./kept-values";
import type { SaveLabels } from "./use-label-save";

export const VariantQuery = graphql(`
  query VariantToEdit($id: ID!) {
    variant(id: $id) {
      id name description archivedAt parameters
      issues { message }
      changes { path value }
      latest { number author { name } }
      scenario { id latest { number parameters } }
    }
  }
`);

const Update = graphql(`
  mutation UpdateVariant($input: UpdateVariantInput!) { updateVariant(input: $input) { id } }
`);
const Save = graphql(
  `
    mutation SaveVariant($input: SaveVariantInput!) {
      saveVariant(input: $input) { __typename ... on VariantVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

export type Variant = ResultOf<typeof VariantQuery>["variant"];

export interface VariantDraft {
  /** The variant's version that the edits began from. 0 for a new variant. */
  baseVersion: number;
  /** The scenario's version that they began from, and its parameters. */
  scenarioVersion: number;
  baseline: Json;
  /** The variant as it was then. */
  start: { values: Json; changes: ParameterChange[]; name: string; description: string; fits: boolean };
  values: Json;
  name: string;
  description: string;
  message: string;
  /** True once the name or the description has followed the values, and false once the user has refused that. */
  followed?: boolean;
}

export function upToDate(schema: ParameterSchema, draft: VariantDraft): VariantDraft {
  const whole = (values: Json): Json => withNewParameters(schema, values);
  const start = { ...draft.start, values: whole(draft.start.values) };
  return { ...draft, start, baseline: whole(draft.baseline), values: whole(draft.values) };
}

export function draftOf(
  schema: ParameterSchema,
  latest: { number: number; parameters: Json },
  variant?: Variant,
): VariantDraft {
  const { number, parameters: baseline } = variant?.scenario.latest ?? latest;
  const { name = "", description = "", changes = [] } = variant ?? {};
  // A variant that no longer fits has no parameters, so it opens with whatever of it still applies.
  const values = variant?.parameters ?? applyKnownChanges(schema, baseline, changes);
  const start = { values, changes, name, description, fits: !variant?.issues.length };
  return {
    baseVersion: variant?.latest.number ?? 0,
    scenarioVersion: number,
    baseline,
    start,
    values,
    name,
    description,
    message: "",
  };
}

/** What differs from the baseline, and any value that the variant pins although the baseline has come to equal it. */
function changesOf(schema: ParameterSchema, { baseline, values, start }: VariantDraft): ParameterChange[] {
  const pinned = start.changes.filter(({ path, value }) =>
    [baseline, values].every((side) => isSameJson(valueAt(side, path), value)),
  );
  return [...changesBetween(schema, baseline, values), ...pinned];
}

/** Returns the variant's id and what to tell the user, or else what clashed. */
export async function saveVariantDraft(
  schema: ParameterSchema,
  scenarioId: string,
  variantId: string | undefined,
  draft: VariantDraft,
  saveLabels: SaveLabels,
): Promise<{ id: string; report: string } | Conflict> {
  const { baseVersion, scenarioVersion, name, description, message, start } = draft;
  const version = { scenarioVersion, message, changes: changesOf(schema, draft) };
  if (!variantId) {
    const id = await createVariant({ scenarioId, name, description, ...version });
    return { id, report: `Added “${name}”.` };
  }
  // Labels first: setting them again on a second attempt does no harm, but a second version would.
  if (name !== start.name || description !== start.description) {
    const edit = { yours: { name, description }, base: { name: start.name, description: start.description } };
    await saveLabels(edit, (yours, base) => mutate(Update, { input: { variantId, ...yours, base } }));
  }
  if (start.fits && isSameJson(start.values, draft.values))
    return { id: variantId, report: "Saved the variant." };
  const { saveVariant: answer } = await mutate(Save, { input: { variantId, baseVersion, ...version } });
  if (answer.__typename === "EditConflict") return answer;
  const merged = answer.number > baseVersion + 1 ? ", merged with what was saved meanwhile" : "";
  return { id: variantId, report: `Saved version ${answer.number} of the variant${merged}.` };
}
