import { estimateMean } from "@hedgerow/stochastic/statistics";
import type { MetricValue, RunContext, Samples } from "../../contract";
import type { JsonObject } from "../../parameters";
import { Ledger } from "../ledger";
import { numericsOf } from "../parameters";
import type { Graph, Position } from "../problem/graph";
import { FLOW } from "../problem/problem";
import { type Solution, wantsDetail } from "../solution";
import { takeCensus } from "../work/census";
import { fittingPaths, refuseTooLarge, simulationCost } from "../work/cost";
import { fitRule, policyOf } from "./fit";
import { BLOCK, startsOf, type Valuing } from "./valuing";

const FITTING_SHARE = 0.6;

function joined(rows: Float64Array[]): number[] {
  const all: number[] = [];
  for (const row of rows) for (let at = 0; at < row.length; at++) all.push(row[at]!);
  return all;
}

function metricFrom(sample: (number | null)[] | undefined): MetricValue {
  const known = (
    sample?.includes(null) ? sample.filter((value) => value !== null) : (sample ?? [])
  ) as number[];
  return known.length > 0 ? estimateMean(known) : null;
}

/** Fits a policy on one set of paths and values it on another, so that it cannot profit from hindsight. */
export async function solveBySimulation(
  graph: Graph,
  values: JsonObject,
  valuing: Valuing,
  context: RunContext,
): Promise<Solution> {
  const { paths, seed } = numericsOf(values);
  const { problem, passive, hurried } = graph;
  const { steps, stepsPerYear, definition } = problem;
  const census = takeCensus(graph);
  refuseTooLarge(problem, census, simulationCost(census, problem, paths));
  const fitted = fitRule(graph, fittingPaths(paths), seed, (done) =>
    context.progress((FITTING_SHARE * done) / (steps + 1), "Fitting the investor's rule"),
  );

  valuing.remember(values, graph);
  const inputs = Array.from({ length: Math.ceil(paths / BLOCK) }, (_, index) => ({
    ...{ values, fitted, seed, index },
    paths: Math.min(BLOCK, paths - index * BLOCK),
    allPaths: paths,
  }));
  const blocks = await context.spread(valuing, inputs, (done) =>
    context.progress(
      FITTING_SHARE + ((1 - FITTING_SHARE) * done) / inputs.length,
      "Valuing it on fresh paths",
    ),
  );
  const ledger = new Ledger(graph);
  for (const { entries } of blocks) ledger.add(entries);

  const sumOf = (flow: number): number[] => joined(blocks.map(({ sums }) => sums[flow]!));
  const outcomes = sumOf(FLOW.income);
  const advantage = (other: Position | undefined): number[] | undefined => {
    if (!other) return undefined;
    const start = startsOf(graph).indexOf(other);
    const ahead = joined(blocks.map(({ incomes }) => incomes[start]!));
    for (let path = 0; path < paths; path++) ahead[path] = outcomes[path]! - ahead[path]!;
    return ahead;
  };
  const firstUptake = joined(blocks.map((block) => new Float64Array(block.firstUptake)));
  const byMetric: [string, (number | null)[] | undefined][] = [
    ["uptake", sumOf(FLOW.uptake)],
    ["privateValue", outcomes],
    ["publicCost", sumOf(FLOW.support)],
    ["meanWait", firstUptake.map((step) => (step < 0 ? null : step / stepsPerYear))],
    ["investmentChance", firstUptake.map((step) => Number(step >= 0))],
    ["gain", advantage(passive)],
    ["valueOfWaiting", advantage(hurried)],
    ...definition.tallies.map(({ name }, index): [string, number[]] => [
      name,
      sumOf(FLOW.firstTally + index),
    ]),
  ];
  const samples: Samples = {
    pairing: `written ${seed} ${paths} ${stepsPerYear}`,
    values: Object.fromEntries(byMetric.flatMap(([key, sample]) => (sample ? [[key, sample]] : []))),
  };
  const facts = [
    {
      key: "fittingPaths",
      label: "Paths on which the rule was fitted",
      value: fittingPaths(paths),
      unit: "paths",
    },
    { key: "paths", label: "Fresh paths on which it was valued", value: paths, unit: "paths" },
  ];
  return {
    metrics: Object.fromEntries(byMetric.map(([key, sample]) => [key, metricFrom(sample)])),
    ledger,
    samples,
    diagnostics: { method: "Regression Monte Carlo, valued on fresh paths", facts, warnings: [] },
    ...(wantsDetail(context) && {
      detail: { policy: policyOf(graph, fitted), outcomes: new Float64Array(outcomes) },
    }),
  };
}
