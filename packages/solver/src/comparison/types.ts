import type { ModelResult } from "../contract";
import type { JsonObject } from "../parameters";

export interface Design {
  name: string;
  /** Resolved. */
  parameters: JsonObject;
  result: Pick<ModelResult, "metrics" | "outcomes" | "samples">;
}

export interface Interval {
  low: number;
  high: number;
}

/** A variant's value less the baseline's, in base units. */
export interface Difference {
  /** Exactly 0 where the two differ by rounding alone. */
  value: number;
  /** Where its error comes from. It is "unknown" for a simulation with too few paths to tell. */
  basis: "exact" | "paired" | "unpaired" | "unknown";
  standardError: number | null;
  /** At 95 %. */
  interval: Interval | null;
  /** The interval has a width, and holds 0. */
  withinNoise: boolean;
}

/** In every kind of row, `cells` has the baseline first and then the variants in order. */
export interface InputRow {
  path: string;
  label: string;
  lever: boolean;
  cells: { text: string; differs: boolean }[];
}

export interface MetricRow {
  key: string;
  label: string;
  unit: string;
  help: string;
  scorecard: boolean;
  /** `difference` is null for the baseline, and where either value is. */
  cells: { value: number | null; standardError: number | null; difference: Difference | null }[];
}

export interface OutcomeRow {
  key: string;
  label: string;
  cells: { text: string; differs: boolean }[];
}

export type Verdict =
  | "more-for-more"
  | "more-at-no-cost"
  | "more-for-less"
  | "same-for-less"
  | "costs-more-for-no-more"
  | "saves-money-loses-uptake"
  | "less-at-same-cost"
  | "less-for-more"
  | "no-effect"
  | "within-noise"
  | "undetermined";

/** What one variant does, against the baseline. */
export interface Effect {
  name: string;
  verdict: Verdict;
  verdictLabel: string;
  /** The effect in a plain sentence or two. */
  sentence: string;
  additionalUptake: Difference | null;
  additionalCost: Difference | null;
  /** Null where the model has no timing, or nobody invests under one of the two designs. */
  waitChange: Difference | null;
  /** The share of its uptake that the baseline has anyway. Null where it has no uptake. */
  windfallShare: number | null;
  /** In the comparison's `costPerUnitUnit`. Only where uptake and cost both rise. */
  costPerUnit: number | null;
  /** At 95 %, where paths are paired. */
  costPerUnitInterval: Interval | null;
  /** By `costPerUnit`, from 1 for the cheapest. Ties share a rank. */
  rank: number | null;
}

export interface Comparison {
  /** Which design does most for the money. */
  sentence: string;
  /** The baseline first. */
  names: string[];
  /** The index in `effects` of the variant that does most for the money, if any beats the baseline. */
  best: number | null;
  /** What differs between the designs, levers first. */
  inputs: InputRow[];
  /** The scorecard first. */
  metrics: MetricRow[];
  outcomes: OutcomeRow[];
  /** One for each variant, in order. */
  effects: Effect[];
  /** Such as "EUR per ha", or "EUR per percentage point" where uptake is a share. */
  costPerUnitUnit: string;
}
