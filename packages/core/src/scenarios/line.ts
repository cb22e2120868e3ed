import type { Database } from "@hedgerow/db";
import { comments, parameterNotes, scenarios, scenarioVersions } from "@hedgerow/db/schema";
import { followPath, type JsonObject } from "@hedgerow/parameters";
import { and, eq, sql } from "drizzle-orm";
import { record } from "../activity";
import { type Inputs, inputsOf } from "../models/stored";
import { type Batch, byId, certain } from "../rows";
import { Line } from "../versions/line";

type Row = typeof scenarioVersions.$inferSelect;

export type Scenario = typeof scenarios.$inferSelect;
export type ScenarioVersion = Row & Inputs;
export type ScenarioContent = Pick<Row, "parameters" | "modelVersion" | "rate">;

export const scenariosById: Batch<string, Scenario> = byId(scenarios);

/** Keeps notes and comments on their list item. If it goes, its note goes too, and comments pass to its list. */
async function moveAnnotations(
  tx: Database,
  scenarioId: string,
  before: JsonObject,
  after: JsonObject,
): Promise<void> {
  for (const table of [parameterNotes, comments]) {
    const onItems = and(eq(table.scenarioId, scenarioId), sql`${table.path} ~ '[.][0-9]'`);
    for (const { id, path: written } of await tx
      .select({ id: table.id, path: table.path })
      .from(table)
      .where(onItems)) {
      const { path, lost } = followPath(before, after, written ?? "");
      if (lost && table === parameterNotes) await tx.delete(table).where(eq(table.id, id));
      else if (path !== written) await tx.update(table).set({ path }).where(eq(table.id, id));
    }
  }
}

export const scenarioLine: Line<Scenario, ScenarioContent, ScenarioVersion> = new Line({
  noun: "scenario",
  heads: scenarios,
  versions: scenarioVersions,
  owner: "scenarioId",
  async open(reader, rows: Row[]) {
    const ids = rows.map(({ scenarioId }) => scenarioId);
    const heads = await scenariosById(reader, ids);
    const named = rows.map((row, index) => ({ ...row, model: certain(heads[index]).model }));
    return (await inputsOf(reader, named)).map((inputs, index) => ({ ...certain(rows[index]), ...inputs }));
  },
  record({ tx, caller }, { id: scenarioId, teamId }, deed, version) {
    if (!version) return record(tx, caller, { kind: "SCENARIO", teamId, scenarioId }, deed);
    const change = { kind: "VERSION", teamId, scenarioId, subjectId: String(version.number) } as const;
    return record(tx, caller, change, version.message ? `${deed}: ${version.message}` : deed);
  },
  async beforeAppend(reader, scenario, { parameters, modelVersion }) {
    const before = await scenarioLine.read(reader, scenario);
    await moveAnnotations(reader.db, scenario.id, before.parameters, parameters);
    return { modelVersion };
  },
});
