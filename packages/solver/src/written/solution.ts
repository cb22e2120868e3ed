import type { Diagnostics, MetricValue, RunContext, Samples } from "../contract";
import type { Policy } from "./decide";
import type { Ledger } from "./ledger";

/** What either method finds. */
export interface Solution {
  metrics: Record<string, MetricValue>;
  ledger: Ledger;
  diagnostics: Diagnostics;
  samples?: Samples;
  /** Left out where only figures or totals are wanted. */
  detail?: {
    /** Answers for as wide a range of prices as it can. */
    policy: Policy;
    /** The investor's net present value on a sample of paths. */
    outcomes: Float64Array;
  };
}

export const wantsDetail = ({ figuresOnly, totalsOnly }: RunContext): boolean => !figuresOnly && !totalsOnly;
