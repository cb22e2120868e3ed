import type { Adding, AddsUp, MetricDefinitions, MetricValue, Model, ModelOutput } from "../contract";
import { isFraction } from "../parameters";

const NOTES: Record<Adding, string> = {
  total: "Added up over the population.",
  mean: "The mean over the population, by count.",
  meanOfInvesting: "The mean over those in the population who invest.",
  none: "It does not add up, so a population has it only if all its investors agree.",
};

/** For a model that declares nothing: the scorecard adds up, and nothing else does. */
export function addsUpOf({ addsUp, metrics }: Model): AddsUp {
  if (addsUp) return addsUp;
  const usual = (key: string): Adding =>
    ["uptake", "privateValue", "publicCost"].includes(key)
      ? "total"
      : key === "meanWait"
        ? "meanOfInvesting"
        : "none";
  return {
    metrics: Object.fromEntries(Object.keys(metrics).map((key) => [key, usual(key)])),
    series: (key) => (key === "publicCostByYear" ? "total" : "none"),
  };
}

export function addingOf({ metrics }: AddsUp, key: string): Adding {
  const adding = metrics[key] ?? "none";
  return typeof adding === "string" ? adding : adding.as;
}

/** The model's metrics, as sums. Shares of one investor add up to a number of investors. */
export function summedMetrics(model: Model): MetricDefinitions {
  const addsUp = addsUpOf(model);
  const summed = Object.entries(model.metrics).map(([key, metric]) => {
    const declared = addsUp.metrics[key] ?? "none";
    const { as, ...words } = typeof declared === "string" ? { as: declared } : declared;
    const unit = as === "total" && isFraction(metric.unit) ? "investors" : metric.unit;
    return [key, { ...metric, unit, help: `${metric.help} ${NOTES[as]}`, ...words }];
  });
  return Object.fromEntries(summed) as MetricDefinitions;
}

export function numberIn(metric: MetricValue | undefined): number | null {
  return typeof metric === "number" ? metric : (metric?.value ?? null);
}

export function chanceOfInvesting({ chance }: AddsUp, { metrics, samples }: ModelOutput): number {
  if (chance) return numberIn(metrics[chance]) ?? 0;
  const waits = samples?.values.meanWait;
  if (waits) return waits.filter((wait) => wait !== null).length / waits.length;
  return Number((numberIn(metrics.uptake) ?? 0) > 0);
}
