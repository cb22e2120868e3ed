import type { Database } from "@hedgerow/db";
import { parameterNotes } from "@hedgerow/db/schema";
import {
  type Example,
  followPath,
  InputError,
  type Json,
  type Model,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import { authoriseTeam, type Caller } from "../access/caller";
import { chooseModel } from "../models/lookup";
import { adoptModel } from "../models/versions";
import { within } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import { insertScenario, type ScenarioLabels } from "../scenarios/scenarios";
import { followVariant } from "../variants/follow";
import { variantLine } from "../variants/line";
import { variantsInUse } from "../variants/lookup";
import { insertVariant } from "../variants/variants";

function pickExample(model: Model, slug: string): Example {
  const example = model.examples.find((candidate) => candidate.slug === slug);
  if (example) return example;
  const known = model.examples.map((candidate) => candidate.slug).join(", ");
  throw InputError.at(
    "example",
    `${model.written ? model.title : model.id} has no example "${slug}". It has: ${known}.`,
  );
}

export interface ScenarioInput extends ScenarioLabels {
  teamId: string;
  model: string;
  /** Starts from this example, with its variants, instead of the defaults. */
  example?: string | null;
  parameters?: Json;
  changes?: ParameterChange[];
  message?: string | null;
  variants?: { name: string; changes: ParameterChange[] }[];
}

const MOST_FIRST_VARIANTS = 8;

/** The caller must already be allowed to edit the team. */
export async function createScenarioWithin(
  tx: Database,
  caller: Caller,
  input: ScenarioInput,
): Promise<Scenario> {
  const model = await chooseModel(within(caller, tx), input.teamId, input.model);
  const example = input.example ? pickExample(model, input.example) : undefined;
  if (example && input.parameters)
    throw InputError.at("parameters", "Give an example or parameters, not both.");
  const { variants = [] } = input;
  if (variants.length > MOST_FIRST_VARIANTS)
    throw InputError.at(
      "variants",
      `Give at most ${MOST_FIRST_VARIANTS} here, and add the others one by one.`,
    );
  const parameters = resolveParameters(model, example?.parameters ?? input.parameters ?? {}, input.changes);
  for (const { changes } of variants) resolveParameters(model, parameters, changes);
  const scenario = await insertScenario(tx, caller, {
    ...input,
    model,
    description: input.description ?? example?.description,
    parameters,
  });
  for (const variant of [...(example?.variants ?? []), ...variants])
    await insertVariant(tx, caller, scenario, variant);
  return scenario;
}

export function createScenario(caller: Caller, input: ScenarioInput): Promise<Scenario> {
  authoriseTeam(caller, input.teamId, "edit");
  return caller.core.db.transaction((tx) => createScenarioWithin(tx, caller, input));
}

/** Copies a version, with the scenario's variants and notes, into a new scenario that remembers its origin. */
export async function forkScenario(
  caller: Caller,
  input: { scenarioId: string; teamId?: string | null; version?: number | null; name?: string | null },
): Promise<Scenario> {
  const source = await getScenario(caller, input.scenarioId);
  const teamId = input.teamId ?? source.teamId;
  authoriseTeam(caller, teamId, "edit");
  return caller.core.db.transaction(async (tx) => {
    const reader = within(caller, tx);
    const version = await scenarioLine.read(reader, source, input.version);
    const fork = await insertScenario(tx, caller, {
      ...source,
      teamId,
      model:
        teamId === source.teamId
          ? version.model
          : await adoptModel({ tx, caller }, teamId, version.model, `Copied with a fork of “${source.name}”`),
      name: input.name ?? `${source.name.slice(0, 190)} (fork)`,
      parameters: resolveParameters(version.model, version.parameters),
      message: `Forked from version ${version.number} of “${source.name}”`,
      origin: { scenarioId: source.id, name: source.name, version: version.number },
    });

    for (const variant of await variantsInUse(tx, source.id)) {
      const followed = await followVariant(reader, source, version, await variantLine.read(reader, variant));
      // A change to a list item that this version lacks would fall on another item in the fork.
      if (followed.lost.length === 0)
        await insertVariant(tx, caller, fork, { ...variant, changes: followed.changes });
    }

    const latest = await scenarioLine.read(reader, source);
    for (const { id, path, ...note } of await tx
      .select()
      .from(parameterNotes)
      .where(eq(parameterNotes.scenarioId, source.id))) {
      const followed = followPath(latest.parameters, version.parameters, path);
      // Another team does not get to see this one's people.
      const authorId = teamId === source.teamId ? note.authorId : caller.userId;
      // A fork counts its rates from the version that it copies.
      const estimate = note.estimate && { ...note.estimate, rate: note.estimate.rate / version.rate };
      await tx
        .insert(parameterNotes)
        .values({ ...note, estimate, scenarioId: fork.id, path: followed.path, authorId });
    }
    return fork;
  });
}
