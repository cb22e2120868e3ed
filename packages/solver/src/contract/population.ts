import type { MetricDefinition } from "./result";

/**
 * How a figure adds up over investors: as a total, a mean by count, a mean among those who invest, or not at all.
 */
export type Adding = "total" | "mean" | "meanOfInvesting" | "none";

/** With the words and the unit of the sum, where they are not those of one investor's figure. */
export type MetricAdding =
  Adding | ({ as: Adding } & Partial<Pick<MetricDefinition, "label" | "unit" | "help">>);

export type SeriesAdding = "total" | "mean" | "none" | { as: "total"; unit: string };

/** All that a model says about populations. It never sees one. */
export interface AddsUp<Key extends string = string> {
  /** `uptake`, `privateValue` and `publicCost` must be totals. */
  metrics: Record<Key, MetricAdding>;
  series(key: string): SeriesAdding;
  /** The metric that is the chance of investing. Without one, it is the share of paths that have a `meanWait`. */
  chance?: Key;
  /** The metric that an investor's table shows as their gain. `privateValue` unless given. */
  gain?: Key;
  /** What a row's count counts, in the plural. "investors" unless given. */
  counted?: string;
}

export interface PopulationSummary {
  /** The sum of the rows' counts. */
  count: number;
  rows: number;
  /** Rows times draws. */
  investors: number;
  /** Those that differ. Equal ones are solved once. */
  solved: number;
  groups: number;
}

/** An entry for each draw of each row, in their order. All but `count` are for one investor of that count. */
export interface InvestorFigures {
  count: number[];
  uptake: number[];
  /** Of investing at all. */
  chance: number[];
  publicCost: number[];
  privateValue: number[];
  gain: number[];
}
