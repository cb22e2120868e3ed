import type { MeasureChoice } from "../comparison/types";
import type { Json, ParameterChange } from "../parameters";

/** `checkStudy` makes these from a request, in which whatever has a default may be left out. */
export type StudySpec = SweepSpec | SensitivitySpec | SeekSpec | FrontierSpec;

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
  /** The levers by default. `low` and `high` have defaults too. */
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
