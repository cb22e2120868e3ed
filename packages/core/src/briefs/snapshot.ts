import { findParameter, InputError, type JsonObject, schemaOf } from "@hedgerow/solver";
import type { Comparison } from "../comparisons/comparison";
import {
  type Findings,
  type Overlay,
  readFindings,
  readOverlays,
  solvedDesigns,
} from "../comparisons/findings";
import type { Core } from "../core";
import { certain, one } from "../rows";
import { notesByScenario } from "../scenarios/notes";
import { type Assumption, listAssumptions } from "./assumptions";

/**
 * All that a reader sees, already in words, so that serving it needs neither the scenario nor the model.
 * Stored snapshots never change: a field added later must be optional.
 */
export interface Snapshot {
  title: string;
  text: string;
  byline: string;
  scenarioName: string;
  scenarioDescription: string;
  scenarioVersion: number;
  model: Record<"name" | "title" | "question" | "summary" | "citation", string> & {
    url: string | null;
    /** The text of a written model, and its version in the team. */
    source?: string;
    version?: number;
    engineVersion: number;
  };
  designs: { name: string; variantVersion: number | null; parameters: JsonObject }[];
  findings: Findings;
  charts: Overlay[];
  assumptions: Assumption[];
  sources: { path: string; label: string; text: string }[];
}

/** Names each field that goes in, so that nothing else of the team can. */
export async function takeSnapshot(
  core: Core,
  comparison: Comparison,
  words: Pick<Snapshot, "title" | "text" | "byline">,
): Promise<Snapshot> {
  const { scenario, model } = comparison;
  const findings = await readFindings(core, comparison);
  const unsolved = comparison.designs.filter(({ result }) => !result);
  if (!findings || unsolved.length > 0) {
    throw new InputError(
      unsolved.map(({ name, variant, reason }) => ({
        path: variant ? "variantIds" : "scenarioId",
        message: `“${name}” has no result to publish. ${reason}`,
      })),
    );
  }
  const designs = solvedDesigns(comparison);
  const { parameters } = certain(designs[0]);
  const notes = await one(notesByScenario(core, [scenario.id]));
  const { title, question, summary, source, engineVersion } = model;
  return {
    ...words,
    scenarioName: scenario.name,
    scenarioDescription: scenario.description,
    scenarioVersion: scenario.latestVersion,
    model: {
      // The id of a team's model is the team's own business.
      name: model.written ? "written" : model.id,
      source: model.written?.text,
      version: scenario.modelVersion ?? undefined,
      title,
      question,
      summary,
      citation: source.citation,
      url: source.url ?? null,
      engineVersion,
    },
    designs: designs.map((design) => ({
      name: design.name,
      variantVersion: design.variant?.latestVersion ?? null,
      parameters: design.parameters,
    })),
    findings,
    charts: await readOverlays(core, comparison),
    assumptions: listAssumptions(model, parameters),
    sources: notes.flatMap(({ path, text }) => {
      const noted = findParameter(schemaOf(model), parameters, path);
      return noted ? { path, label: noted.label, text } : [];
    }),
  };
}
