import type { z } from "zod";
import type { Issue, Json, JsonObject, ParameterChange } from "../parameters";
import type { Part, RunContext } from "./context";
import type { AddsUp } from "./population";
import type { MetricDefinition, ModelResult, TreeNode } from "./result";

/** The metrics by which policies compare alike in every model. `meanWait` exists where timing does. */
export const SCORECARD = ["uptake", "privateValue", "publicCost", "meanWait"] as const;

export type MetricDefinitions = Record<"uptake" | "privateValue" | "publicCost", MetricDefinition> &
  Record<string, MetricDefinition>;

export type MetricValue = number | null | { value: number; standardError?: number; methodError?: number };

/** What `run` returns. Labels and units of metrics and outcomes come from the model's declaration. */
export interface ModelOutput<Metrics = MetricDefinitions>
  extends Pick<
    ModelResult,
    | "answer"
    | "series"
    | "charts"
    | "diagnostics"
    | "samples"
    | "tree"
    | "decisions"
    | "population"
    | "investors"
  > {
  metrics: Record<keyof Metrics, MetricValue>;
  outcomes?: Record<string, string>;
  tables?: ModelResult["tables"];
}

export interface ExampleVariant {
  name: string;
  description: string;
  changes: ParameterChange[];
}

export interface ExampleSweep {
  name: string;
  description: string;
  /** Applied to the example before the axes are. */
  changes?: ParameterChange[];
  axes: { path: string; values: Json[] }[];
  /** The metrics to draw, the main one first. */
  metrics: string[];
  /** With one axis: find its first value from which the main metric stays within this share of its last. */
  settleWithin?: number;
}

export interface Example {
  /** Names the example's file. */
  slug: string;
  name: string;
  description: string;
  /** Laid over the defaults. */
  parameters: JsonObject;
  variants: ExampleVariant[];
  sweeps?: ExampleSweep[];
}

/** Another way to solve the same question, which the user can run beside a result. */
export interface CrossCheck {
  key: string;
  /** Reads as an action: "Check against the price grid". */
  label: string;
  help: string;
  changes: ParameterChange[];
}

/** Where a fitted price history goes. Rates are per year, and `last` is the latest price. */
export type PriceProcess<Values> = { label: string; unit: string } & (
  | {
      process: "log-ou";
      changes(
        fit: { logMean: number; reversion: number; volatility: number; last: number },
        values: Values,
      ): ParameterChange[];
    }
  | {
      process: "ou";
      changes(
        fit: { mean: number; reversion: number; volatility: number; last: number },
        values: Values,
      ): ParameterChange[];
    }
  | {
      process: "gbm";
      changes(fit: { drift: number; volatility: number; last: number }, values: Values): ParameterChange[];
    }
);

/** How a model takes the user's own price tree, or their own equally likely yearly price paths. */
export interface OwnPrices<Values> {
  fromTree(nodes: TreeNode[], values: Values): ParameterChange[];
  fromPaths(paths: number[][], leaves: number, values: Values): ParameterChange[];
}

/** A file that only this model can write, such as its programme for another solver. */
export interface ModelFile<Values> {
  key: string;
  label: string;
  extension: string;
  /** Says why these parameters have no such file, if they have none. */
  unavailable?(values: Values): string | undefined;
  write(values: Values, context: RunContext): Promise<string>;
}

/** The contract. Forms, validation, the API, comparisons, sweeps and exports all derive from it. */
export interface Model<Values = JsonObject, Metrics extends MetricDefinitions = MetricDefinitions> {
  id: string;
  title: string;
  /** In plain words. */
  question: string;
  /** Two or three sentences on who decides what, for someone who has not read the paper. */
  summary: string;
  source: { citation: string; url?: string };
  /** What it leaves out or cannot tell, each in a sentence or two for a reader of a brief, which always shows them. */
  limits?: string[];
  /** The paths whose defaults are not the source's own, so that a brief does not credit it with them. */
  assumed?: string[];
  /** Rises whenever the model's numbers change. */
  engineVersion: number;
  /**
   * The oldest engine version that gave today's numbers for these values, where that is not the present one.
   * Runs from then on stay fresh, though a new run is solved anew and may report more.
   */
  unchangedSince?(values: Values): number;
  /**
   * Present on a model that was compiled from a text. The digest covers all that its numbers depend on, so
   * comments, layout and labels leave it alone.
   */
  written?: {
    text: string;
    digest: string;
    /** Words a stored result of any text with this digest in this text's labels. */
    relabel<Result extends Partial<ModelResult>>(result: Result): Result;
  };
  /** A `group` of fields. */
  parameters: z.ZodType<Values>;
  /** Rules between fields, given that each is valid. It runs on every save, so it must be quick. */
  check?(values: Values): Issue[];
  /** Roughly the seconds that a run takes on one core, with an empty memo. */
  estimateWork(values: Values): number;
  /** What makes the work large, and how to lessen it, for the message that refuses a run. */
  explainWork?(values: Values): string;
  /** The most uptake that there can be. A gain far below it is too small to matter. A share needs none. */
  possibleUptake?(values: Values): number | undefined;
  /** In the order in which they are shown. */
  metrics: Metrics;
  /** How its figures add up over a population. Unless given, the scorecard does and nothing else. */
  addsUp?: AddsUp<keyof Metrics & string>;
  /** Set by `withPopulation`, not by a model: the model within, and its metrics as sums. */
  population?: { single: Model; metrics: MetricDefinitions };
  outcomes?: Record<string, { label: string; values: Record<string, string> }>;
  /** The leading example comes first. */
  examples: Example[];
  parts?: Part<never, unknown>[];
  crossChecks?(values: Values): CrossCheck[];
  /** The method on which to rerun a comparison that the error of this one leaves open. */
  finerMethod?(values: Values): CrossCheck | undefined;
  /** Changes that give a rough answer sooner, for a slider to show until the usual one arrives. */
  coarserMethod?(values: Values): ParameterChange[];
  /** What a new scenario in the browser starts with, where a released default is not the best choice. */
  startingChanges?: ParameterChange[];
  /** Says why the money in these values cannot be restated at a rate, if it cannot. */
  inconvertible?(values: Values): string | undefined;
  priceProcess?: PriceProcess<Values>;
  /** In place of `priceProcess`, where there are several. */
  priceProcesses?: (PriceProcess<Values> & { key: string })[];
  /** Where the fitted correlation of the shocks of two `priceProcesses` goes. */
  correlations?: { between: [string, string]; changes(value: number, values: Values): ParameterChange[] }[];
  ownPrices?: OwnPrices<Values>;
  files?: ModelFile<Values>[];
  /** A pure function of the values, whatever the number of threads. */
  run(values: Values, context: RunContext): ModelOutput<Metrics> | Promise<ModelOutput<Metrics>>;
}

/** Whether the model still gives, for these values, the numbers that it gave at `engineVersion`. */
export function holdsSince(model: Model, values: JsonObject, engineVersion: number): boolean {
  const oldest = model.unchangedSince?.(values) ?? model.engineVersion;
  return engineVersion >= oldest && engineVersion <= model.engineVersion;
}

/** Checks a model against its own types, then forgets them: outside its folder, models are all alike. */
export function defineModel<Values, Metrics extends MetricDefinitions>(model: Model<Values, Metrics>): Model {
  return model as unknown as Model;
}
