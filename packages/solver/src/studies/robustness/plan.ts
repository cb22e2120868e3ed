import { valueOfKnowing } from "@hedgerow/stochastic/exploration";
import { checkMetric, measureOf } from "../../comparison/measure";
import { inSentence, metricName } from "../../comparison/wording";
import { hiddenChanges, isWithin, type NumberSchema } from "../../parameters";
import { pointKey } from "../points";
import type { RobustnessSpec } from "../spec";
import { metricLabel, type Plan, parameterAt, type Study } from "../study";
import type { ParameterLabel } from "../summary";
import { bestOf, chanceByWorth, netBenefits, usualWorth, weighDesigns } from "./benefits";
import { explainVariance, FEWEST_TO_EXPLAIN, findLosingBox, losesIn } from "./explain";
import { drawFutures, readFutures, type SolvedFuture } from "./futures";
import type { FailedFuture, RobustnessFindings } from "./summary";
import { robustnessTables } from "./tables";
import { describeBox, describeRange, describeRobustness, designName } from "./words";

const MOST_DRAWN = 1024;
const MOST_FAILURES_DRAWN = 256;

function warnOfFixed({ variants }: RobustnessSpec, assumptions: readonly ParameterLabel[]): string[] {
  return variants.flatMap(({ name, changes }) =>
    assumptions
      .filter(({ path }) => changes.some((change) => isWithin(path, change.path)))
      .map(
        ({ label }) => `“${name}” sets ${inSentence(label)} itself, so the range may not reach that design.`,
      ),
  );
}

function summarise(
  study: Study,
  spec: RobustnessSpec,
  { solved, failed }: { solved: SolvedFuture[]; failed: FailedFuture[] },
): Omit<RobustnessFindings, "sentence"> {
  const measure = measureOf(study.model, spec);
  const names = ["Baseline", ...spec.variants.map(({ name }) => name)];
  const labels = spec.ranges.map(({ path }): ParameterLabel => {
    const { label, unit } = parameterAt(study, path);
    return { path, label, unit };
  });
  const schemaAt = (path: string): NumberSchema => parameterAt(study, path).schema as NumberSchema;
  const worth = spec.worth ?? usualWorth(solved);
  const benefits = solved.map((future) => netBenefits(future, worth));
  const designs = solved.length > 0 ? weighDesigns(names, solved, worth) : [];
  const means = designs.map(({ meanNetBenefit }) => meanNetBenefit);
  const leader = bestOf(means);
  const valueOfInformation = designs[leader]?.meanRegret ?? null;

  const others = [...means.keys()].filter((design) => design !== leader);
  const runnerUp = spec.metric ? undefined : others[bestOf(others.map((design) => means[design]!))];
  const outputs = solved.map(({ watched }, future) =>
    runnerUp === undefined ? watched : benefits[future]![leader]! - benefits[future]![runnerUp]!,
  );
  const explanation = explainVariance(labels, solved, outputs);
  const explains =
    runnerUp === undefined
      ? `${metricName(metricLabel(study.model, spec.metric ?? measure.key))} in the baseline`
      : `the gap between ${designName(names, leader)} and ${designName(names, runnerUp)}`;

  const worthKnowing = (input: number): number | null => {
    if (labels.length === 1) return valueOfInformation;
    if (solved.length < FEWEST_TO_EXPLAIN) return null;
    const values = solved.map((future) => future.values[input]!);
    return Math.min(valueOfKnowing(values, benefits), valueOfInformation!);
  };
  const box = findLosingBox(labels, solved, benefits, leader);
  return {
    kind: "robustness",
    measure,
    publicCost: metricLabel(study.model, "publicCost"),
    worth,
    worthGiven: spec.worth !== undefined,
    futures: { planned: spec.samples, solved: solved.length, failed: failed.length },
    designs,
    leader: solved.length > 0 ? leader : null,
    valueOfInformation,
    assumptions: labels.map((label, input) => {
      const range = spec.ranges[input]!;
      return {
        ...label,
        range,
        text: describeRange(range, schemaAt(label.path)),
        valueOfInformation: worthKnowing(input),
      };
    }),
    importance: explanation?.importance ?? [],
    importanceOf: explanation && { text: explains, explained: explanation.explained },
    losing: box && { ...box, sentence: describeBox(box, names, leader, schemaAt) },
    chanceByWorth: solved.length > 0 ? chanceByWorth(solved, worth) : [],
    scatter: solved.slice(0, MOST_DRAWN).map(({ values }, future) => {
      return { values, best: bestOf(benefits[future]!), leaderLoses: losesIn(benefits[future]!, leader) };
    }),
    failedFutures: failed.slice(0, MOST_FAILURES_DRAWN),
    warnings: [
      ...warnOfFixed(spec, labels),
      ...hiddenChanges(study.base, labels).map(({ message }) => message),
    ],
  };
}

export function planRobustness(study: Study, spec: RobustnessSpec): Plan<RobustnessFindings> {
  const futures = drawFutures(study, spec);
  const read = (finished: boolean) => {
    const measure = measureOf(study.model, spec);
    const outcome = readFutures(
      study,
      futures,
      measure,
      checkMetric(study.model, spec.metric ?? measure.key, "metric"),
    );
    const figures = summarise(study, spec, outcome);
    return {
      ...outcome,
      findings: { ...figures, sentence: describeRobustness(figures, finished) },
    };
  };
  // Whole numbers can draw one future twice, and two designs can be the same.
  const points = new Map(
    futures.flatMap((future) => future.points.map((point) => [pointKey(point), point] as const)),
  );
  return {
    needed: [...points.values()],
    further: 0,
    findings: (finished) => read(finished).findings,
    tables(finished) {
      const { findings, solved, failed } = read(finished);
      return robustnessTables(findings, solved, failed);
    },
  };
}
