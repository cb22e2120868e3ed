import type { Diagnostics, InvestorFigures, Model, ModelOutput, PopulationSummary } from "../contract";
import {
  drawsOf,
  formatExact,
  formatNumber,
  formatQuantity,
  type JsonObject,
  type Population,
  populationOf,
  rowsOf,
} from "../parameters";
import { addsUpOf, numberIn, summedMetrics } from "./adding";
import { estimatesOf } from "./estimates";
import { seedOf } from "./investors";
import { MOST_CHECKED, type PopulationPlan } from "./plan";
import type { ChunkSums } from "./sums";
import { groupTable } from "./tables";

const commonest = (counts: Record<string, number>): string =>
  Object.entries(counts).reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0];

function answerOf(
  model: Model,
  metrics: ModelOutput["metrics"],
  count: number,
  figures: InvestorFigures,
): string {
  const { uptake, publicCost } = summedMetrics(model);
  const investing = figures.chance.reduce((sum, chance, place) => sum + chance * figures.count[place]!, 0);
  const amount = (key: string, unit: string): string => formatQuantity(numberIn(metrics[key]) ?? 0, unit);
  const share = formatQuantity(investing / count, "fraction");
  const counted = addsUpOf(model).counted ?? "investors";
  const whole = `a population of ${formatExact(count)}${count === 1 ? "" : ` ${counted}`}`;
  return (
    `In ${whole}, the share that is expected to take it up is ${share}. ` +
    `${uptake.label}: ${amount("uptake", uptake.unit)} in all, at a public cost of ${amount("publicCost", publicCost.unit)}.`
  );
}

export function idleTargeting({ investors, targeting }: Population): Diagnostics["warnings"] {
  const message = "The targeting has no effect, since the population has no rows and so no groups.";
  return investors.length === 0 && targeting.length > 0 ? [{ path: "population.targeting", message }] : [];
}

/** One of a population's warnings, for readers who may not learn who its investors are. */
export function withoutInvestorName(warning: string): string {
  return warning.replace(/^For “.*”(?=( and (all the others|\S+ more))?: )/s, "For one investor");
}

function diagnose(population: Population, summary: PopulationSummary, sums: ChunkSums): Diagnostics {
  const { solved, rows, count, investors } = summary;
  const fact = (key: string, label: string, value: number) => ({ key, label, value, unit: "" });
  const isSampled =
    solved > MOST_CHECKED && Object.values(sums.metrics).some(({ methodError }) => methodError);
  const isMixed = Object.keys(sums.methods).length > 1;
  const hasOneDraw = population.spread.length > 0 && population.draws < 2;
  return {
    method: `Each investor is solved alone${isMixed ? ". For the most" : ""}: ${commonest(sums.methods)}`,
    facts: [
      fact("populationCount", "Count of the population", count),
      fact("populationRows", "Rows", rows),
      ...(investors > rows ? [fact("populationDraws", "Draws for each row", population.draws)] : []),
      fact("investorsSolved", "Different investors solved", solved),
      ...(isSampled
        ? [fact("investorsChecked", "Investors sampled for the method's error", MOST_CHECKED)]
        : []),
    ],
    warnings: [
      ...idleTargeting(population),
      ...(hasOneDraw
        ? [
            {
              path: "population.draws",
              message: "With one draw for each row, the noise of the draws is not known.",
            },
          ]
        : []),
      ...sums.warnings.map(({ name, members, message, ...at }) => {
        const others = members === solved ? "all the others" : `${formatNumber(members - 1)} more`;
        return { ...at, message: `For “${name}”${members > 1 ? ` and ${others}` : ""}: ${message}` };
      }),
    ],
  };
}

/** The run's output, from the sums over all members. `model` is the one within the wrapper. */
export function reportPopulation(
  model: Model,
  values: JsonObject,
  { members, memberOf, counts }: PopulationPlan,
  sums: ChunkSums,
): ModelOutput {
  if (sums.figures.uptake.length !== members.length)
    throw new Error(`The chunks hold ${sums.figures.uptake.length} of ${members.length} investors.`);
  const population = populationOf(values);
  const rows = rowsOf(population);
  const columns = Object.entries(sums.figures).map(([name, column]) => [
    name,
    memberOf.map((at) => column[at]!),
  ]);
  const investors = { count: counts, ...Object.fromEntries(columns) } as InvestorFigures;
  const summary: PopulationSummary = {
    count: Number(rows.reduce((sum, { count }) => sum + count, 0).toPrecision(14)),
    rows: rows.length,
    investors: counts.length,
    solved: members.length,
    groups: new Set(rows.map(({ group }) => group)).size,
  };
  const draws = drawsOf(population);
  const estimates = estimatesOf(
    model,
    sums,
    draws > 1 ? `${draws} draws, seed ${seedOf(values)}` : undefined,
  );
  const metrics = estimates.metrics as ModelOutput["metrics"];
  const isMean = (key: string): boolean =>
    sums.series.some((line) => line.key === key && line.adding === "mean");
  return {
    ...estimates,
    answer: answerOf(model, metrics, summary.count, investors),
    metrics,
    outcomes: Object.fromEntries(
      Object.entries(sums.outcomes).map(([key, counted]) => [key, commonest(counted)]),
    ),
    series: sums.series.map(({ top, bottom, adding, ...line }) => ({
      ...line,
      y: top.map((amount, at) =>
        bottom[at] === 0 ? null : adding === "total" ? amount : amount / bottom[at]!,
      ),
    })),
    charts: sums.charts.map((chart) => {
      const kind = chart.series.every(isMean)
        ? "The mean over the population."
        : "Added up over the population.";
      // Another chart's note may quote one investor's figures.
      return {
        ...chart,
        note: chart.key === "publicCostByYear" && chart.note ? `${chart.note} ${kind}` : kind,
      };
    }),
    tables: [groupTable(model, summedMetrics(model), population, investors)],
    diagnostics: diagnose(population, summary, sums),
    population: summary,
    investors,
  };
}
