import type * as comparisons from "@hedgerow/core/comparisons";

export type Comparison = comparisons.Comparison;
export type ComparedDesign = comparisons.ComparedDesign;

/** Of a live comparison or of a brief. The charts are read only if they are asked for. */
export type ComparisonFindings = comparisons.Findings & { charts(): Promise<comparisons.Overlay[]> };
