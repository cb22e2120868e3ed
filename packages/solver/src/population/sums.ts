import type { Adding, ChartHint, InvestorFigures, Series } from "../contract";

/** A total is `top`, and a mean is `top` over `bottom`. */
export interface Ratio {
  top: number[];
  bottom: number[];
}

export interface MetricSums {
  top: number;
  bottom: number;
  /** The same for each block of draws. */
  blocks: Ratio;
  /** By the random numbers that the paths used: how far each path lies from the mean. */
  paths: Record<string, Ratio>;
  /** Standard errors that come without paths, added as if they all moved together. Null where none has any. */
  looseError: number | null;
  methodError: number | null;
  /** Some investor's error of method, or the error of their simulation, is not known. */
  lacksMethodError: boolean;
  /** For a metric that does not add up: the lowest and the highest value, and whether somebody has none. */
  range: [number, number] | null;
  hasGaps: boolean;
}

export interface SeriesSums extends Omit<Series, "y">, Ratio {
  adding: Adding;
}

/** What some of a population's members add up to. It is plain JSON. */
export interface ChunkSums {
  metrics: Record<string, MetricSums>;
  series: SeriesSums[];
  charts: ChartHint[];
  /** The count with each value of each outcome. */
  outcomes: Record<string, Record<string, number>>;
  /** The count solved by each method. */
  methods: Record<string, number>;
  warnings: { path?: string; message: string; name: string; members: number }[];
  /** For each member, in order. */
  figures: Omit<InvestorFigures, "count">;
}

const MOST_WARNINGS = 12;
const MOST_METHODS = 12;

export function emptySums(): ChunkSums {
  const figures = { uptake: [], chance: [], publicCost: [], privateValue: [], gain: [] };
  return { metrics: {}, series: [], charts: [], outcomes: {}, methods: {}, warnings: [], figures };
}

function addRatio(sum: Ratio, more: Ratio): void {
  for (const side of ["top", "bottom"] as const) {
    const [into, from] = [sum[side], more[side]];
    for (let index = 0; index < from.length; index++) into[index] = (into[index] ?? 0) + from[index]!;
  }
}

const addKnown = (first: number | null, second: number | null): number | null =>
  first === null ? second : first + (second ?? 0);

function addMetric(sum: MetricSums, more: MetricSums): void {
  sum.top += more.top;
  sum.bottom += more.bottom;
  addRatio(sum.blocks, more.blocks);
  for (const [pairing, paths] of Object.entries(more.paths)) {
    sum.paths[pairing] ??= { top: [], bottom: [] };
    addRatio(sum.paths[pairing], paths);
  }
  sum.looseError = addKnown(sum.looseError, more.looseError);
  sum.methodError = addKnown(sum.methodError, more.methodError);
  sum.lacksMethodError ||= more.lacksMethodError;
  sum.hasGaps ||= more.hasGaps;
  const [ours, theirs] = [sum.range, more.range];
  sum.range =
    ours && theirs ? [Math.min(ours[0], theirs[0]), Math.max(ours[1], theirs[1])] : (ours ?? theirs);
}

/** Investors' horizons may differ, so points meet by their x. */
function addSeries(sum: SeriesSums, more: SeriesSums): void {
  if (sum.x.length === more.x.length && sum.x.every((x, index) => x === more.x[index])) {
    addRatio(sum, more);
    return;
  }
  const x = [...new Set([...sum.x, ...more.x])].sort((first, second) => first - second);
  const onto = (series: SeriesSums): Ratio => {
    const places = new Map(series.x.map((at, index) => [at, index]));
    const moved = (side: number[]): number[] => x.map((at) => side[places.get(at) ?? -1] ?? 0);
    return { top: moved(series.top), bottom: moved(series.bottom) };
  };
  const widened = onto(sum);
  addRatio(widened, onto(more));
  Object.assign(sum, widened, { x });
}

/** Adds `more` into `sum`, which may keep parts of it. */
export function addSums(sum: ChunkSums, more: ChunkSums): ChunkSums {
  for (const [key, metric] of Object.entries(more.metrics)) {
    if (Object.hasOwn(sum.metrics, key)) addMetric(sum.metrics[key]!, metric);
    else sum.metrics[key] = metric;
  }
  for (const series of more.series) {
    const known = sum.series.find(({ key }) => key === series.key);
    if (known) addSeries(known, series);
    else sum.series.push(series);
  }
  for (const chart of more.charts) {
    const known = sum.charts.find(({ key }) => key === chart.key);
    if (known) known.series = [...new Set([...known.series, ...chart.series])];
    else sum.charts.push(chart);
  }
  for (const [key, counts] of Object.entries(more.outcomes)) {
    sum.outcomes[key] ??= {};
    for (const [value, count] of Object.entries(counts))
      sum.outcomes[key][value] = (sum.outcomes[key][value] ?? 0) + count;
  }
  for (const [method, count] of Object.entries(more.methods)) {
    if (method in sum.methods || Object.keys(sum.methods).length < MOST_METHODS)
      sum.methods[method] = (sum.methods[method] ?? 0) + count;
  }
  // Warnings that differ in their numbers alone are one.
  const gist = (message: string): string => message.replace(/-?\d[\d.,]*/g, "");
  for (const warning of more.warnings) {
    const known = sum.warnings.find(({ message }) => gist(message) === gist(warning.message));
    if (known) known.members += warning.members;
    else if (sum.warnings.length < MOST_WARNINGS) sum.warnings.push(warning);
  }
  for (const [name, column] of Object.entries(more.figures))
    sum.figures[name as keyof ChunkSums["figures"]].push(...column);
  return sum;
}
