/** A document for a word processor. Every string is plain text, and colours are as in "#0072b2". */
export interface Paper {
  title: string;
  author: string;
  /** At the foot of each page. */
  footer: string;
  blocks: Block[];
}

export type TextStyle = "title" | "heading" | "subheading" | "lead" | "body" | "note" | "bullet" | "code";

export type Block =
  /** `opening` comes first, in bold. */
  { kind: "text"; style: TextStyle; text: string; opening?: string } | TableBlock | ChartBlock | MosaicBlock;

/** A row's first cell names it, and a cell's later lines are its small print. */
export interface TableBlock {
  kind: "table";
  columns: string[];
  rows: string[][];
  /** The row to set off from the others. */
  chosen?: number;
}

export interface Trace {
  name: string;
  colour: string;
  x: number[];
  y: (number | null)[];
}

/** Values are in the units that the axes' titles name. `reach` is the least that the axis spans. */
export type ChartBlock = {
  kind: "chart";
  title: string;
  yTitle: string;
} & (
  | { shape: "bars"; reach: number; bars: { name: string; colour: string; value: number | null }[] }
  | { shape: "line" | "step" | "columns" | "dots"; xTitle: string; traces: Trace[] }
);

/** A picture of coloured cells, its top row first. A cell is a place in `legend`, or -1 for none. */
export interface MosaicBlock {
  kind: "mosaic";
  title: string;
  xTitle: string;
  yTitle: string;
  columns: string[];
  rows: { label: string; cells: number[] }[];
  legend: { label: string; colour: string }[];
}
