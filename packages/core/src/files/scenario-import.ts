import { createHash } from "node:crypto";
import type { Database } from "@hedgerow/db";
import type { ScenarioFile, ScenarioVariant } from "@hedgerow/formats";
import { attempt } from "@hedgerow/parameters";
import {
  defaultsOf,
  diffParameters,
  InputError,
  type Model,
  type ParameterDifference,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { authoriseTeam, type Caller } from "../access/caller";
import { readModel } from "../models/stored";
import { adoptModel, requireSound } from "../models/versions";
import { certain, one, within } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine, scenariosById } from "../scenarios/line";
import { changeScenario, getScenario } from "../scenarios/lookup";
import { insertScenario } from "../scenarios/scenarios";
import { cleanDescription, cleanName } from "../text";
import type { Variant } from "../variants/line";
import { variantLine } from "../variants/line";
import { variantsInUse } from "../variants/lookup";
import { variantStates } from "../variants/state";
import { insertVariant } from "../variants/variants";
import { openUpload, type Upload } from "./upload";

/** A new scenario of a team, or a new version of a scenario. */
export interface ImportRequest {
  teamId?: string | null;
  scenarioId?: string | null;
  file: Upload;
}

export interface ImportedVariant extends ScenarioVariant {
  effect: "ADDED" | "CHANGED" | "UNCHANGED";
  /** From the variant that it replaces, or else from the imported baseline. */
  differences: ParameterDifference[];
  replaces: Variant | undefined;
}

export interface ImportPreview {
  model: Model;
  name: string;
  /** From the scenario's latest version, or else from the defaults. */
  differences: ParameterDifference[];
  variants: ImportedVariant[];
  /** Changes whenever the scenario or one of its variants does. */
  fingerprint: string;
}

async function readRequest(caller: Caller, { teamId, scenarioId, file: upload }: ImportRequest) {
  const scenario = scenarioId ? await getScenario(caller, scenarioId, "edit") : undefined;
  if (teamId) authoriseTeam(caller, teamId, "edit");
  if (!teamId === !scenario)
    throw InputError.at("teamId", "Name either a team, for a new scenario, or a scenario.");
  const { file, options } = openUpload(upload);
  return {
    scenario,
    fileName: file.name,
    content: await caller.core.files.run("readScenarioFile", file, {
      ...options,
      ...(scenario && { model: await readModel(caller.core, scenario) }),
    }),
  };
}

async function plan(
  caller: Caller,
  db: Database,
  content: ScenarioFile,
  fileName: string,
  scenario?: Scenario,
): Promise<ImportPreview> {
  const { model, parameters } = content;
  const schema = schemaOf(model);
  const present = scenario ? await variantsInUse(db, scenario.id) : [];
  const states = await variantStates(within(caller, db), present);
  const variants = content.variants.map((imported): ImportedVariant => {
    const name = cleanName(imported.name, "variants");
    const after = resolveParameters(model, parameters, imported.changes);
    const place = present.findIndex((variant) => variant.name.toLowerCase() === name.toLowerCase());
    const replaces = present[place];
    const named = { ...imported, name, description: cleanDescription(imported.description), replaces };
    if (!replaces)
      return { ...named, effect: "ADDED", differences: diffParameters(schema, parameters, after) };
    // A variant follows its scenario, so only what it changes itself counts.
    const { value: before } = attempt(() =>
      resolveParameters(model, parameters, certain(states[place]).changes),
    );
    const differences = diffParameters(schema, before ?? parameters, after);
    return { ...named, effect: before && differences.length === 0 ? "UNCHANGED" : "CHANGED", differences };
  });
  const versions = [scenario, ...present].map((versioned) => [versioned?.id, versioned?.latestVersion]);
  return {
    model,
    name: scenario?.name ?? content.name ?? fileName.replace(/\.\w+$/, ""),
    differences: diffParameters(
      schema,
      scenario ? (await scenarioLine.read(within(caller, db), scenario)).parameters : defaultsOf(model),
      parameters,
    ),
    variants,
    fingerprint: createHash("sha256").update(JSON.stringify(versions)).digest("hex").slice(0, 16),
  };
}

export async function previewImport(caller: Caller, request: ImportRequest): Promise<ImportPreview> {
  const { scenario, fileName, content } = await readRequest(caller, request);
  return plan(caller, caller.core.db, content, fileName, scenario);
}

/** Whole or nothing. Variants are matched by name, and those that the file lacks stay as they are. */
export async function importScenario(
  caller: Caller,
  request: ImportRequest & { name?: string | null; fingerprint?: string | null },
): Promise<Scenario> {
  const { scenario: target, fileName, content } = await readRequest(caller, request);
  const { model, parameters, description } = content;
  const message = `Imported from ${fileName}`;
  if (!target && model.written) await requireSound(caller, model.written.text);

  const storeVariants = async (
    tx: Database,
    scenario: Scenario,
    { variants }: ImportPreview,
  ): Promise<Scenario> => {
    for (const { replaces, effect, ...variant } of variants) {
      const written = { ...variant, message, scenarioVersion: scenario.latestVersion };
      if (!replaces) await insertVariant(tx, caller, scenario, written);
      else if (effect === "CHANGED") await variantLine.append({ tx, caller }, replaces, written, message);
    }
    return scenario;
  };

  if (!target) {
    return caller.core.db.transaction(async (tx) => {
      const preview = await plan(caller, tx, content, fileName);
      const labels = { name: request.name ?? preview.name, description, message };
      const scenario = await insertScenario(tx, caller, {
        teamId: request.teamId ?? "",
        model: await adoptModel({ tx, caller }, request.teamId ?? "", model, message),
        parameters,
        ...labels,
      });
      return storeVariants(tx, scenario, preview);
    });
  }
  return changeScenario(caller, target.id, async (tx, scenario) => {
    const preview = await plan(caller, tx, content, fileName, scenario);
    if (request.fingerprint && request.fingerprint !== preview.fingerprint) {
      throw InputError.at(
        "fingerprint",
        "Someone has changed this scenario since the preview. Look at the preview again.",
      );
    }
    const latest = await scenarioLine.read(within(caller, tx), scenario);
    if (preview.differences.length > 0)
      await scenarioLine.append({ tx, caller }, scenario, { ...latest, parameters }, message);
    return storeVariants(tx, await one(scenariosById(within(caller, tx), [scenario.id])), preview);
  });
}
