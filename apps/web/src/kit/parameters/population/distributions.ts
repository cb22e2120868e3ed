import { isInteger, type NumberSchema, type Parameter, type Spread } from "@hedgerow/parameters";

export type Shape = Spread["distribution"];

export const SHAPES: Record<Shape, string> = {
  uniform: "Uniform: any value in a range",
  triangular: "Triangular: a range with a likeliest value",
  normal: "Normal: a bell around a mean",
  lognormal: "Lognormal: positive, with a long upper tail",
};

const rounded = (value: number): number => Number(value.toPrecision(3));

export function boundsOf({ minimum, exclusiveMinimum, maximum }: NumberSchema): [number, number] {
  return [minimum ?? exclusiveMinimum ?? -Infinity, maximum];
}

/** A quarter either way of the present value, as far as that is allowed. */
export function usualSpread({ path, schema, value }: Parameter<NumberSchema>): Spread {
  const [lowest, highest] = boundsOf(schema);
  const [from = 0, to = 1] =
    typeof value === "number" && value !== 0
      ? [value - Math.abs(value) / 4, value + Math.abs(value) / 4]
      : (schema.explore ?? [Math.max(lowest, 0), Math.max(lowest, 0) + 1]);
  const round = isInteger(schema) ? Math.round : rounded;
  const low = round(from) > lowest ? round(from) : (schema.minimum ?? Number(value));
  return { path, distribution: "uniform", low, high: Math.min(round(to), highest) };
}

/** Another shape with about the same middle and width. */
export function withShape(spread: Spread, distribution: Shape): Spread {
  const common = { path: spread.path, ...(spread.relative && { relative: true }) };
  const [mean = 0, sd = 0] = (
    "mean" in spread
      ? [spread.mean, spread.sd]
      : [(spread.low + spread.high) / 2, (spread.high - spread.low) / 4]
  ).map((value) => Number(Number(value).toPrecision(6)) || 0);
  const { low, high } =
    "low" in spread ? spread : { low: rounded(mean - 2 * sd), high: rounded(mean + 2 * sd) };
  if (distribution === "uniform") return { ...common, distribution, low, high };
  if (distribution === "triangular") return { ...common, distribution, low, mode: mean, high };
  return { ...common, distribution, mean, sd };
}

/** The same spread as factors of `value`, or as values again. */
export function withRelative({ relative: _, ...spread }: Spread, relative: boolean, value: number): Spread {
  const restated = Object.entries(spread).map(([name, end]) => [
    name,
    typeof end === "number" && value > 0
      ? Number((relative ? end / value : end * value).toPrecision(4))
      : end,
  ]);
  return { ...Object.fromEntries(restated), ...(relative && { relative }) };
}

/** The range worth drawing, and the density over it up to a constant. */
function densityOf(spread: Spread): { from: number; to: number; at: (value: number) => number } {
  switch (spread.distribution) {
    case "uniform":
      return { from: spread.low, to: spread.high, at: () => 1 };
    case "triangular": {
      const { low, mode, high } = spread;
      const at = (value: number): number =>
        value < mode ? (value - low) / (mode - low) : value > mode ? (high - value) / (high - mode) : 1;
      return { from: low, to: mode >= low && mode <= high ? high : Number.NaN, at };
    }
    case "normal": {
      const { mean, sd } = spread;
      return {
        from: mean - 4 * sd,
        to: mean + 4 * sd,
        at: (value) => Math.exp(-(((value - mean) / sd) ** 2) / 2),
      };
    }
    case "lognormal": {
      const deviation = Math.sqrt(Math.log1p((spread.sd / spread.mean) ** 2));
      const middle = Math.log(spread.mean) - deviation ** 2 / 2;
      return {
        from: Math.exp(middle - 4 * deviation),
        to: Math.exp(middle + 3.3 * deviation),
        at: (value) => Math.exp(-(((Math.log(value) - middle) / deviation) ** 2) / 2) / value,
      };
    }
  }
}

export interface Outline {
  /** Values, each with its density as a share of the highest. */
  points: [number, number][];
  /** The values below which a twentieth, a half and nineteen twentieths of the investors lie. */
  quantiles: [number, number, number];
  /** Whether the bounds took a part of it. */
  isCut: boolean;
}

const STEPS = 400;

/** Undefined while the figures give no distribution that has a width within the bounds. */
export function outlineOf(spread: Spread, [lowest, highest]: [number, number]): Outline | undefined {
  const { from, to, at } = densityOf(spread);
  const [start, end] = [Math.max(from, lowest), Math.min(to, highest)];
  if (!(start < end)) return undefined;
  const step = (end - start) / STEPS;
  const values = Array.from({ length: STEPS + 1 }, (_, index) => start + index * step);
  const masses = values.slice(1).map((value) => at(value - step / 2));
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  const peak = Math.max(...values.map(at));
  if (!(total > 0 && Number.isFinite(peak))) return undefined;
  function quantile(share: number): number {
    let left = share * total;
    for (const [index, mass] of masses.entries()) {
      if (left <= mass) return start + (index + left / mass) * step;
      left -= mass;
    }
    return end;
  }
  return {
    points: values.map((value) => [value, at(value) / peak]),
    quantiles: [quantile(0.05), quantile(0.5), quantile(0.95)],
    isCut: start > from || end < to,
  };
}
