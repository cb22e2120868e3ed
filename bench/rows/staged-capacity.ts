import { metricOf, resolveParameters, solve } from "@hedgerow/solver/contract";
import { stagedCapacity } from "@hedgerow/solver/models/staged-capacity";
import { type BenchRow, timed } from "../row";

const MOST_SECONDS = 2;

export default async function stagedCapacityByLsm(): Promise<BenchRow[]> {
  const values = resolveParameters(stagedCapacity);
  // Each call has its own context, so each draws its own paths.
  const { value: result, seconds } = await timed(() => solve(stagedCapacity, values), 5);
  const { value, standardError } = metricOf(result, "twoStageValue");
  const lattice = await solve(stagedCapacity, resolveParameters(stagedCapacity, { method: "lattice" }));
  const exact = metricOf(lattice, "twoStageValue").value!;
  const agreement = `${value!.toFixed(1)} ± ${standardError!.toFixed(1)} against the lattice's ${exact.toFixed(1)}`;
  if (Math.abs(value! - exact) > Math.max(0.015 * exact, 3 * standardError!)) {
    throw new Error(`The two-stage values disagree: ${agreement}.`);
  }
  return [
    {
      work: "Staged capacity, two-stage LSM, defaults",
      seconds,
      target: `about ${MOST_SECONDS} s`,
      met: seconds <= MOST_SECONDS,
      agreement,
    },
  ];
}
