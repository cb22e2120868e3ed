import { mean, variance } from "@hedgerow/stochastic/statistics";
import type { MetricValue, ModelOutput, RunContext } from "../../contract";
import { type Diffusion, diffuse } from "./adoption";
import type { Findings } from "./findings";
import type { metrics } from "./metrics";
import type { Values } from "./parameters";

type SimulatedKey = Exclude<keyof typeof metrics, "marshallianTrigger">;

export function measure(
  diffusion: Diffusion,
  marshallianTrigger: number,
): Record<SimulatedKey, number | null> {
  const { periods, privateValue, publicCost, meanWait } = diffusion;
  const finalAdoption = periods.at(-1)!.adoption;
  const meanTrigger = mean(periods.map((period) => period.meanTrigger));
  return {
    uptake: finalAdoption,
    finalAdoption,
    // Nobody has anyone to learn from in period 1, and without learning nothing changes after it.
    finalAdoptionWithoutLearning: periods[0]!.adoption,
    privateValue,
    publicCost,
    meanWait,
    meanTrigger,
    valueOfWaiting: Math.max(meanTrigger - marshallianTrigger, 0),
  };
}

/**
 * The replicates scatter as whole runs would, so their standard deviation is the standard error. The samples
 * are pseudo-values, as in a jackknife: their mean is the value, and the error of their mean is that same error.
 */
function withError(
  value: number | null,
  replicates: (number | null)[],
): { metric: MetricValue; samples: (number | null)[] } {
  if (value === null) return { metric: null, samples: replicates.map(() => null) };
  // Deviations, so that replicates which all agree give an error of exactly 0.
  const deviations = replicates
    .filter((replicate) => replicate !== null)
    .map((replicate) => replicate - value);
  const centre = mean(deviations);
  const stretch = Math.sqrt(deviations.length);
  return {
    metric: deviations.length < 2 ? value : { value, standardError: Math.sqrt(variance(deviations)) },
    samples: replicates.map((replicate) =>
      replicate === null ? null : value + stretch * (replicate - value - centre),
    ),
  };
}

export function estimateMetrics(
  findings: Findings,
  values: Values,
  context: RunContext,
): Pick<ModelOutput<typeof metrics>, "metrics" | "samples"> {
  const { expectedReturns, variances, marshallianTrigger, diffusion } = findings;
  const measured = measure(diffusion, marshallianTrigger);
  const estimates: ModelOutput<typeof metrics>["metrics"] = { ...measured, marshallianTrigger };
  if (variances.replicates.length === 0) return { metrics: estimates };

  const replicates = variances.replicates.map((byFirm, index, all) => {
    context.progress(0.9 + (0.1 * index) / all.length, "Measuring the simulation's error");
    return measure(diffuse(expectedReturns, byFirm, values), marshallianTrigger);
  });
  const sampled: Record<string, (number | null)[]> = {};
  for (const key of Object.keys(measured) as SimulatedKey[]) {
    const { metric, samples } = withError(
      measured[key],
      replicates.map((replicate) => replicate[key]),
    );
    estimates[key] = metric;
    sampled[key] = samples;
  }
  const pairing = `seed ${values.seed}, ${values.iterations} paths of ${values.lifetime + 1} years`;
  return { metrics: estimates, samples: { pairing, values: sampled } };
}
