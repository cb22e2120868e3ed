import type { Database } from "@hedgerow/db";
import { InputError, type JsonObject } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { PinnedModel } from "../models/line";
import { cleanDescription, cleanName, cleanText } from "../text";
import { type Labels, mergeTags, relabelWithin } from "../versions/labels";
import type { Scenario } from "./line";
import { scenarioLine } from "./line";
import { changeScenario } from "./lookup";

const MOST_TAGS = 20;

function cleanTags(tags: string[]): string[] {
  if (tags.length > MOST_TAGS) throw InputError.at("tags", `A scenario may have at most ${MOST_TAGS} tags.`);
  const rule = { path: "tags", label: "A tag", longest: 40, required: true };
  return [...new Set(tags.map((tag) => cleanText(tag.toLowerCase(), rule)))];
}

export interface ScenarioLabels extends Labels {
  tags?: string[] | null;
}

export interface NewScenario extends ScenarioLabels, Partial<Pick<Scenario, "origin" | "example">> {
  teamId: string;
  model: PinnedModel;
  /** Resolved. */
  parameters: JsonObject;
  message?: string | null;
}

/** The caller must already be allowed to edit the team. */
export function insertScenario(tx: Database, caller: Caller, input: NewScenario): Promise<Scenario> {
  const { teamId, parameters, origin, example, message } = input;
  const { id: model, version: modelVersion = null } = input.model;
  const name = cleanName(input.name);
  const labels = {
    name,
    description: cleanDescription(input.description),
    tags: cleanTags(input.tags ?? []),
  };
  const head = { teamId, model, modelVersion, origin, example, ...labels };
  const deed = origin ? `forked “${origin.name}” as “${name}”` : `created “${name}”`;
  return scenarioLine.begin({ tx, caller }, head, { parameters, modelVersion, rate: 1, message }, deed);
}

/** Changes only the labels that are given. With a `base`, they merge with what others have changed since. */
export function updateScenario(
  caller: Caller,
  input: ScenarioLabels & { scenarioId: string; base?: ScenarioLabels | null },
): Promise<Scenario> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const [labels, deed] = await relabelWithin(tx, { scenarioId: scenario.id }, scenario, input);
    const base = input.base?.tags ? cleanTags(input.base.tags) : undefined;
    const tags = input.tags
      ? cleanTags(mergeTags(cleanTags(input.tags), scenario.tags, base))
      : scenario.tags;
    return scenarioLine.update({ tx, caller }, scenario, { ...labels, tags }, deed);
  });
}

export function setScenarioArchived(caller: Caller, id: string, archived: boolean): Promise<Scenario> {
  const change = (tx: Database, scenario: Scenario): Promise<Scenario> =>
    scenarioLine.setArchived({ tx, caller }, scenario, archived);
  return changeScenario(caller, id, change, { evenIfArchived: true });
}
