import type { Report } from "@hedgerow/formats";
import type { Caller } from "../access/caller";
import { readInputs } from "../models/stored";
import { one } from "../rows";
import { scenariosById } from "../scenarios/line";
import { variantsById } from "../variants/line";
import { getStudy, specOf } from "./lookup";
import { tablesOfStudies } from "./summaries";

/** A study as it stands, for `writeReport`. The first table is the main one. */
export async function studyReport(caller: Caller, id: string, worth?: number): Promise<Report> {
  const { core } = caller;
  const study = await getStudy(caller, id);
  const spec = specOf(study);
  const { model } = await readInputs(core, study);
  const scenario = await one(scenariosById(core, [study.scenarioId]));
  const variant = study.variantId ? await one(variantsById(core, [study.variantId])) : null;
  const tables = await one(tablesOfStudies(core, [study], { worth }));
  const provenance: [string, string | number | null | undefined][] = [
    ["Answer", worth === undefined ? study.answer : tables[0]?.note],
    ["Status", study.status.toLowerCase()],
    ["Points expected", study.expectedPoints],
    ["Points done", study.donePoints],
    ["Points failed", study.failedPoints],
    ["Scenario", scenario.name],
    ["Scenario version", study.scenarioVersion],
    ["Variant", variant?.name],
    ["Variant version", study.variantVersion],
    ...(study.designs ?? []).map(({ version }, index): [string, string] => [
      `Variant ${index + 1}`,
      `${spec.kind === "robustness" && spec.variants[index]?.name}, version ${version}`,
    ]),
    ...(spec.kind === "robustness" ? [["Seed of the futures", spec.seed] as [string, number]] : []),
    ...(spec.changes ?? []).map(({ path, value }): [string, string] => [
      `Set for every point: ${path}`,
      JSON.stringify(value),
    ]),
    ["Model", `${model.title} (${model.id})`],
    ["Engine version", study.engineVersion],
    ["Source", model.source.citation],
    ["Asked for", study.createdAt.toISOString()],
    ["Ended", study.finishedAt?.toISOString()],
  ];
  return {
    title: study.name,
    tables,
    provenance: provenance.filter((entry): entry is [string, string | number] => (entry[1] ?? null) !== null),
  };
}
