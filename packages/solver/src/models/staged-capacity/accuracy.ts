import { type MetricValue, type RunContext, withMethodErrors } from "../../contract";
import { RESOLUTION } from "./grid";
import { solveOnLattice } from "./lattice";
import { estimateWork } from "./limits";
import { type SolvedKey, talliedFigures } from "./metrics";
import type { Project } from "./project";

/** Two lattices can agree by chance, so a share of a figure is added to their distance. */
const ALLOWANCE = { value: 1e-4, other: 0.002 };
const VALUES: string[] = ["twoStageValue", "oneStageValue", "privateValue"];
/** A simulation's distance from the lattice counts as noise up to this many standard errors. */
const NOISE = 2;
/** A simulation's second solve may take this long, or twice as long as the first. */
const MOST_SECONDS = 2;

/** The lattice is measured against one half as fine, and a simulation against the lattice. */
export function measureErrors<Key extends string>(
  project: Project,
  measured: Record<Key, MetricValue>,
  context: RunContext,
): Record<Key, MetricValue> {
  const { values } = project;
  const isSimulated = values.method === "lsm";
  const seconds = estimateWork({ ...values, method: "lattice" });
  if (seconds > Math.max(MOST_SECONDS, 2 * estimateWork(values))) return measured;
  const resolution = isSimulated ? RESOLUTION : RESOLUTION / 2;
  const second = talliedFigures(project, solveOnLattice(project, context, resolution));
  const isCertain = values.profit.volatility === 0 || values.horizon === 0;
  return withMethodErrors(measured, (key, value, standardError) => {
    const other = second[key as SolvedKey];
    // The closed forms have no second figure, and no error.
    if (other === undefined) return 0;
    if (other === null) return Math.abs(value);
    const distance = Math.abs(value - other);
    if (isCertain && !isSimulated) return distance;
    const isValue = VALUES.includes(key) || key === "stagingGain";
    const size = key === "stagingGain" ? 1 + Math.abs(other) : Math.abs(other);
    const allowance = size * (isValue ? ALLOWANCE.value : ALLOWANCE.other);
    return Math.max(distance + allowance - NOISE * standardError, 0);
  });
}
