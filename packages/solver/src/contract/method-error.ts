import type { RunContext } from "./context";
import type { MetricValue } from "./model";

/** Gives each metric that has a value the error that `errorOf` names for it, if it names one. */
export function withMethodErrors<Key extends string>(
  metrics: Record<Key, MetricValue>,
  errorOf: (key: Key, value: number, standardError: number) => number | undefined,
): Record<Key, MetricValue> {
  const entries = (Object.entries(metrics) as [Key, MetricValue][]).map(([key, metric]) => {
    if (metric === null) return [key, null];
    const estimate = typeof metric === "number" ? { value: metric } : metric;
    const methodError = errorOf(key, estimate.value, estimate.standardError ?? 0);
    return [key, methodError === undefined ? metric : { ...estimate, methodError }];
  });
  return Object.fromEntries(entries);
}

/** For a run that solves twice: the first solve's progress, and then the second's, within one bar. */
export function inTwoSolves(context: RunContext, firstShare: number): [RunContext, RunContext] {
  return [
    { ...context, progress: (fraction, stage) => context.progress(firstShare * fraction, stage) },
    {
      ...context,
      progress: (fraction) =>
        context.progress(firstShare + (1 - firstShare) * fraction, "Measuring the method's error"),
    },
  ];
}
