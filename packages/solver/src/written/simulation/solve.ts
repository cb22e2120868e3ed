import { estimateMean } from "@hedgerow/stochastic/statistics";
import type { MetricValue, RunContext, Samples } from "../../contract";
import { Ledger } from "../ledger";
import type { Numerics } from "../parameters";
import type { Graph, Position } from "../problem/graph";
import { FLOW } from "../problem/problem";
import type { Solution } from "../solution";
import { takeCensus } from "../work/census";
import { fittingPaths, refuseTooLarge, simulationCost } from "../work/cost";
import { fitPolicy } from "./fit";
import { travel } from "./paths";

const FITTING_SHARE = 0.6;

function metricFrom(sample: (number | null)[] | undefined): MetricValue {
  const known = sample?.filter((value) => value !== null) ?? [];
  return known.length > 0 ? estimateMean(known) : null;
}

/** Fits a policy on one set of paths and values it on another, so that it cannot profit from hindsight. */
export function solveBySimulation(graph: Graph, { paths, seed }: Numerics, context: RunContext): Solution {
  const { problem, start, passive, hurried } = graph;
  const { steps, stepsPerYear, definition } = problem;
  const census = takeCensus(graph);
  refuseTooLarge(problem, census, simulationCost(census, problem, paths));
  const policy = fitPolicy(graph, fittingPaths(paths), seed, (done) =>
    context.progress((FITTING_SHARE * done) / (steps + 1), "Fitting the investor's rule"),
  );

  const ledger = new Ledger(graph);
  const starts = [...new Set([start, passive, hurried])].filter((one) => one !== undefined);
  const journeys = starts.map((one) => ({ start: one, policy, ledger: one === start ? ledger : undefined }));
  const travelled = travel(graph, journeys, paths, seed, (step) =>
    context.progress(FITTING_SHARE + ((1 - FITTING_SHARE) * step) / (steps + 1), "Valuing it on fresh paths"),
  );
  const { sums, firstUptake } = travelled[0]!;
  const outcomes = sums[FLOW.income]!;
  const advantage = (other: Position | undefined): number[] | undefined => {
    const theirs = other && travelled[starts.indexOf(other)]!.sums[FLOW.income]!;
    return theirs && Array.from(outcomes, (outcome, path) => outcome - theirs[path]!);
  };
  const byMetric: [string, (number | null)[] | undefined][] = [
    ["uptake", Array.from(sums[FLOW.uptake]!)],
    ["privateValue", Array.from(outcomes)],
    ["publicCost", Array.from(sums[FLOW.support]!)],
    ["meanWait", Array.from(firstUptake, (step) => (step < 0 ? null : step / stepsPerYear))],
    ["investmentChance", Array.from(firstUptake, (step) => Number(step >= 0))],
    ["gain", advantage(passive)],
    ["valueOfWaiting", advantage(hurried)],
    ...definition.tallies.map(({ name }, index): [string, number[]] => [
      name,
      Array.from(sums[FLOW.firstTally + index]!),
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
    ...(!context.figuresOnly && !context.totalsOnly && { detail: { policy, outcomes } }),
  };
}
