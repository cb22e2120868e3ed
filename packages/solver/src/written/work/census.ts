import type { Graph } from "../problem/graph";

/** How much there is to solve in one step. */
export interface Count {
  /** Holdings whose future depends on the processes, so that they need an expectation. */
  expectations: number;
  /** Positions that depend on the processes, those of them with a choice, and their options. */
  positions: number;
  decisions: number;
  options: number;
}

export interface Census {
  /** By step. */
  counts: Count[];
  /** All options of all steps, whether a process matters to them or not. */
  nodes: number;
}

export function takeCensus({ layers }: Graph): Census {
  let nodes = 0;
  const counts = layers.map(({ positions, holdings }) => {
    const count = { expectations: 0, positions: 0, decisions: 0, options: 0 };
    for (const { settled } of holdings) if (!settled) count.expectations++;
    for (const { flat, options } of positions) {
      nodes += options.length;
      if (flat) continue;
      count.positions++;
      count.options += options.length;
      if (options.length > 1) count.decisions++;
    }
    return count;
  });
  return { counts, nodes };
}
