import { type CrossCheck, type ModelOutput, type RunContext, withMethodErrors } from "../../contract";
import { diffuse } from "./adoption";
import { measure } from "./estimates";
import type { Findings } from "./findings";
import { buildIndustry, certainReturns } from "./industry";
import type { metrics } from "./metrics";
import type { Values } from "./parameters";

type Metrics = ModelOutput<typeof metrics>["metrics"];

const MANY_FIRMS = 4000;
const MOST_VARIANCE = 100;
/** The finer industry has slices too, which a cascade magnifies, so this share of a figure is added. */
const ALLOWANCE = 0.003;

export function finerMethod({ firms }: Values): CrossCheck | undefined {
  if (firms >= MANY_FIRMS) return undefined;
  return {
    key: "moreFirms",
    label: "Check with 4,000 dairies",
    help: "Shows how much the answer owes to cutting the industry into so few slices.",
    changes: [{ path: "firms", value: MANY_FIRMS }],
  };
}

/** A firm's variance is nearly a constant over its squared return, so that constant is what is interpolated. */
function variancesAt(returns: Float64Array, { expectedReturns: known, variances }: Findings): Float64Array {
  let below = 0;
  return returns.map((expected) => {
    while (below + 2 < known.length && known[below + 1]! < expected) below++;
    const above = Math.min(below + 1, known.length - 1);
    const place = Math.min(Math.max((expected - known[below]!) / (known[above]! - known[below]!) || 0, 0), 1);
    const from = (firm: number): number => variances.byFirm[firm]! * (known[firm]! / expected) ** 2;
    const variance = from(below) + place * (from(above) - from(below));
    // A return of nothing, or nearly, has no square to divide by.
    return variance < MOST_VARIANCE ? variance : variances.byFirm[below]!;
  });
}

/** The firms are a grid over the industry. The cascade is run again on a far finer one, with no new simulation. */
export function measureErrors(
  measured: Metrics,
  findings: Findings,
  values: Values,
  context: RunContext,
): Metrics {
  const finer = { ...values, firms: Math.max(MANY_FIRMS, 2 * values.firms) };
  const industry = buildIndustry(finer, context);
  const returns = certainReturns(industry, finer).map((certain) => industry.meanRevenue + certain);
  const { optionVariance } = values;
  const variances =
    optionVariance === null ? variancesAt(returns, findings) : returns.map(() => optionVariance);
  const second = measure(diffuse(returns, variances, finer), findings.marshallianTrigger);
  return withMethodErrors(measured, (key, value) => {
    if (key === "marshallianTrigger") return 0;
    const other = second[key];
    if (other === null) return Math.max(value, values.periods - 1 - value);
    const size = key === "meanTrigger" ? second.valueOfWaiting! : Math.abs(other);
    // One slice that adopts late moves the mean wait by far more than its share.
    const oneSlice = key === "meanWait" && other > 0 ? values.periods / (finer.firms * second.uptake!) : 0;
    return Math.abs(value - other) + ALLOWANCE * size + oneSlice;
  });
}
