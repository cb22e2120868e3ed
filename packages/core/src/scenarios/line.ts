import { prepared } from "@hedgerow/db";
import { comments, parameterNotes, scenarios, scenarioVersions } from "@hedgerow/db/schema";
import { followPath, type JsonObject } from "@hedgerow/parameters";
import { and, eq, sql } from "drizzle-orm";
import { record } from "../activity";
import { type Inputs, inputsOf } from "../models/stored";
import { type Batch, byId, certain, inOrderOf, type Reader } from "../rows";
import { Line } from "../versions/line";

type Row = typeof scenarioVersions.$inferSelect;

export type Scenario = typeof scenarios.$inferSelect;
export type ScenarioVersion = Row & Inputs;
export type ScenarioContent = Pick<Row, "parameters" | "modelVersion" | "rate">;

export const scenariosById: Batch<string, Scenario> = byId(scenarios);

const ANNOTATED = { note: parameterNotes, comment: comments };

const findOnItems = prepared((db) => {
  const select = (kind: keyof typeof ANNOTATED) => {
    const { id, path, scenarioId } = ANNOTATED[kind];
    return db
      .select({ id, path: sql<string>`${path}`, kind: sql<keyof typeof ANNOTATED>`${kind}::text` })
      .from(ANNOTATED[kind])
      .where(and(eq(scenarioId, sql.placeholder("scenarioId")), sql`${path} ~ '[.][0-9]'`));
  };
  return select("note").unionAll(select("comment"));
});

/** Keeps notes and comments on their list item. If it goes, its note goes too, and comments pass to its list. */
async function moveAnnotations(reader: Reader, scenario: Scenario, after: JsonObject): Promise<void> {
  const { db } = reader;
  const onItems = await findOnItems(db, { scenarioId: scenario.id });
  if (onItems.length === 0) return;
  const before = await scenarioLine.read(reader, scenario);
  for (const { id, path: written, kind } of onItems) {
    const table = ANNOTATED[kind];
    const { path, lost } = followPath(before.parameters, after, written);
    if (lost && kind === "note") await db.delete(table).where(eq(table.id, id));
    else if (path !== written) await db.update(table).set({ path }).where(eq(table.id, id));
  }
}

export const scenarioLine: Line<Scenario, ScenarioContent, ScenarioVersion> = new Line({
  noun: "scenario",
  heads: scenarios,
  versions: scenarioVersions,
  owner: "scenarioId",
  async open(reader, rows: Row[], known) {
    const ids = rows.map(({ scenarioId }) => scenarioId);
    const heads = known ? inOrderOf(ids, [...known], ({ id }) => id) : await scenariosById(reader, ids);
    const named = rows.map((row, index) => ({ ...row, model: certain(heads[index]).model }));
    return (await inputsOf(reader, named)).map((inputs, index) => ({ ...certain(rows[index]), ...inputs }));
  },
  record({ tx, caller }, { id: scenarioId, teamId }, deed, version) {
    if (!version) return record(tx, caller, { kind: "SCENARIO", teamId, scenarioId }, deed);
    const change = { kind: "VERSION", teamId, scenarioId, subjectId: String(version.number) } as const;
    return record(tx, caller, change, version.message ? `${deed}: ${version.message}` : deed);
  },
  async beforeAppend(reader, scenario, { parameters, modelVersion }) {
    await moveAnnotations(reader, scenario, parameters);
    return { modelVersion };
  },
});
