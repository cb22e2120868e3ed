import {
  type ChartHint,
  type Diagnostics,
  type InvestorFigures,
  type JsonObject,
  modelInCurrency,
  type Series,
  type Table,
} from "@hedgerow/solver";
import {
  compareDesigns,
  comparisonTables,
  type Effect,
  type Comparison as Figures,
  type Measure,
  type MeasureChoice,
  usualMeasures,
} from "@hedgerow/solver/comparison";
import type { Core } from "../core";
import { certain } from "../rows";
import { readInvestorFigures } from "../runs/investors";
import { resultDetails, resultSamples, type StoredResult } from "../runs/results";
import { inWordsOf } from "../runs/wording";
import type { Comparison } from "./comparison";
import type { ComparedDesign } from "./designs";

// Briefs store and publish these shapes, so they hold no id, and a field added later must be optional.

export interface DesignFindings
  extends Pick<ComparedDesign, "name" | "description" | "colour">,
    Pick<Diagnostics, "method" | "warnings"> {
  /** Its place among the comparison's designs, some of which may have no result yet. */
  index: number;
  answer: string;
  /** Null for the baseline. */
  effect: Effect | null;
  best: boolean;
}

export interface Findings
  extends Omit<Figures, "names" | "best" | "effects" | "measure" | "method" | "possibleUptake">,
    Partial<Pick<Figures, "measure" | "method" | "possibleUptake">> {
  designs: DesignFindings[];
  tables: Table[];
}

export interface Overlay
  extends Pick<ChartHint, "key" | "title" | "kind" | "yLabel">,
    Pick<Series, "label" | "unit" | "xLabel" | "xUnit"> {
  lines: (Pick<ComparedDesign, "name" | "colour"> & Pick<Series, "x" | "y">)[];
}

type SolvedDesign = ComparedDesign & { index: number; parameters: JsonObject; result: StoredResult };

export function solvedDesigns({ designs }: Comparison): SolvedDesign[] {
  return designs.flatMap(({ parameters, result, ...design }, index) =>
    parameters && result ? { ...design, index, parameters, result } : [],
  );
}

export function measuresOf({ model, designs }: Comparison): Measure[] {
  return usualMeasures(modelInCurrency(model, designs[0]?.parameters ?? {}));
}

/** Compares the designs that have a result. Null until the baseline has. */
export async function readFindings(
  core: Core,
  comparison: Comparison,
  choice?: MeasureChoice,
): Promise<Findings | null> {
  const solved = solvedDesigns(comparison);
  if (solved[0]?.index !== 0) return null;
  const samples = await resultSamples(
    core,
    solved.map(({ result }) => result.id),
  );
  const investors: (InvestorFigures | undefined)[] = [];
  for (const { result } of solved)
    investors.push(result.population && (await readInvestorFigures(core, result.id)));
  const [baseline, ...variants] = solved.map(({ name, parameters, result }, column) => {
    const large = { samples: samples[column] ?? undefined, investors: investors[column] };
    return { name, parameters, result: { ...result, ...large } };
  });
  const figures = compareDesigns(comparison.model, certain(baseline), variants, choice);
  const { names, best, effects, ...rows } = figures;
  const designs = solved.map(({ index, name, description, colour, result }, column): DesignFindings => {
    const { method, warnings } = result.diagnostics;
    const judged = { effect: effects[column - 1] ?? null, best: column - 1 === best };
    return { index, name, description, colour, answer: result.answer, method, warnings, ...judged };
  });
  return { ...rows, designs, tables: comparisonTables(figures) };
}

/** For each chart that its model marks as an overlay, that series of every design which has it. */
export async function readOverlays(core: Core, comparison: Comparison): Promise<Overlay[]> {
  const solved = solvedDesigns(comparison);
  const details = await resultDetails(
    core,
    solved.map(({ result }) => result.id),
  );
  const overlays = new Map<string, Overlay>();
  for (const [column, detail] of details.entries()) {
    const { charts, series } = inWordsOf(comparison.model, detail);
    const { name, colour } = certain(solved[column]);
    for (const { key, title, kind, yLabel, overlay: seriesKey } of charts) {
      const drawn = series.find((candidate) => candidate.key === seriesKey);
      if (!drawn) continue;
      const { label, unit, xLabel, xUnit, x, y } = drawn;
      // One series of a fan or a stack is a plain line.
      const overlaidKind = kind === "fan" || kind === "stack" ? "line" : kind;
      const overlay = overlays.get(key) ?? {
        key,
        title,
        kind: overlaidKind,
        yLabel,
        label,
        unit,
        xLabel,
        xUnit,
        lines: [],
      };
      overlays.set(key, overlay);
      overlay.lines.push({ name, colour, x, y });
    }
  }
  return [...overlays.values()];
}
