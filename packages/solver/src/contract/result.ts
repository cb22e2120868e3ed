import type { InvestorFigures, PopulationSummary } from "./population";

/** Everything in a result is plain JSON, in base units, and finite. */

export interface MetricDefinition {
  label: string;
  /** A unit that starts with "fraction" is shown as a percentage. */
  unit: string;
  /** One line for a reader who has not read the paper. */
  help: string;
  /** One of the few figures that a result opens with. */
  headline?: boolean;
  /** A total that public money may be meant to buy, so comparisons offer it as their measure. */
  tally?: boolean;
  /** As a comparison's measure. More, unless given. */
  better?: "more" | "less";
}

export interface Metric extends MetricDefinition {
  key: string;
  /** Null where it does not exist, such as the mean wait when nobody invests. */
  value: number | null;
  standardError?: number;
  /** How far it lies from a finer or a second method. It is 0 where the method is exact. */
  methodError?: number;
}

/** A result that is a name, such as the type of an adoption curve. */
export interface Outcome {
  key: string;
  label: string;
  value: string;
  valueLabel: string;
}

export interface Series {
  key: string;
  label: string;
  x: number[];
  y: (number | null)[];
  unit: string;
  xLabel: string;
  xUnit: string;
  /** Present where x is time: the length of one step of x, and the x at which the first year begins. */
  time?: { step: "year" | "month"; first: number };
}

export interface TableColumn {
  key: string;
  label: string;
  unit: string;
}

export interface Table {
  key: string;
  label: string;
  note?: string;
  columns: TableColumn[];
  rows: (number | string | null)[][];
}

export interface TreeNode {
  id: number;
  parent: number | null;
  year: number;
  /** Unconditional. */
  probability: number;
  price: number;
}

/** A price tree, which runs can share, and this run's decisions on it. */
export interface DecidedTree {
  priceLabel: string;
  priceUnit: string;
  /** Parents come before their children. */
  nodes: TreeNode[];
  /** The legend. The first entry means that nothing is done. */
  actions: { key: string; label: string }[];
  /** One for each node, in order: a key of `actions`, and the decision in words. */
  decisions: { action: string; detail: string }[];
}

/** Where one move is made, along the map's one process. Null is the end of the range. */
export interface DecisionRegion {
  /** A place in the map's `moves`. */
  move: number;
  from: number | null;
  to: number | null;
}

/** What an investor in a state does at one time, given the likeliest age, memory and regimes. */
export interface DecisionSlice {
  year: number;
  /** Those, as in "grown = 2". Empty where there are none. */
  detail: string;
  /** Of being in the state with them, before the move. */
  chance: number;
  /** With one axis or none: from the lowest value to the highest, without gaps. */
  regions?: DecisionRegion[];
  /** With two axes: `cells[second][first]`, from low to high. Each is a place in `moves`, or -1 if out of reach. */
  cells?: number[][];
}

/** The values of the continuous processes at which each move is made. */
export interface DecisionMap {
  /** Up to two. Cells divide the range from `low` to `high` evenly. `key` also names the process's fan. */
  axes: { key: string; label: string; unit: string; low: number; high: number }[];
  note?: string;
  /** The legend. The first entry means that no move is made. `chosen` is as in "size = 2". */
  moves: { key: string; label: string; chosen?: string }[];
  /** One for each state in which there is something to decide. */
  states: { key: string; label: string; slices: DecisionSlice[] }[];
}

export interface ChartHint {
  key: string;
  title: string;
  /** How to read it. */
  note?: string;
  /**
   * A "fan" takes an odd number of series, from the lowest quantile to the highest, and shades
   * between each pair around the middle one. A "stack" piles its series up.
   */
  kind: "line" | "step" | "bar" | "stack" | "fan";
  /** Keys of series that share their unit and the meaning of x. */
  series: string[];
  yLabel: string;
  /** The one series to draw for each variant when variants are overlaid. Absent: not overlaid. */
  overlay?: string;
}

export interface Diagnostics {
  /** The method that was used, in words. */
  method: string;
  /** Sizes, gaps and distances. */
  facts: { key: string; label: string; value: number; unit: string }[];
  /** What the reader should know before trusting the answer, such as a lever that cannot act. */
  warnings: { path?: string; message: string }[];
}

/** Per-path values of the simulated metrics, from which differences get their paired intervals. */
export interface Samples {
  /** Equal for two runs exactly when their n-th paths used the same random numbers. */
  pairing: string;
  /** By metric key. The metric is the mean of the entries that are not null. */
  values: Record<string, (number | null)[]>;
}

export interface ModelResult {
  /** The answer to the model's question, in a plain sentence or two made from the numbers. */
  answer: string;
  metrics: Metric[];
  outcomes: Outcome[];
  series: Series[];
  tables: Table[];
  charts: ChartHint[];
  diagnostics: Diagnostics;
  samples?: Samples;
  tree?: DecidedTree;
  decisions?: DecisionMap;
  population?: PopulationSummary;
  /** Of a population. It may be large, so it is stored apart. */
  investors?: InvestorFigures;
}
