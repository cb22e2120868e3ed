import { isInteger, type NumberSchema, type Parameter } from "@hedgerow/parameters";
import { cutQuantile, type Distribution } from "@hedgerow/stochastic/sampling";

/** A number's value at each chance, cut to what it allows. A relative draw multiplies its present value. */
export function quantileOf(
  parameter: Parameter,
  range: Distribution & { relative?: boolean },
): (chance: number) => number {
  const schema = parameter.schema as NumberSchema;
  const whole = isInteger(schema);
  const [lowest, highest] = [schema.minimum ?? schema.exclusiveMinimum! + Number(whole), schema.maximum];
  const factor = range.relative ? (parameter.value as number) : 1;
  if (factor === 0) return () => 0;
  // Each whole number stands for the unit around it, so that those at the ends are as likely as the rest.
  const half = whole && !range.relative ? 0.5 : 0;
  const law = "low" in range ? { ...range, low: range.low - half, high: range.high + half } : range;
  const bounds = [(lowest - half) / factor, (highest + half) / factor];
  const quantile = cutQuantile(law, { lowest: Math.min(...bounds), highest: Math.max(...bounds) });
  return (chance) => {
    const value = factor * quantile(chance);
    return Math.min(Math.max(whole ? Math.round(value) + 0 : Number(value.toPrecision(10)), lowest), highest);
  };
}
