import { isObject, isSameJson, type Json } from "./json";
import { shownNumber } from "./meaning";
import { childParameter, type Parameter } from "./paths";
import { valueAt } from "./values";

/** The quantiles of a process over time. */
export interface Fan {
  label: string;
  unit: string;
  /** In years from the start. */
  times: number[];
  quantiles: { probability: number; prices: number[] }[];
}

/** Each probability with its quantile of the standard normal distribution. */
const QUANTILES = [
  [0.05, -1.644853627],
  [0.25, -0.67448975],
  [0.5, 0],
  [0.75, 0.67448975],
  [0.95, 1.644853627],
] as const;
const STEPS = 48;

/** What the model makes of a number that another field scales, in its shown unit, and that field. */
export function scalingOf(
  values: Json,
  { path, schema, value }: Parameter,
): { by: string; factor: number; product: number } | undefined {
  if (schema.control !== "number" || !schema.scaledBy || typeof value !== "number") return undefined;
  const by = path.replace(/[^.]*$/, schema.scaledBy);
  const [factor, shown] = [valueAt(values, by), shownNumber(schema).show(value)];
  return typeof factor === "number" && shown !== null ? { by, factor, product: shown * factor } : undefined;
}

/** The fan of a group that declares a process. Both kinds are lognormal, so it is exact. */
export function fanOf(values: Json, group: Parameter): Fan | undefined {
  const process = group.schema.control === "group" ? group.schema.process : undefined;
  const fields = group.value;
  if (!process || !isObject(fields)) return undefined;
  if (process.unless && isSameJson(valueAt(values, process.unless.path), process.unless.value))
    return undefined;
  const asNumber = (value: Json | undefined): number => (typeof value === "number" ? value : Number.NaN);
  const field = (key: string): number => asNumber(fields[key]);
  const start = childParameter(group, process.start)!;
  const [logStart, volatility] = [Math.log(field(process.start)), field(process.volatility)];

  function logMoments(time: number): { mean: number; variance: number } {
    if (process?.kind !== "log-ou")
      return {
        mean: logStart + (field(process!.drift) - volatility ** 2 / 2) * time,
        variance: volatility ** 2 * time,
      };
    const [logMean, speed] = [field(process.logMean), field(process.reversion)];
    const span = speed === 0 ? time : -Math.expm1(-2 * speed * time) / (2 * speed);
    return {
      mean: logMean + (logStart - logMean) * Math.exp(-speed * time),
      variance: volatility ** 2 * span,
    };
  }

  const years = typeof process.years === "number" ? process.years : asNumber(valueAt(values, process.years));
  const times = Array.from({ length: STEPS + 1 }, (_, step) => (years * step) / STEPS);
  const factor = scalingOf(values, start)?.factor ?? 1;
  const quantiles = QUANTILES.map(([probability, z]) => ({
    probability,
    prices: times
      .map(logMoments)
      .map(({ mean, variance }) => factor * Math.exp(mean + z * Math.sqrt(variance))),
  }));
  const isSound = years > 0 && quantiles.every(({ prices }) => prices.every(Number.isFinite));
  return isSound ? { label: process.label, unit: start.unit, times, quantiles } : undefined;
}
