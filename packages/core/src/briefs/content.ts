import type { DecisionMap, JsonObject, Series } from "@hedgerow/solver";
import type { Findings, Overlay } from "../comparisons/findings";
import type { RobustnessSummary } from "../studies/robustness";
import type { Assumption } from "./assumptions";

/** What an author can leave out, in the order in which a brief shows it. */
export const BRIEF_SECTIONS = [
  "effects",
  "charts",
  "decisions",
  "population",
  "budget",
  "designs",
  "scorecard",
  "assumptions",
] as const;

export type BriefSection = (typeof BRIEF_SECTIONS)[number];

export const BUDGET_CHART = "publicCostByYear";

/** A table that is already in words. A row's first cell names it, and a cell's later lines are its small print. */
export interface TextTable {
  title: string;
  note: string;
  columns: string[];
  rows: string[][];
}

/** What every brief says of its own weaknesses, whatever its author chooses. */
export interface Caveats {
  limits: string[];
  errors: string;
  /** Null where every figure is exact. */
  errorTable: TextTable | null;
  origins: string;
  /** The labels of the inputs that the authors did not set, by where they come from. */
  borrowed: { heading: string; labels: string[] }[];
}

export interface MappedDesign {
  name: string;
  colour: number;
  decisions: DecisionMap;
  /** The fans of the map's processes. */
  series: Series[];
}

export interface Words {
  title: string;
  headline?: string;
  text: string;
  byline: string;
}

/** All of a brief that its author does not write. */
export interface Substance {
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
  designs: { name: string; variantVersion: number | null; parameters: JsonObject; withheld?: string[] }[];
  findings: Findings;
  charts: Overlay[];
  assumptions: Assumption[];
  sources: { path: string; label: string; text: string }[];
  /** Absent in a brief of release 0.1.0, which has a fixed layout. */
  sections?: BriefSection[];
  caveats?: Caveats;
  maps?: MappedDesign[];
  robustness?: RobustnessSummary;
}

/**
 * All that a reader sees, already in words, so that serving it needs neither the scenario nor the model.
 * Stored snapshots never change: a field added later must be optional.
 */
export type Snapshot = Words & Substance;

export interface Edition {
  number: number;
  note: string;
  publishedAt: Date;
}

export type Brief = Snapshot & {
  publishedAt: Date;
  edition: number;
  /** The newest first. */
  editions: Edition[];
  /** Null in a preview. */
  token: string | null;
};
