import { hasPopulation, populationOf } from "@hedgerow/parameters";
import { findParameter, InputError, type JsonObject, schemaOf, withoutInvestorName } from "@hedgerow/solver";
import type { MeasureChoice } from "@hedgerow/solver/comparison";
import type { Caller } from "../access/caller";
import type { Comparison } from "../comparisons/comparison";
import { type Findings, readFindings, readOverlays, solvedDesigns } from "../comparisons/findings";
import type { Core } from "../core";
import { certain, one } from "../rows";
import { resultDetails } from "../runs/results";
import { inWordsOf } from "../runs/wording";
import { scenarioLine } from "../scenarios/line";
import { notesByScenario } from "../scenarios/notes";
import {
  BRIEF_SECTIONS,
  type BriefSection,
  BUDGET_CHART,
  type MappedDesign,
  type Substance,
} from "./content";
import { describeErrors } from "./errors";
import { describeOrigins, traceAssumptions } from "./origins";
import { readRobustness, type StudyChoice } from "./robustness";

export interface Selection extends MeasureChoice, StudyChoice {
  /** All that the comparison has, unless given. */
  sections?: BriefSection[] | null;
}

const NO_LIMITS = "The model states no limits. That does not mean that it has none.";

const ROWS = "population.investors";

/** A population's rows may describe real farms or households, so a brief tells only how many there are. */
function withoutRows(parameters: JsonObject): { parameters: JsonObject; withheld?: string[] } {
  if (populationOf(parameters).investors.length === 0) return { parameters };
  const population = { ...(parameters.population as JsonObject), investors: [] };
  return { parameters: { ...parameters, population }, withheld: [ROWS] };
}

function withoutNames(findings: Findings): Findings {
  const designs = findings.designs.map((design) => ({
    ...design,
    warnings: design.warnings.map((warning) => ({
      ...warning,
      message: withoutInvestorName(warning.message),
    })),
  }));
  return { ...findings, designs };
}

async function requireFindings(core: Core, comparison: Comparison, choice: MeasureChoice): Promise<Findings> {
  const findings = await readFindings(core, comparison, choice);
  const unsolved = comparison.designs.filter(({ result }) => !result);
  if (findings && unsolved.length === 0) return findings;
  throw new InputError(
    unsolved.map(({ name, variant, reason }) => ({
      path: variant ? "variantIds" : "scenarioId",
      message: `“${name}” has no result to publish. ${reason}`,
    })),
  );
}

/** The baseline's decision map, and then the winner's, or where none wins the first variant's. */
async function readMaps(core: Core, comparison: Comparison, findings: Findings): Promise<MappedDesign[]> {
  const lead = Math.max(
    1,
    findings.designs.findIndex(({ best }) => best),
  );
  const designs = solvedDesigns(comparison).filter(({ index }) => index === 0 || index === lead);
  const details = await resultDetails(
    core,
    designs.map(({ result }) => result.id),
  );
  return designs.flatMap(({ name, colour }, at) => {
    const { decisions, series } = inWordsOf(comparison.model, certain(details[at]));
    if (!decisions?.states.length) return [];
    return { name, colour, decisions, series: series.filter(({ key }) => key.startsWith("fan_")) };
  });
}

/** Names each field that goes in, so that nothing else of the team can. `offered` are the sections that it could have. */
export async function takeSnapshot(
  caller: Caller,
  comparison: Comparison,
  { sections: wanted, measure, better, studyId, worth }: Selection,
): Promise<{ substance: Substance; offered: BriefSection[] }> {
  const { core } = caller;
  const { scenario, model } = comparison;
  const findings = await requireFindings(core, comparison, { measure, better });
  const designs = solvedDesigns(comparison);
  const { parameters } = certain(designs[0]);
  const notes = await one(notesByScenario(core, [scenario.id]));
  const { rate } = await scenarioLine.read(core, scenario);
  const assumptions = traceAssumptions({ model, parameters, example: scenario.example, rate });
  const charts = await readOverlays(core, comparison);
  const maps = await readMaps(core, comparison, findings);

  const has: Partial<Record<BriefSection, boolean>> = {
    budget: charts.some(({ key }) => key === BUDGET_CHART),
    decisions: maps.length > 0,
    population: designs.length > 1 && hasPopulation(parameters),
    designs: designs.length > 1,
  };
  const offered = BRIEF_SECTIONS.filter((section) => has[section] ?? true);
  const sections = offered.filter((section) => wanted?.includes(section) ?? true);
  const { title, question, summary, source, engineVersion, limits } = model;
  const substance: Substance = {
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
      ...withoutRows(design.parameters),
    })),
    findings: withoutNames(findings),
    charts,
    assumptions: assumptions.map((one) => (one.path === ROWS ? { ...one, value: null } : one)),
    sources: notes.flatMap(({ path, text }) => {
      const noted = findParameter(schemaOf(model), parameters, path);
      return noted ? { path, label: noted.label, text } : [];
    }),
    sections,
    caveats: {
      limits: limits?.length ? limits : [NO_LIMITS],
      ...describeErrors(findings),
      ...describeOrigins(model, assumptions),
    },
    maps: sections.includes("decisions") ? maps : undefined,
    robustness: await readRobustness(caller, scenario.id, { studyId, worth }),
  };
  return { substance, offered };
}
