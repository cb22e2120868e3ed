import type { ModelResult } from "../contract";
import type { JsonObject, ParameterChange } from "../parameters";

export interface Design {
  name: string;
  /** Resolved. */
  parameters: JsonObject;
  result: Pick<ModelResult, "metrics" | "outcomes" | "samples" | "investors">;
}

export interface Interval {
  low: number;
  high: number;
}

/** A variant's value less the baseline's, in base units. */
export interface Difference {
  /** Exactly 0 where the two differ by rounding alone. */
  value: number;
  /**
   * Where its error comes from: "method" where that is a tree, a grid or a lattice alone. It is "unknown" where a
   * simulation has too few paths to tell, or the method's error was not computed.
   */
  basis: "exact" | "method" | "paired" | "unpaired" | "unknown";
  standardError: number | null;
  /** Null where neither value has one. */
  methodError: number | null;
  /** At 95 %, and wider on each side by `methodError`. */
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
  cells: {
    value: number | null;
    standardError: number | null;
    methodError: number | null;
    difference: Difference | null;
  }[];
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
  | "too-small"
  | "within-noise"
  | "within-method-error"
  | "undetermined";

/** What public money is to buy. Verdicts, costs per unit and ranks are about it. */
export interface Measure {
  key: string;
  label: string;
  unit: string;
  better: "more" | "less";
}

export interface MeasureChoice {
  /** The key of a metric, such as a tally. Uptake unless given. */
  measure?: string | null;
  /** As the model declares, or else more. */
  better?: Measure["better"] | null;
}

export interface FinerMethod {
  label: string;
  help: string;
  /** To apply to every design, after its own. */
  changes: ParameterChange[];
}

/** How far the verdict can be trusted, given the error of the method. */
export interface MethodCheck {
  /** The winner or its close rivals could be others on a finer method, or where none wins, any verdict. */
  couldChangeVerdict: boolean;
  /** The names of the designs whose error of method was not computed. */
  missing: string[];
  /** Both in words, with which the comparison's sentence ends. Empty if there is nothing to say. */
  note: string;
  finer: FinerMethod | null;
}

/** One of the ways in which a variant leaves the investors of a population. */
export interface Takers {
  kind: "anyway" | "moved" | "lost" | "never";
  label: string;
  /** An expected number. An investor whose chance of investing rises from 20 % to 50 % counts 0.2 and 0.3. */
  count: number;
  /** Under the variant, but for those who are lost: what they had in the baseline and have no more. */
  uptake: number;
  /** Of the variant's public cost. */
  cost: number;
  /** Null, as all shares of the cost, where the variant costs nothing. */
  shareOfCost: number | null;
}

/** Who a variant moves and who gets its money, reckoned investor by investor. */
export interface Incidence {
  kinds: Takers[];
  groups: {
    group: string;
    count: number;
    uptake: number;
    additionalUptake: number;
    cost: number;
    additionalCost: number;
    shareOfCost: number | null;
    windfallShare: number | null;
  }[];
  /** What goes to the tenth of the count who each get the most. */
  topTenthShare: number | null;
  sentence: string;
}

/** What one variant does, against the baseline. */
export interface Effect {
  name: string;
  verdict: Verdict;
  verdictLabel: string;
  /** The effect in a plain sentence or two. */
  sentence: string;
  additionalUptake: Difference | null;
  /** In the comparison's measure. */
  measureChange: Difference | null;
  additionalCost: Difference | null;
  /** Null where the model has no timing, or nobody invests under one of the two designs. */
  waitChange: Difference | null;
  /** The share of its uptake that the baseline has anyway. Null where it has no uptake, or is a cut. */
  windfallShare: number | null;
  /** Where both designs have the same population. */
  incidence?: Incidence | null;
  /** Such as that rows of the population hide a change of the variant. */
  warnings?: string[];
  /** In the comparison's `costPerUnitUnit`. Only where the measure improves by enough to matter, and cost rises. */
  costPerUnit: number | null;
  /** At 95 %, where paths are paired or the method has an error. */
  costPerUnitInterval: Interval | null;
  /** From 1 for the best: free gains by size, then the others by `costPerUnit`. Ties share a rank. */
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
  /** The most uptake that there can be, or where the model does not say, the most that a design has. */
  possibleUptake: number;
  measure: Measure;
  method: MethodCheck;
}
