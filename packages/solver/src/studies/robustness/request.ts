import * as z from "zod";

export const MOST_RANGES = 40;
export const MOST_FUTURES = 16_384;
export const USUAL_FUTURES = 256;

const common = { path: z.string().min(1).max(200), relative: z.boolean().optional() };
const ends = { low: z.number(), high: z.number() };

const range = z.discriminatedUnion(
  "distribution",
  [
    z.strictObject({ ...common, distribution: z.literal("uniform"), ...ends }),
    z.strictObject({ ...common, distribution: z.literal("triangular"), ...ends, mode: z.number() }),
    z.strictObject({ ...common, distribution: z.literal("normal"), mean: z.number(), sd: z.number().gt(0) }),
    z.strictObject({
      ...common,
      distribution: z.literal("lognormal"),
      mean: z.number().gt(0),
      sd: z.number().gt(0),
    }),
  ],
  'A distribution is "uniform", "triangular", "normal" or "lognormal"',
);

/** Uniform unless it says otherwise. Null means "left out", as GraphQL's clients send it. */
export const rangeRequest = z.preprocess((given) => {
  if (typeof given !== "object" || given === null) return given;
  const stated = Object.entries(given).filter(([, value]) => (value ?? null) !== null);
  return { distribution: "uniform", ...Object.fromEntries(stated) };
}, range);
