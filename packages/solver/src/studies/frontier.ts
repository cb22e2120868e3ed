import { differenceOf, type Result } from "../comparison/differences";
import { measureOf, signOf } from "../comparison/measure";
import { isApproximate } from "../comparison/method";
import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import type { Difference, Measure } from "../comparison/types";
import { amountOf, inSentence, levelOf, metricName } from "../comparison/wording";
import type { Table } from "../contract";
import { formatExact, formatQuantity } from "../parameters";
import { axisEntries, type Grid, layOutGrid } from "./grid";
import { resultAt, type SolvedPoint, valueAt } from "./points";
import type { FrontierSpec } from "./spec";
import { metricLabel, type Plan, type Study } from "./study";
import type { FrontierDesign, FrontierFindings } from "./summary";

type Findings = Omit<FrontierFindings, "sentence">;

type Results = Map<FrontierDesign, Result>;

function readDesigns(study: Study, grid: Grid, { key }: Measure): Results {
  const results: Results = new Map();
  const approximate = isApproximate(study.model, study.base);
  for (const { at, changes } of grid.cells) {
    const evaluation = study.evaluationOf(changes);
    const [uptake, publicCost, measure] = [
      valueAt(evaluation, "uptake"),
      valueAt(evaluation, "publicCost"),
      valueAt(evaluation, key),
    ];
    if (uptake === null || publicCost === null || measure === null) continue;
    const text = grid.axes
      .map(({ label, texts }, axis) => `${inSentence(label)} ${texts[at[axis]!]}`)
      .join(", ");
    const unjudged = {
      onFrontier: false,
      nearFrontier: false,
      measureChange: null,
      additionalCost: null,
      step: null,
    };
    const design = { at, text, changes: study.pointOf(changes), uptake, publicCost, measure, ...unjudged };
    results.set(design, resultAt(evaluation as SolvedPoint, approximate));
  }
  return results;
}

/** The undominated designs by rising cost, those that tie on both counts being grouped in the grid's order. */
function findUndominated(designs: readonly FrontierDesign[], sign: number): FrontierDesign[][] {
  const gainOver = (from: FrontierDesign, to: FrontierDesign): number =>
    sign * changeBeyondRounding(from.measure, to.measure);
  const byCost = designs.toSorted(
    (a, b) => changeBeyondRounding(b.publicCost, a.publicCost) || gainOver(a, b),
  );
  const steps: FrontierDesign[][] = [];
  for (const design of byCost) {
    const last = steps.at(-1)?.[0];
    const gain = last ? gainOver(last, design) : 1;
    if (gain > 0) steps.push([design]);
    else if (gain === 0 && changeBeyondRounding(last!.publicCost, design.publicCost) === 0)
      steps.at(-1)!.push(design);
  }
  return steps;
}

/** Gives each design its differences, and marks those that the errors could put on the frontier. */
function weighErrors(results: Results, frontier: readonly FrontierDesign[], measure: Measure): void {
  const between = (from: FrontierDesign, to: FrontierDesign, key: string): Difference =>
    differenceOf(results.get(from)!, results.get(to)!, key)!;
  const isBeaten = (design: FrontierDesign, by: FrontierDesign): boolean => {
    const [change, cost] = [between(design, by, measure.key), between(design, by, "publicCost")];
    // A lead counts only beyond its error, and a tie only where it is certain.
    return !change.withinNoise && !cost.withinNoise;
  };
  for (const [index, design] of frontier.entries())
    if (index > 0) design.step = between(frontier[index - 1]!, design, measure.key);
  for (const design of results.keys()) {
    if (design === frontier[0]) continue;
    design.measureChange = between(frontier[0]!, design, measure.key);
    design.additionalCost = between(frontier[0]!, design, "publicCost");
    design.nearFrontier =
      !design.onFrontier &&
      !frontier.some(
        (rival) =>
          changeBeyondRounding(design.publicCost, rival.publicCost) <= 0 &&
          signOf(measure) * changeBeyondRounding(design.measure, rival.measure) >= 0 &&
          isBeaten(design, rival),
      );
  }
}

function describeDoubts({ designs, frontier }: Findings): string[] {
  const steps = frontier.flatMap(({ step }) => (step?.withinNoise ? [step] : []));
  const near = designs.filter(({ nearFrontier }) => nearFrontier).length;
  const differences = designs.flatMap(({ measureChange }) => measureChange ?? []);
  const error = differences.some(({ methodError }) => methodError) ? "the error of the method" : "noise";
  const [one, others] = [steps.length === 1, near === 1 ? "other design" : "other designs"];
  return [
    steps.length > 0 && `${formatExact(steps.length)} of its steps ${one ? "is" : "are"} within ${error}.`,
    near > 0 && `Given ${error}, ${formatExact(near)} ${others} could belong to it.`,
    differences.some(({ basis }) => basis === "unknown") && "The error of some results is not known.",
  ].filter((doubt) => doubt !== false);
}

