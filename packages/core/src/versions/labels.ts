import type { Database } from "@hedgerow/db";
import { activities, users } from "@hedgerow/db/schema";
import { type Clash, InputError } from "@hedgerow/parameters";
import { and, desc, eq, like, or, type SQL } from "drizzle-orm";
import { cleanDescription, cleanName } from "../text";

/** Two people gave one name, description or note different words. The API puts `conflicts` in the error's extensions. */
class LabelConflict extends InputError {
  constructor(readonly conflicts: Clash[]) {
    super(
      conflicts.map(({ path, label, theirsText }) => {
        const deed = theirsText === "" ? "removed it" : `changed it to “${theirsText.slice(0, 200)}”`;
        return { path, message: `${label}: someone else has ${deed} since you began. Nothing was saved.` };
      }),
    );
  }
}

const LABELS = { name: "Name", description: "Description", text: "Note" };

type Texts<Key extends string> = Partial<Record<Key, string | null>>;

/**
 * `yours` are the cleaned texts, `theirs` those stored now, and `base` those that the caller began from.
 * A text without a base is simply set.
 */
export function mergeTexts<Key extends keyof typeof LABELS>(
  yours: Record<Key, string>,
  theirs: Record<NoInfer<Key>, string>,
  base: Texts<NoInfer<Key>> | null | undefined,
): Record<Key, string> {
  const merged = { ...yours };
  const conflicts: Clash[] = [];
  for (const path of Object.keys(yours) as Key[]) {
    const [baseText, theirsText, yoursText] = [
      base?.[path]?.trim() ?? theirs[path],
      theirs[path],
      yours[path],
    ];
    if (yoursText === baseText) merged[path] = theirsText;
    else if (theirsText !== baseText && theirsText !== yoursText) {
      const values = { base: baseText, theirs: theirsText, yours: yoursText };
      conflicts.push({ path, label: LABELS[path], unit: "", ...values, baseText, theirsText, yoursText });
    }
  }
  if (conflicts.length > 0) throw new LabelConflict(conflicts);
  return merged;
}

/** Tags never clash: what you added is added, and what you removed is removed. */
export function mergeTags(yours: string[], theirs: string[], base: string[] | undefined): string[] {
  if (!base) return yours;
  const kept = theirs.filter((tag) => yours.includes(tag) || !base.includes(tag));
  return [...new Set([...kept, ...yours.filter((tag) => !base.includes(tag))])];
}

export type Labels = Texts<"name" | "description">;

/** The name and description after an edit, with the deed for the feed. What the edit leaves out stays. */
export function relabel(
  stored: Record<keyof Labels, string>,
  edit: Labels & { base?: Labels | null },
): [labels: Record<keyof Labels, string>, deed: string] {
  const name = cleanName(edit.name ?? stored.name);
  const description = cleanDescription(edit.description ?? stored.description);
  const labels = mergeTexts({ name, description }, stored, edit.base);
  const renamed = labels.name !== stored.name;
  return [
    labels,
    renamed ? `renamed “${stored.name}” to “${labels.name}”` : `edited the details of “${stored.name}”`,
  ];
}

/**
 * Does a merge, and names on each clash the author of the feed's last entry that `deeds` finds.
 * Labels have no versions, so only the feed knows whose words they are.
 */
export async function namingAuthor<Merged>(
  tx: Database,
  deeds: SQL | undefined,
  merge: () => Merged,
): Promise<Merged> {
  try {
    return merge();
  } catch (error) {
    if (!(error instanceof LabelConflict)) throw error;
    const [theirsBy = null] = await tx
      .select({ id: users.id, name: users.name })
      .from(activities)
      .innerJoin(users, eq(users.id, activities.authorId))
      .where(deeds)
      .orderBy(desc(activities.position))
      .limit(1);
    throw new LabelConflict(error.conflicts.map((clash) => ({ ...clash, theirsBy })));
  }
}

/** `relabel` for a scenario, or for its variant `variantId`. A clash says whose edit came last. */
export function relabelWithin(
  tx: Database,
  { scenarioId, variantId }: { scenarioId: string; variantId?: string },
  ...edit: Parameters<typeof relabel>
): Promise<ReturnType<typeof relabel>> {
  const deeds = and(
    eq(activities.scenarioId, scenarioId),
    variantId ? eq(activities.subjectId, variantId) : eq(activities.kind, "SCENARIO"),
    or(like(activities.summary, "renamed %"), like(activities.summary, "edited the details %")),
  );
  return namingAuthor(tx, deeds, () => relabel(...edit));
}
