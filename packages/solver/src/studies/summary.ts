import type { Difference, Measure } from "../comparison/types";
import type { Json, ParameterChange } from "../parameters";
import type { MetricEstimate } from "./points";
import type { RobustnessFindings } from "./robustness/summary";
import type { Direction } from "./spec";

/** Everything needed to word and draw a study, finished or not. Numbers are in base units. */
export type StudySummary = StudyProgress & StudyFindings;

export type StudyFindings =
  SweepFindings | SensitivityFindings | SeekFindings | FrontierFindings | RobustnessFindings | SupplyFindings;

export interface StudyProgress {
  finished: boolean;
  /** The points evaluated, failures included. */
  done: number;
  expected: number;
  failed: number;
  /** The first few. */
  failures: { changes: ParameterChange[]; error: string }[];
}

export interface MetricLabel {
  key: string;
  label: string;
  unit: string;
}

export interface ParameterLabel {
  path: string;
  label: string;
  unit: string;
}

export interface LabelledAxis extends ParameterLabel {
  values: Json[];
  /** The values as people read them. */
  texts: string[];
  /** Every value is a number, so the axis can be drawn to scale. */
  numeric: boolean;
}

export interface SweepCell {
  /** An index into each axis's values. */
  at: number[];
  /** Both are empty where the point failed. */
  metrics: Record<string, MetricEstimate>;
  outcomes: Record<string, string>;
  error?: string;
}

export interface OutcomeShares {
  key: string;
  label: string;
  /** Among the points solved. */
  values: { value: string; label: string; count: number; share: number }[];
}

export interface SweepFindings {
  kind: "sweep";
  sentence: string;
  axes: LabelledAxis[];
  metrics: MetricLabel[];
  /** The points evaluated so far, with the last axis varying fastest. */
  cells: SweepCell[];
  outcomes: OutcomeShares[];
  /** Where `settleWithin` was asked and every point is in. `reference` is the main metric at the last value. */
  settled: { index: number; value: Json; text: string; within: number; reference: number } | null;
}

export interface TornadoEnd {
  /** The parameter's value, and how people read it. */
  setting: Json;
  text: string;
  /** The metric there, and its change from the base. Null while pending, failed or without a value. */
  value: number | null;
  change: number | null;
  error?: string;
}

export interface TornadoBar extends ParameterLabel {
  baseText: string;
  low: TornadoEnd;
  high: TornadoEnd;
  /** The width of the bar: the range of the metric over the low, base and high values. */
  swing: number;
}

export interface SensitivityFindings {
  kind: "sensitivity";
  sentence: string;
  metric: MetricLabel;
  base: number | null;
  /** The widest first. */
  bars: TornadoBar[];
}

export interface SeekTrial {
  /** The lever's value. */
  at: number;
  /** The metric's. */
  value: number | null;
  standardError?: number;
  error?: string;
}

export interface SeekFindings {
  kind: "seek";
  sentence: string;
  status: "searching" | "found" | "reached-at-start" | "out-of-reach";
  lever: ParameterLabel;
  metric: MetricLabel;
  target: number;
  direction: Direction;
  /** The lowest lever value that reaches the target. Null while searching, and when out of reach. */
  value: number | null;
  /** The metric at `value`. */
  achieved: MetricEstimate | null;
  /** The changes that make a variant of `value`. */
  changes: ParameterChange[] | null;
  /** The target is not reached at `low`, and is at `high`. It narrows while searching. */
  bracket: { low: SeekTrial; high: SeekTrial } | null;
  /** Higher values between which the target is lost, or reached again. They are not refined. */
  crossings: { from: number; to: number; reaches: boolean }[];
  /** When out of reach, the trial that came nearest. */
  closest: SeekTrial | null;
  /** In the lever's order. */
  trials: SeekTrial[];
}

export interface FrontierDesign {
  /** An index into each lever's values. */
  at: number[];
  /** Its levers in words, which can name a variant. */
  text: string;
  /** The changes that make a variant of it. */
  changes: ParameterChange[];
  uptake: number;
  publicCost: number;
  /** Of the frontier's measure. */
  measure: number;
  /** No other design does as well on the measure for less, or better for as much. */
  onFrontier: boolean;
  /** It is off the frontier only by a lead that noise or the method's error could explain. */
  nearFrontier: boolean;
  /** Against the frontier's cheapest design, with their intervals. Null for that design. */
  measureChange: Difference | null;
  additionalCost: Difference | null;
  /** On the frontier: the change in the measure from the step before. Otherwise null. */
  step: Difference | null;
}

export interface FrontierFindings {
  kind: "frontier";
  sentence: string;
  levers: LabelledAxis[];
  uptake: MetricLabel;
  publicCost: MetricLabel;
  measure: Measure;
  /** Every design solved so far. */
  designs: FrontierDesign[];
  /** By rising cost. Of designs that tie on both, only the first in the grid is here. */
  frontier: FrontierDesign[];
  /** Null unless the study asked. Inside, `design` is null where none qualifies. */
  bestUnderBudget: { budget: number; design: FrontierDesign | null } | null;
  cheapestForUptake: { uptake: number; design: FrontierDesign | null } | null;
}

export interface SupplyFindings {
  kind: "supply";
  sentence: string;
  lever: ParameterLabel;
  uptake: MetricLabel;
  cost: MetricLabel;
  /** Of the population. */
  count: number;
  /** Empty until every investor is solved. */
  levels: {
    level: number;
    uptake: number;
    /** The expected number who invest at this level and not at the first. */
    moved: number;
    /** With this level for all. */
    uniformCost: number;
    /** With each investor at the level that buys as much from them for the least. */
    neededCost: number;
  }[];
}
