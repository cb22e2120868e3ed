import { diffParameters, type Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { summariseDifferences } from "@/kit/parameters/differences";
import { useDrafts } from "@/kit/session/use-draft";
import { href } from "@/kit/ui/address";
import { Notice } from "@/kit/ui/feedback";
import { Link } from "@/kit/ui/link";
import { useScenario, variantHref } from "../scenario";
import type { VariantDraft } from "./variant-draft";

/** Tells of edits that are still only in this browser, wherever saved numbers could be taken for them. */
export function UnsavedEdits({ consequence }: { consequence: string }): ReactNode {
  const { scenario, schema, canEdit } = useScenario();
  const { id } = scenario;
  const edits = [
    ...useDrafts<{ start: Json; values: Json }>(`scenario:${id}`).map(({ draft }) => ({
      name: "The baseline",
      editor: href("/scenario/edit/", { id }),
      differences: diffParameters(schema, draft.start, draft.values),
      reworded: false,
    })),
    ...useDrafts<VariantDraft>(`variant:${id}:`).map(({ rest, draft: { start, ...draft } }) => ({
      name: rest === "new" ? "A new variant" : `“${start.name}”`,
      editor: variantHref(id, rest === "new" ? undefined : rest),
      differences: diffParameters(schema, start.values, draft.values),
      reworded: draft.name !== start.name || draft.description !== start.description,
    })),
  ].filter(({ differences, reworded }) => differences.length > 0 || reworded);
  if (!canEdit || edits.length === 0) return null;
  return (
    <Notice tone="warning">
      <strong>You have unsaved edits.</strong> {consequence}
      <ul>
        {edits.map(({ name, editor, differences }) => (
          <li key={editor}>
            <Link href={editor}>{name}</Link>:{" "}
            {differences.length > 0 ? summariseDifferences(differences) : "its name or description"}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
