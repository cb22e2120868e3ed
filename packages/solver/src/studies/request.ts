import * as z from "zod";
import { InputError, type Json, joinPath, MOST_ISSUES } from "../parameters";
import { MOST_FUTURES, MOST_RANGES, rangeRequest } from "./robustness/request";

export const MOST_POINTS = 10_000;
const MOST_AXES = 12;
export const MOST_BARS = 60;

/** Null means "left out", as GraphQL's clients send it. */
function omissible<Schema extends z.ZodType>(schema: Schema) {
  return schema
    .nullish()
    .transform((value) => value ?? undefined)
    .optional();
}

const name = z.string().min(1).max(200);
// The model's own schema judges values, and words its complaints better.
const value = z.custom<Json>((given) => given !== undefined, "A value is needed");
const changeList = z.array(z.strictObject({ path: name, value })).max(1000);
const changes = omissible(changeList);

const measure = { measure: omissible(name), better: omissible(z.enum(["more", "less"])) };

const axis = z.strictObject({
  path: name,
  values: omissible(z.array(value).min(1)),
  from: omissible(z.number()),
  to: omissible(z.number()),
  steps: omissible(z.int().min(2)),
});

const request = z.discriminatedUnion(
  "kind",
  [
    z.strictObject({
      kind: z.literal("sweep"),
      changes,
      axes: z.array(axis).min(1).max(MOST_AXES),
      metrics: omissible(z.array(name).min(1).max(100)),
      settleWithin: omissible(z.number().min(0).max(1)),
    }),
    z.strictObject({
      kind: z.literal("sensitivity"),
      changes,
      metric: omissible(name),
      among: omissible(z.enum(["levers", "assumptions", "all"])),
      parameters: omissible(
        z
          .array(z.strictObject({ path: name, low: value.optional(), high: value.optional() }))
          .min(1)
          .max(MOST_BARS),
      ),
    }),
    z.strictObject({
      kind: z.literal("seek"),
      changes,
      lever: name,
      from: omissible(z.number()),
      to: omissible(z.number()),
      metric: name,
      target: z.number(),
      direction: omissible(z.enum(["auto", "at-least", "at-most"])),
      scanPoints: omissible(z.int().min(2).max(1001)),
    }),
    z.strictObject({
      kind: z.literal("frontier"),
      changes,
      levers: z.array(axis).min(2).max(MOST_AXES),
      budget: omissible(z.number()),
      uptake: omissible(z.number()),
      ...measure,
    }),
    z.strictObject({
      kind: z.literal("supply"),
      changes,
      lever: name,
      from: omissible(z.number()),
      to: omissible(z.number()),
      steps: omissible(z.int().min(2).max(201)),
      slices: omissible(z.int().min(1).max(1000)),
    }),
    z.strictObject({
      kind: z.literal("robustness"),
      changes,
      ranges: omissible(z.array(rangeRequest).min(1).max(MOST_RANGES)),
      variants: omissible(z.array(z.strictObject({ name, changes: changeList }))),
      samples: omissible(z.int().min(1).max(MOST_FUTURES)),
      seed: omissible(z.int().min(0)),
      worth: omissible(z.number().min(0)),
      metric: omissible(name),
      ...measure,
    }),
  ],
  'A study is an object whose kind is "sweep", "sensitivity", "seek", "frontier", "robustness" or "supply"',
);

/** What `checkStudy` accepts. */
export type StudyRequest = z.output<typeof request>;
export type AxisRequest = z.output<typeof axis>;

export function parseRequest(given: unknown): StudyRequest {
  const parsed = request.safeParse(given);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.flatMap((issue) => {
    const path = issue.path.join(".");
    return issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({
          path: joinPath(path, key.slice(0, 80)),
          message: "This study has no such field.",
        }))
      : [{ path, message: `${issue.message}.` }];
  });
  throw new InputError(issues.slice(0, MOST_ISSUES));
}
