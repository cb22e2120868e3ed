import type { Distribution } from "@hedgerow/stochastic/sampling";
import type { MeasureChoice } from "../comparison/types";
import type { Json, ParameterChange } from "../parameters";

/** `checkStudy` makes these from a request, in which whatever has a default may be left out. */
export type StudySpec = SweepSpec | SensitivitySpec | SeekSpec | FrontierSpec | RobustnessSpec | SupplySpec;

interface Changed {
  /** Applied to the parameters first. */
  changes?: ParameterChange[];
}

/**
 * A request may give `{ path, from, to, steps }` instead: `steps` evenly spaced values, ends included.
 * With the path alone, a number covers its `explore` range, and a choice or a flag all its values.
 */
export interface Axis {
  path: string;
  values: Json[];
}

export interface SweepSpec extends Changed {
  kind: "sweep";
  axes: Axis[];
  /** The metrics to draw, the main one first. By default all, with uptake first. */
  metrics: string[];
  /** With one axis: find its first value from which the main metric stays within this share of its last. */
  settleWithin?: number;
}

export interface SensitivitySpec extends Changed {
  kind: "sensitivity";
  /** Uptake by default. */
  metric: string;
  /** By default those that the request's `among` names: "levers" (unless given), "assumptions" or "all". `low` and `high` have defaults too. */
  parameters: { path: string; low: Json; high: Json }[];
}

export type Direction = "at-least" | "at-most";

export interface SeekSpec extends Changed {
  kind: "seek";
  /** The path of any number. */
  lever: string;
  /** The lever's `explore` range by default. */
  from: number;
  to: number;
  metric: string;
  target: number;
  /** By default "auto": at most where the metric starts above the target and ends lower, else at least. */
  direction: Direction | "auto";
  /** How many values are tried before refining. By default more, the quicker the model. */
  scanPoints: number;
}

export interface FrontierSpec extends Changed, MeasureChoice {
  kind: "frontier";
  levers: Axis[];
  /** Asks for the design that does best on the measure at this public cost or less. */
  budget?: number;
  /** Asks for the cheapest design with this much of the measure, or better. */
  uptake?: number;
}

/** It is cut to what the parameter allows. With `relative`, the draw multiplies the parameter's value. */
export type AssumptionRange = { path: string; relative?: boolean } & Distribution;

/** `worth`, `metric` and the measure decide no point, so a finished study can be read with others. */
export interface RobustnessSpec extends Changed, MeasureChoice {
  kind: "robustness";
  /** By default the usual ones of `suggestRanges`. */
  ranges: AssumptionRange[];
  /** The designs beside the baseline. Their changes apply after a future's. */
  variants: { name: string; changes: ParameterChange[] }[];
  /** How many futures to draw. */
  samples: number;
  /** Scrambles the futures. */
  seed: number;
  /** What the state would pay for one base unit of the measure. */
  worth?: number;
  /** Asks for the Sobol indices of this metric of the baseline, not of the gap between the two leading designs. */
  metric?: string;
}

export interface SupplySpec extends Changed {
  kind: "supply";
  /** The path of a number. Each level is set for every investor, or for its group if it is a targeted lever. */
  lever: string;
  /** The lever's `explore` range by default. */
  from: number;
  to: number;
  /** How many evenly spaced levels, ends included. */
  steps: number;
  /** Into how many points the investors are cut. */
  slices: number;
}