function describe(findings: Findings, finished: boolean): string {
  const { designs, frontier, measure, publicCost, bestUnderBudget, cheapestForUptake } = findings;
  if (frontier.length === 0)
    return finished ? "No design could be solved." : "No design has been solved yet.";
  const label = metricName(measure);
  const gives = (design: FrontierDesign): string =>
    `${levelOf(measure, design.measure)} for ${amountOf(design.publicCost, publicCost.unit)}`;
  const [cheapest, dearest] = [frontier[0]!, frontier.at(-1)!];
  const among = `Of ${formatExact(designs.length)} ${designs.length === 1 ? "design" : "designs"}${finished ? "" : " so far"}`;
  const parts = [
    frontier.length === 1
      ? `${among}, none does better on ${label} or public cost than ${cheapest.text} (${gives(cheapest)}).`
      : `${among}, ${formatExact(frontier.length)} make up the frontier. ` +
        `They take ${label} from ${gives(cheapest)} to ${gives(dearest)}.`,
    ...describeDoubts(findings),
  ];
  if (bestUnderBudget) {
    const { budget, design } = bestUnderBudget;
    const limit = `a budget of ${formatQuantity(budget, publicCost.unit, formatExact)}`;
    parts.push(
      design ? `The best within ${limit} is ${design.text} (${gives(design)}).` : `None fits ${limit}.`,
    );
  }
  if (cheapestForUptake) {
    const { design } = cheapestForUptake;
    const goal = `brings ${label} to ${levelOf(measure, cheapestForUptake.uptake, formatExact)}`;
    parts.push(design ? `The cheapest that ${goal} is ${design.text} (${gives(design)}).` : `None ${goal}.`);
  }
  return parts.join(" ");
}

function tabulate(findings: FrontierFindings): Table[] {
  const { levers, uptake, publicCost, measure, designs, frontier, sentence } = findings;
  const otherMeasure = measure.key !== "uptake";
  const change = `Change in ${inSentence(measure.label)}`;
  const hasErrors = designs.some(({ measureChange }) => measureChange?.interval);
  const errorColumns = [
    column("changeLow", `${change}, 95 % from`, measure.unit),
    column("changeHigh", `${change}, 95 % to`, measure.unit),
    column("additionalCostLow", "Additional cost, 95 % from", publicCost.unit),
    column("additionalCostHigh", "Additional cost, 95 % to", publicCost.unit),
  ];
  const columns = [
    ...levers.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
    uptake,
    publicCost,
    ...(otherMeasure ? [column(measure.key, measure.label, measure.unit)] : []),
  ];
  const row = (design: FrontierDesign) => [
    ...axisEntries(levers, design.at),
    design.uptake,
    design.publicCost,
    ...(otherMeasure ? [design.measure] : []),
  ];
  const errors = ({ measureChange, additionalCost }: FrontierDesign) =>
    (hasErrors ? [measureChange, additionalCost] : []).flatMap((difference) => [
      difference?.interval?.low ?? null,
      difference?.interval?.high ?? null,
    ]);
  const standing = ({ onFrontier, nearFrontier }: FrontierDesign): string =>
    onFrontier ? "yes" : nearFrontier ? "within error" : "no";
  const last = hasErrors ? errorColumns : [];
  return [
    {
      key: "frontier",
      label: "Frontier",
      note: sentence,
      columns: [...columns, ...last],
      rows: frontier.map((design) => [...row(design), ...errors(design)]),
    },
    {
      key: "designs",
      label: "All designs",
      columns: [...columns, column("onFrontier", "On the frontier"), ...last],
      rows: designs.map((design) => [...row(design), standing(design), ...errors(design)]),
    },
  ];
}

export function planFrontier(study: Study, spec: FrontierSpec): Plan<FrontierFindings> {
  const { levers, budget, uptake } = spec;
  const grid = layOutGrid(study, levers);
  const measure = measureOf(study.model, spec);
  const findings = (finished: boolean): FrontierFindings => {
    const results = readDesigns(study, grid, measure);
    const designs = [...results.keys()];
    const steps = findUndominated(designs, signOf(measure));
    for (const design of steps.flat()) design.onFrontier = true;
    const frontier = steps.map((tied) => tied[0]!);
    weighErrors(results, frontier, measure);
    const within = (most: number) =>
      frontier.findLast((design) => changeBeyondRounding(most, design.publicCost) <= 0);
    const reaching = (least: number) =>
      frontier.find((design) => signOf(measure) * changeBeyondRounding(least, design.measure) >= 0);
    const figures: Findings = {
      kind: "frontier",
      levers: grid.axes,
      uptake: metricLabel(study.model, "uptake"),
      publicCost: metricLabel(study.model, "publicCost"),
      measure,
      designs,
      frontier,
      bestUnderBudget: budget === undefined ? null : { budget, design: within(budget) ?? null },
      cheapestForUptake: uptake === undefined ? null : { uptake, design: reaching(uptake) ?? null },
    };
    return { ...figures, sentence: describe(figures, finished) };
  };
  return {
    needed: grid.solvingOrder,
    further: 0,
    findings,
    tables: (finished) => tabulate(findings(finished)),
  };
}
