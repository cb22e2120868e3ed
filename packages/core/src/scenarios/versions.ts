import type { Database } from "@hedgerow/db";
import { comments, parameterNotes, scenarios, scenarioVersions } from "@hedgerow/db/schema";
import {
  diffParameters,
  followPath,
  InputError,
  type JsonObject,
  type ParameterChange,
  type ParameterDifference,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { and, eq, gte, sql } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { certain, one } from "../rows";
import { cleanMessage } from "../text";
import { changeScenario, modelOf, readVersion, type Scenario, type ScenarioVersion } from "./lookup";
import { type EditConflict, mergeSave } from "./merge";

/** Keeps notes and comments on the list item that they were written about, or else on its list. */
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
      const { path } = followPath(before, after, written ?? "");
      if (path !== written) await tx.update(table).set({ path }).where(eq(table.id, id));
    }
  }
}

/** Call it inside `changeScenario`, with resolved parameters. */
export async function appendVersion(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  { parameters, message }: { parameters: JsonObject; message: string },
): Promise<ScenarioVersion> {
  const { id: scenarioId, teamId } = scenario;
  const number = scenario.latestVersion + 1;
  await moveAnnotations(tx, scenarioId, (await readVersion(tx, scenario)).parameters, parameters);
  const values = { scenarioId, number, parameters, message, authorId: caller.userId };
  const version = await one(tx.insert(scenarioVersions).values(values).returning());
  await tx
    .update(scenarios)
    .set({ latestVersion: number, updatedAt: version.createdAt })
    .where(eq(scenarios.id, scenarioId));
  const summary = `saved version ${number} of “${scenario.name}”${message && `: ${message}`}`;
  await record(tx, caller, { kind: "VERSION", teamId, scenarioId, subjectId: String(number) }, summary);
  return version;
}

export function checkBaseVersion(baseVersion: number, latestVersion: number): void {
  if (baseVersion >= 1 && baseVersion <= latestVersion) return;
  throw InputError.at("baseVersion", `There is no version ${baseVersion}. The latest is ${latestVersion}.`);
}

export interface Save {
  baseVersion: number;
  changes: ParameterChange[];
  message?: string | null;
}

/** Call it inside `changeScenario`. */
export async function saveWithin(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  { baseVersion, changes, message }: Save,
): Promise<ScenarioVersion | EditConflict> {
  checkBaseVersion(baseVersion, scenario.latestVersion);
  const versions = await tx
    .select({ parameters: scenarioVersions.parameters })
    .from(scenarioVersions)
    .where(and(eq(scenarioVersions.scenarioId, scenario.id), gte(scenarioVersions.number, baseVersion)))
    .orderBy(scenarioVersions.number);
  const [base, ...since] = versions.map(({ parameters }) => parameters);
  const merge = mergeSave(modelOf(caller.core, scenario), certain(base), since, changes);
  if (!("merged" in merge)) return { ...merge, latestVersion: scenario.latestVersion };
  return appendVersion(tx, caller, scenario, { parameters: merge.merged, message: cleanMessage(message) });
}

export function saveScenario(
  caller: Caller,
  input: Save & { scenarioId: string },
): Promise<ScenarioVersion | EditConflict> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) => saveWithin(tx, caller, scenario, input));
}

/** Saves an earlier version's parameters as a new version. */
export function restoreScenarioVersion(
  caller: Caller,
  input: { scenarioId: string; number: number; message?: string | null },
): Promise<ScenarioVersion> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const earlier = await readVersion(tx, scenario, input.number);
    return appendVersion(tx, caller, scenario, {
      parameters: resolveParameters(modelOf(caller.core, scenario), earlier.parameters),
      message: cleanMessage(input.message) || `Restored version ${input.number}`,
    });
  });
}

export async function diffScenarioVersions(
  { core }: Caller,
  scenario: Scenario,
  from: number,
  to = scenario.latestVersion,
): Promise<ParameterDifference[]> {
  const [before, after] = await Promise.all([
    readVersion(core.db, scenario, from),
    readVersion(core.db, scenario, to),
  ]);
  return diffParameters(schemaOf(modelOf(core, scenario)), before.parameters, after.parameters);
}
