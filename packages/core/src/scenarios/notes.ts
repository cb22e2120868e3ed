import type { Database } from "@hedgerow/db";
import { activities, parameterNotes } from "@hedgerow/db/schema";
import {
  explainUnknownPath,
  findParameter,
  InputError,
  type JsonObject,
  type Model,
  schemaOf,
} from "@hedgerow/solver";
import { and, eq, like } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { type Batch, groupedBy, one, rowsBy, within } from "../rows";
import { cleanText } from "../text";
import { mergeTexts, namingAuthor } from "../versions/labels";
import type { Scenario } from "./line";
import { scenarioLine } from "./line";
import { changeScenario } from "./lookup";

export type ParameterNote = typeof parameterNotes.$inferSelect;

const findNotes = rowsBy(parameterNotes, parameterNotes.scenarioId, parameterNotes.path);

export const notesByScenario: Batch<string, ParameterNote[]> = async ({ db }, scenarioIds) =>
  groupedBy(scenarioIds, await findNotes(db, scenarioIds), (row) => row.scenarioId);

/** The path itself stands in for a parameter that these values no longer have. */
export function labelOfPath(model: Model, values: JsonObject, path: string): string {
  return findParameter(schemaOf(model), values, path)?.label ?? path;
}

/** The label of a parameter of the latest version. Throws an InputError if there is none. */
export async function requireParameter(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  path: string,
): Promise<string> {
  const { model, parameters } = await scenarioLine.read(within(caller, tx), scenario);
  const schema = schemaOf(model);
  const found = findParameter(schema, parameters, path);
  if (!found) throw InputError.at(path, explainUnknownPath(schema, parameters, path));
  return found.label;
}

interface NoteEdit {
  path: string;
  text: string;
  /** The note that the caller began from, and empty if there was none. */
  base?: string | null;
}

/** Call it inside `changeScenario`. An empty text removes the note. It keeps its estimate unless one is given. */
export async function setNoteWithin(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  input: NoteEdit,
  estimate?: ParameterNote["estimate"],
): Promise<ParameterNote | null> {
  const { id: scenarioId, teamId } = scenario;
  const { path } = input;
  const thisNote = and(eq(parameterNotes.scenarioId, scenarioId), eq(parameterNotes.path, path));
  const [stored] = await tx.select().from(parameterNotes).where(thisNote);
  // A removed note has no author any more.
  const deeds = and(
    eq(activities.scenarioId, scenarioId),
    eq(activities.kind, "NOTE"),
    stored ? eq(activities.authorId, stored.authorId ?? "") : like(activities.summary, "removed %"),
  );
  const { text } = await namingAuthor(tx, deeds, () =>
    mergeTexts(
      { text: cleanText(input.text, { path: "text", label: "A note", longest: 2000 }) },
      { text: stored?.text ?? "" },
      { text: input.base },
    ),
  );
  if (typeof input.base === "string" && text === (stored?.text ?? "")) return stored ?? null;
  const label = text === "" ? path : await requireParameter(tx, caller, scenario, path);
  await tx.delete(parameterNotes).where(thisNote);
  // The feed keeps each wording, since a note has no versions.
  const summary =
    text === ""
      ? `removed a note from “${scenario.name}”`
      : `noted on ${label} in “${scenario.name}”: ${text}`;
  await record(tx, caller, { kind: "NOTE", teamId, scenarioId }, summary);
  if (text === "") return null;
  const note = { scenarioId, path, text, estimate: estimate === undefined ? stored?.estimate : estimate };
  return one(
    tx
      .insert(parameterNotes)
      .values({ ...note, authorId: caller.userId })
      .returning(),
  );
}

export function setParameterNote(
  caller: Caller,
  input: NoteEdit & { scenarioId: string },
): Promise<ParameterNote | null> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) =>
    setNoteWithin(tx, caller, scenario, input),
  );
}
