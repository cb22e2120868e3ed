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

/** How a process moves. `level` is that to which it returns: for `log-ou`, that of its logarithm. */
export type Law = { start: number; volatility: number } & (
  | { kind: "gbm"; drift: number }
  | { kind: "log-ou" | "ou"; level: number; reversion: number }
);

/** Every kind is normal or lognormal, so the fan is exact. Undefined if the numbers cannot be used. */
export function fanOfLaw(
  law: Law,
  { label, unit, years, factor = 1 }: { label: string; unit: string; years: number; factor?: number },
): Fan | undefined {
  const { volatility } = law;
  const [start, restore] = law.kind === "ou" ? [law.start, Number] : [Math.log(law.start), Math.exp];
  function moments(time: number): { mean: number; variance: number } {
    if (law.kind === "gbm")
      return { mean: start + (law.drift - volatility ** 2 / 2) * time, variance: volatility ** 2 * time };
    const { level, reversion } = law;
    const span = reversion === 0 ? time : -Math.expm1(-2 * reversion * time) / (2 * reversion);
    return { mean: level + (start - level) * Math.exp(-reversion * time), variance: volatility ** 2 * span };
  }
  const times = Array.from({ length: STEPS + 1 }, (_, step) => (years * step) / STEPS);
  const quantiles = QUANTILES.map(([probability, z]) => ({
    probability,
    prices: times.map(moments).map(({ mean, variance }) => factor * restore(mean + z * Math.sqrt(variance))),
  }));
  const isSound = years > 0 && quantiles.every(({ prices }) => prices.every(Number.isFinite));
  return isSound ? { label, unit, times, quantiles } : undefined;
}

/** The fan of a group that declares a process. */
export function fanOf(values: Json, group: Parameter): Fan | undefined {
  const process = group.schema.control === "group" ? group.schema.process : undefined;
  const fields = group.value;
  if (!process || !isObject(fields)) return undefined;
  if (process.unless && isSameJson(valueAt(values, process.unless.path), process.unless.value))
    return undefined;
  const asNumber = (value: Json | undefined): number => (typeof value === "number" ? value : Number.NaN);
  const field = (key: string): number => asNumber(fields[key]);
  const start = childParameter(group, process.start)!;
  const shared = { start: field(process.start), volatility: field(process.volatility) };
  return fanOfLaw(
    process.kind === "log-ou"
      ? { ...shared, kind: "log-ou", level: field(process.logMean), reversion: field(process.reversion) }
      : { ...shared, kind: "gbm", drift: field(process.drift) },
    {
      label: process.label,
      unit: start.unit,
      years: typeof process.years === "number" ? process.years : asNumber(valueAt(values, process.years)),
      factor: scalingOf(values, start)?.factor,
    },
  );
}
