import {
  type Adding,
  type AddsUp,
  CancelledError,
  createLocalContext,
  type Model,
  type ModelOutput,
  type PartContext,
  type RunContext,
  refuseTooMuchWork,
  resolveParameters,
  schemaOf,
} from "../contract";
import {
  describeChanges,
  InputError,
  type Issue,
  isFraction,
  type JsonObject,
  listSettings,
} from "../parameters";
import { addingOf, addsUpOf, chanceOfInvesting, numberIn } from "./adding";
import type { Member } from "./plan";
import { runRemembered } from "./remembered";
import type { ChunkSums, MetricSums, Ratio, SeriesSums } from "./sums";

/** More paths are added into this many batches, which keeps sums small and the standard error as it is. */
const MOST_PATHS = 20_000;
const MOST_SETTINGS_NAMED = 6;

export type Wanted = Pick<RunContext, "figuresOnly" | "skipMethodError" | "totalsOnly">;

/** For a solve within a part. It shares the thread's draws and trees. */
export function contextWithin({ isCancelled, memo }: PartContext, wanted: Wanted): RunContext {
  return { ...createLocalContext({ isCancelled, memo }), ...wanted };
}

export async function runInvestor(
  model: Model,
  base: JsonObject,
  { changes }: Pick<Member, "changes">,
  context: RunContext,
): Promise<ModelOutput> {
  context.throwIfCancelled();
  const values = resolveParameters(model, base, changes);
  refuseTooMuchWork(model, values);
  const output = await (context.totalsOnly
    ? runRemembered(model, values, context)
    : model.run(values, context));
  for (const key in model.metrics) {
    if (!Number.isFinite(numberIn(output.metrics[key]) ?? 0))
      throw new Error(`The model gave no finite number for ${key}.`);
  }
  return output;
}

/** Names the investor and the cause. A cancelling is thrown on. */
export function failureOf(
  model: Model,
  base: JsonObject,
  { name, changes }: Pick<Member, "name" | "changes">,
  error: unknown,
): Issue {
  if (error instanceof CancelledError) throw error;
  const settings = listSettings(describeChanges(schemaOf(model), base, changes).slice(-MOST_SETTINGS_NAMED));
  const cause =
    error instanceof InputError
      ? error.issues.map(({ message }) => message).join(" ")
      : error instanceof Error
        ? error.message
        : String(error);
  return {
    path: "population",
    message: `“${name}”${settings && ` (${settings})`} cannot be solved, so the population has no totals. ${cause}`,
  };
}

/** Each path's distance from the mean, in the top and the bottom of a sum with this weight. */
function pathsOf(sample: (number | null)[], adding: Adding, count: number): Ratio {
  const width = Math.min(sample.length, MOST_PATHS);
  const scale = (count * width) / sample.length;
  let [sum, present] = [0, 0];
  for (const entry of sample) if (entry !== null) [sum, present] = [sum + entry, present + 1];
  const top = new Array<number>(width).fill(0);
  const bottom = adding === "meanOfInvesting" ? new Array<number>(width).fill(0) : [];
  const [mean, share] = [present > 0 ? sum / present : 0, present / sample.length];
  for (let path = 0; path < sample.length; path++) {
    const entry = sample[path] as number | null;
    if (adding === "meanOfInvesting") {
      top[path % width]! += scale * ((entry ?? 0) - share * mean);
      bottom[path % width]! += scale * (Number(entry !== null) - share);
    } else if (entry !== null) top[path % width]! += (scale * (entry - mean)) / share;
  }
  return { top, bottom };
}

function metricSums(
  key: string,
  adding: Adding,
  member: Member,
  output: ModelOutput,
  chance: number,
): MetricSums {
  const given = output.metrics[key];
  const value = numberIn(given);
  const { standardError, methodError } = (typeof given === "object" && given) || {};
  const sample = adding === "none" ? undefined : output.samples?.values[key];
  const weight = value === null ? 0 : adding === "meanOfInvesting" ? chance : 1;
  const amount = weight * (value ?? 0);
  const isChecked = member.checked > 0 && value !== null;
  return {
    top: member.count * amount,
    bottom: member.count * weight,
    blocks: {
      top: member.blocks.map((count) => count * amount),
      bottom: member.blocks.map((count) => count * weight),
    },
    paths: sample
      ? { [`${sample.length} ${output.samples!.pairing}`]: pathsOf(sample, adding, member.count) }
      : {},
    looseError: !sample && standardError !== undefined ? member.count * weight * standardError : null,
    methodError: isChecked && methodError !== undefined ? member.checked * weight * methodError : null,
    lacksMethodError: isChecked && methodError === undefined && standardError === undefined,
    range: adding === "none" && value !== null ? [value, value] : null,
    hasGaps: value === null,
  };
}

function seriesSums(addsUp: AddsUp, { series }: ModelOutput, count: number): SeriesSums[] {
  return series.flatMap(({ y, ...line }) => {
    const declared = addsUp.series(line.key);
    if (declared === "none") return [];
    const usual = declared === "total" && isFraction(line.unit) ? "investors" : line.unit;
    const { as, unit } = typeof declared === "string" ? { as: declared, unit: usual } : declared;
    const top = y.map((amount) => count * (amount ?? 0));
    return [{ ...line, unit, adding: as, top, bottom: y.map((amount) => (amount === null ? 0 : count)) }];
  });
}

/** One member's part in the population's sums. */
export function sumsOf(model: Model, member: Member, output: ModelOutput, figuresOnly = false): ChunkSums {
  const addsUp = addsUpOf(model);
  const { count, name } = member;
  const chance = chanceOfInvesting(addsUp, output);
  const figure = (key: string): number[] => [numberIn(output.metrics[key]) ?? 0];
  const series = figuresOnly ? [] : seriesSums(addsUp, output, count);
  const isSummed = (key: string | undefined): boolean => series.some((line) => line.key === key);
  return {
    metrics: Object.fromEntries(
      Object.keys(model.metrics).map((key) => [
        key,
        metricSums(key, addingOf(addsUp, key), member, output, chance),
      ]),
    ),
    series,
    charts: output.charts
      .filter((chart) => chart.series.some(isSummed))
      .map(({ overlay, ...chart }) => ({
        ...chart,
        series: chart.series.filter(isSummed),
        ...(isSummed(overlay) && { overlay }),
      })),
    outcomes: Object.fromEntries(
      Object.entries(output.outcomes ?? {}).map(([key, value]) => [key, { [value]: count }]),
    ),
    methods: { [output.diagnostics.method]: count },
    warnings: figuresOnly
      ? []
      : output.diagnostics.warnings.map((warning) => ({ ...warning, name, members: 1 })),
    figures: {
      uptake: figure("uptake"),
      chance: [chance],
      publicCost: figure("publicCost"),
      privateValue: figure("privateValue"),
      gain: figure(addsUp.gain ?? "privateValue"),
    },
  };
}
