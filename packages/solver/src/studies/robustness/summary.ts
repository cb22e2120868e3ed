import type { Interval, Measure } from "../../comparison/types";
import type { AssumptionRange } from "../spec";
import type { MetricLabel, ParameterLabel } from "../summary";

/** Money is in the unit of `publicCost`, and everything is against the baseline in the same future. */
export interface RobustDesign {
  name: string;
  chanceBest: number;
  meanNetBenefit: number;
  meanRegret: number;
  worstRegret: number;
  /** The change in the measure, positive where it is for the better. */
  meanGain: number;
  meanAdditionalCost: number;
}

export interface Assumption extends ParameterLabel {
  range: AssumptionRange;
  /** The range as people read it. */
  text: string;
  /** What it is worth to learn this one alone before choosing. Null while there are too few futures. */
  valueOfInformation: number | null;
}

/** Sobol indices: the share of the variance that an assumption causes alone, and with its interactions. */
export interface Importance extends ParameterLabel {
  first: number;
  total: number;
  firstInterval: Interval;
  totalInterval: Interval;
}

/** The box of assumptions in which the leader's losses gather. */
export interface LosingBox {
  sentence: string;
  /** The index of the design that most often beats the leader there. */
  rival: number;
  /** Either end is null where the box is open. */
  limits: (ParameterLabel & { above: number | null; below: number | null })[];
  /** The share of the leader's losses that it holds. */
  coverage: number;
  /** The share of its futures in which the leader loses. */
  density: number;
}

/** A future that is left out, since one of its designs has no result. */
export interface FailedFuture {
  /** The assumptions' values. */
  values: number[];
  reason: string;
}

export interface RobustnessFindings {
  kind: "robustness";
  sentence: string;
  measure: Measure;
  publicCost: MetricLabel;
  /** What the state would pay for one base unit of the measure. Unless given, what the variants pay on average. */
  worth: number;
  worthGiven: boolean;
  futures: { planned: number; solved: number; failed: number };
  /** The baseline first. Empty until a future is solved. */
  designs: RobustDesign[];
  /** The index of the design with the highest mean net benefit. */
  leader: number | null;
  /** The lowest mean regret: what it is worth to learn every assumption before choosing. */
  valueOfInformation: number | null;
  /** In the order of the ranges. */
  assumptions: Assumption[];
  /** In the order of the ranges. Empty while there are too few futures. All 0 where nothing varies. */
  importance: Importance[];
  /** What `importance` explains, in words, and the share of its variance that the indices' fit accounts for. */
  importanceOf: { text: string; explained: number } | null;
  /** Null where the leader never loses, or its losses follow no pattern. */
  losing: LosingBox | null;
  /** Each design's chance of being best, at evenly spaced worths from 0. */
  chanceByWorth: { worth: number; chances: number[] }[];
  /** The first thousand or so futures, to draw: the assumptions' values, and the index of the best design. */
  scatter: { values: number[]; best: number; leaderLoses: boolean }[];
  /** The first few hundred. */
  failedFutures: FailedFuture[];
  warnings: string[];
}
