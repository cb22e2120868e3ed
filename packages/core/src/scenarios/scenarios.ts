import type { Database } from "@hedgerow/db";
import { scenarios, scenarioVersions } from "@hedgerow/db/schema";
import { InputError, type JsonObject } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { one } from "../rows";
import { cleanDescription, cleanMessage, cleanName, cleanText } from "../text";
import { changeScenario, type Scenario } from "./lookup";

const MOST_TAGS = 20;

function cleanTags(tags: string[]): string[] {
  if (tags.length > MOST_TAGS) throw InputError.at("tags", `A scenario may have at most ${MOST_TAGS} tags.`);
  const rule = { path: "tags", label: "A tag", longest: 40, required: true };
  return [...new Set(tags.map((tag) => cleanText(tag.toLowerCase(), rule)))];
}

export interface ScenarioLabels {
  name?: string | null;
  description?: string | null;
  tags?: string[] | null;
}

export interface NewScenario extends ScenarioLabels, Partial<Pick<Scenario, "origin" | "example">> {
  teamId: string;
  model: string;
  /** Resolved. */
  parameters: JsonObject;
  message?: string | null;
}

/** The caller must already be allowed to edit the team. */
export async function insertScenario(tx: Database, caller: Caller, input: NewScenario): Promise<Scenario> {
  const { teamId, model, parameters, origin, example } = input;
  const labels = {
    name: cleanName(input.name),
    description: cleanDescription(input.description),
    tags: cleanTags(input.tags ?? []),
  };
  const scenario = await one(
    tx
      .insert(scenarios)
      .values({ teamId, model, origin, example, latestVersion: 1, ...labels })
      .returning(),
  );
  const message = cleanMessage(input.message) || "Created";
  await tx
    .insert(scenarioVersions)
    .values({ scenarioId: scenario.id, number: 1, parameters, message, authorId: caller.userId });
  const summary = origin ? `forked “${origin.name}” as “${scenario.name}”` : `created “${scenario.name}”`;
  await record(tx, caller, { kind: "SCENARIO", teamId, scenarioId: scenario.id }, summary);
  return scenario;
}

async function update(
  tx: Database,
  caller: Caller,
  { id, teamId }: Scenario,
  values: Partial<Scenario>,
  summary: string,
): Promise<Scenario> {
  await record(tx, caller, { kind: "SCENARIO", teamId, scenarioId: id }, summary);
  return one(
    tx
      .update(scenarios)
      .set({ ...values, updatedAt: new Date() })
      .where(eq(scenarios.id, id))
      .returning(),
  );
}

/** Changes only the labels that are given. */
export function updateScenario(
  caller: Caller,
  input: ScenarioLabels & { scenarioId: string },
): Promise<Scenario> {
  return changeScenario(caller, input.scenarioId, (tx, scenario) => {
    const name = cleanName(input.name ?? scenario.name);
    const description = cleanDescription(input.description ?? scenario.description);
    const summary =
      name === scenario.name ? `edited the details of “${name}”` : `renamed “${scenario.name}” to “${name}”`;
    return update(
      tx,
      caller,
      scenario,
      { name, description, tags: cleanTags(input.tags ?? scenario.tags) },
      summary,
    );
  });
}

export function setScenarioArchived(caller: Caller, id: string, archived: boolean): Promise<Scenario> {
  const change = async (tx: Database, scenario: Scenario): Promise<Scenario> => {
    if (archived === (scenario.archivedAt !== null)) return scenario;
    const summary = `${archived ? "archived" : "brought back"} “${scenario.name}”`;
    return update(tx, caller, scenario, { archivedAt: archived ? new Date() : null }, summary);
  };
  return changeScenario(caller, id, change, { evenIfArchived: true });
}
