import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import { amountOf, inSentence, levelOf, metricName } from "../comparison/wording";
import type { Table } from "../contract";
import { formatExact, formatQuantity } from "../parameters";
import { axisEntries, type Grid, layOutGrid } from "./grid";
import { valueAt } from "./points";
import type { FrontierSpec } from "./spec";
import { metricLabel, type Plan, type Study } from "./study";
import type { FrontierDesign, FrontierFindings } from "./summary";

type Findings = Omit<FrontierFindings, "sentence">;

function readDesigns(study: Study, grid: Grid): FrontierDesign[] {
  return grid.cells.flatMap(({ at, changes }) => {
    const evaluation = study.evaluationOf(changes);
    const [uptake, publicCost] = [valueAt(evaluation, "uptake"), valueAt(evaluation, "publicCost")];
    if (uptake === null || publicCost === null) return [];
    const text = grid.axes
      .map(({ label, texts }, axis) => `${inSentence(label)} ${texts[at[axis]!]}`)
      .join(", ");
    return [{ at, text, changes: study.pointOf(changes), uptake, publicCost, onFrontier: false }];
  });
}

/** The undominated designs by rising cost, those that tie on both counts being grouped in the grid's order. */
function findUndominated(designs: readonly FrontierDesign[]): FrontierDesign[][] {
  const byCost = designs.toSorted(
    (a, b) => changeBeyondRounding(b.publicCost, a.publicCost) || changeBeyondRounding(a.uptake, b.uptake),
  );
  const steps: FrontierDesign[][] = [];
  for (const design of byCost) {
    const last = steps.at(-1)?.[0];
    const gain = last ? changeBeyondRounding(last.uptake, design.uptake) : 1;
    if (gain > 0) steps.push([design]);
    else if (gain === 0 && changeBeyondRounding(last!.publicCost, design.publicCost) === 0)
      steps.at(-1)!.push(design);
  }
  return steps;
}

function describe(findings: Findings, finished: boolean): string {
  const { designs, frontier, uptake, publicCost, bestUnderBudget, cheapestForUptake } = findings;
  if (frontier.length === 0)
    return finished ? "No design could be solved." : "No design has been solved yet.";
  const label = metricName(uptake);
  const gives = (design: FrontierDesign): string =>
    `${levelOf(uptake, design.uptake)} for ${amountOf(design.publicCost, publicCost.unit)}`;
  const [cheapest, dearest] = [frontier[0]!, frontier.at(-1)!];
  const among = `Of ${formatExact(designs.length)} ${designs.length === 1 ? "design" : "designs"}${finished ? "" : " so far"}`;
  const parts = [
    frontier.length === 1
      ? `${among}, none does better on ${label} or public cost than ${cheapest.text} (${gives(cheapest)}).`
      : `${among}, ${formatExact(frontier.length)} make up the frontier. ` +
        `They take ${label} from ${gives(cheapest)} to ${gives(dearest)}.`,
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
    const goal = `brings ${label} to ${levelOf(uptake, cheapestForUptake.uptake, formatExact)}`;
    parts.push(design ? `The cheapest that ${goal} is ${design.text} (${gives(design)}).` : `None ${goal}.`);
  }
  return parts.join(" ");
}

function tabulate({ levers, uptake, publicCost, designs, frontier, sentence }: FrontierFindings): Table[] {
  const columns = [
    ...levers.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
    uptake,
    publicCost,
  ];
  const row = (design: FrontierDesign) => [
    ...axisEntries(levers, design.at),
    design.uptake,
    design.publicCost,
  ];
  return [
    { key: "frontier", label: "Frontier", note: sentence, columns, rows: frontier.map(row) },
    {
      key: "designs",
      label: "All designs",
      columns: [...columns, column("onFrontier", "On the frontier")],
      rows: designs.map((design) => [...row(design), design.onFrontier ? "yes" : "no"]),
    },
  ];
}

export function planFrontier(study: Study, { levers, budget, uptake }: FrontierSpec): Plan<FrontierFindings> {
  const grid = layOutGrid(study, levers);
  const findings = (finished: boolean): FrontierFindings => {
    const designs = readDesigns(study, grid);
    const steps = findUndominated(designs);
    for (const design of steps.flat()) design.onFrontier = true;
    const frontier = steps.map((tied) => tied[0]!);
    const within = (most: number) =>
      frontier.findLast((design) => changeBeyondRounding(most, design.publicCost) <= 0);
    const reaching = (least: number) =>
      frontier.find((design) => changeBeyondRounding(least, design.uptake) >= 0);
    const figures: Findings = {
      kind: "frontier",
      levers: grid.axes,
      uptake: metricLabel(study.model, "uptake"),
      publicCost: metricLabel(study.model, "publicCost"),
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
