import { models, modelVersions } from "@hedgerow/db/schema";
import {
  diffLines,
  formatExact,
  InputError,
  type Issue,
  type LineChange,
  mergeLines,
} from "@hedgerow/parameters";
import { compileModel } from "@hedgerow/solver";
import { and, desc, eq, isNull } from "drizzle-orm";
import { authoriseTeam, type Caller } from "../access/caller";
import { MOST_CHARACTERS_A_TEXT, MOST_LINES_A_TEXT, MOST_TIME_A_CHECK } from "../limits";
import { type Reader, within } from "../rows";
import { refuseUnstorable } from "../text";
import type { Conflict, Save, Turn } from "../versions/line";
import { type ModelVersion, modelLine, modelOfVersion, type PinnedModel, type TeamModel } from "./line";
import { changeModel, getTeamModel } from "./lookup";

/** Checks a text in a solver's thread, so that a slow one holds nobody up. Call it outside any transaction. */
export async function findIssues({ core }: Caller, source: string, signal?: AbortSignal): Promise<Issue[]> {
  if (source.length > MOST_CHARACTERS_A_TEXT || source.split("\n").length > MOST_LINES_A_TEXT) {
    const most = `${formatExact(MOST_CHARACTERS_A_TEXT)} characters and ${formatExact(MOST_LINES_A_TEXT)} lines`;
    const message = `A team's model may have at most ${most}. Shorten its series, examples or comments.`;
    return [{ path: "source", message, line: 1, column: 1 }];
  }
  return core.interactivePool.check(source, { signal, timeLimitSeconds: MOST_TIME_A_CHECK });
}

export async function requireSound(caller: Caller, source: string): Promise<void> {
  const issues = await findIssues(caller, source);
  if (issues.length > 0) throw new InputError(issues);
  refuseUnstorable(source, { path: "source", label: "The text" });
}

/** The text must have been checked, and the caller be allowed to edit the team. */
export async function insertModel(
  turn: Turn,
  input: { teamId: string; source: string; message?: string | null },
): Promise<PinnedModel> {
  const { teamId, source, message } = input;
  const { title: name } = compileModel(source);
  const head = await modelLine.begin(
    turn,
    { teamId, name },
    { source, message },
    `created the model “${name}”`,
  );
  return modelOfVersion(await modelLine.read(within(turn.caller, turn.tx), head));
}

export async function createModel(
  caller: Caller,
  input: { teamId: string; source: string; message?: string | null },
): Promise<PinnedModel> {
  authoriseTeam(caller, input.teamId, "edit");
  await requireSound(caller, input.source);
  return caller.core.db.transaction((tx) => insertModel({ tx, caller }, input));
}

/** Makes a model usable in a team, as a fork or a file brings it. A text that the team has already is not stored again. */
export async function adoptModel(
  turn: Turn,
  teamId: string,
  model: PinnedModel,
  message: string,
): Promise<PinnedModel> {
  const source = model.written?.text;
  if (source === undefined) return model;
  const [known] = await turn.tx
    .select({ version: modelVersions })
    .from(modelVersions)
    .innerJoin(models, eq(models.id, modelVersions.modelId))
    .where(and(eq(models.teamId, teamId), isNull(models.archivedAt), eq(modelVersions.source, source)))
    .orderBy(desc(eq(models.id, model.id)), models.position, desc(modelVersions.number))
    .limit(1);
  return known ? modelOfVersion(known.version) : insertModel(turn, { teamId, source, message });
}

interface Texts extends Record<"base" | "theirs" | "yours" | "merged", string> {
  /** Why the merged text does not check, where no lines clash. */
  issues: Issue[];
}

export type SourceConflict = Conflict<Texts>;

export async function saveModel(
  caller: Caller,
  input: Save & { modelId: string; source: string },
): Promise<ModelVersion | SourceConflict> {
  const { modelId, source: yours } = input;
  await getTeamModel(caller, modelId, "edit");
  await requireSound(caller, yours);
  const checked = new Map<string, Issue[]>([[yours, []]]);
  // No transaction waits for a thread: a merged text is checked outside, and the save is then tried again.
  for (;;) {
    const saved = await changeModel(caller, modelId, (turn, model) =>
      modelLine.save<{ unchecked: string } | { texts: Texts }>(
        turn,
        model,
        input,
        async ({ source: base }, since) => {
          const theirs = since.at(-1)?.source ?? base;
          const { text, clashes } =
            theirs === base ? { text: yours, clashes: false } : mergeLines({ base, theirs, yours });
          const issues = clashes ? [] : checked.get(text);
          if (!issues) return { unchecked: text };
          return clashes || issues.length > 0
            ? { texts: { base, theirs, yours, merged: text, issues } }
            : { merged: { source: text } };
        },
      ),
    );
    if ("texts" in saved) return { ...saved.texts, latestVersion: saved.latestVersion };
    if (!("unchecked" in saved)) return saved;
    checked.set(saved.unchecked, await findIssues(caller, saved.unchecked));
  }
}

export function restoreModelVersion(
  caller: Caller,
  input: { modelId: string; number: number; message?: string | null },
): Promise<ModelVersion> {
  return changeModel(caller, input.modelId, (turn, model) => modelLine.restore(turn, model, input));
}

/** Its scenarios go on as before. */
export async function setModelArchived(caller: Caller, id: string, archived: boolean): Promise<PinnedModel> {
  const model = await changeModel(caller, id, (turn, head) => modelLine.setArchived(turn, head, archived), {
    evenIfArchived: true,
  });
  return modelOfVersion(await modelLine.read(caller.core, model));
}

export async function diffModelVersions(
  reader: Reader,
  model: TeamModel,
  from: number,
  to?: number | null,
): Promise<LineChange[]> {
  return diffLines(
    (await modelLine.read(reader, model, from)).source,
    (await modelLine.read(reader, model, to)).source,
  );
}
