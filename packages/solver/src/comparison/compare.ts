import { type Model, SCORECARD } from "../contract";
import { LimitError } from "../parameters";
import { differenceOf, findMetric } from "./differences";
import { bestEffect, closeRivals, measureEffects } from "./effects";
import { differingInputs } from "./inputs";
import { scorecardFirst } from "./scorecard";
import { describeComparison, describeEffect } from "./sentences";
import type { Comparison, Design, MetricRow, OutcomeRow } from "./types";
import { oneUnitOf } from "./wording";

export const MOST_VARIANTS = 8;

function metricRow(model: Model, designs: Design[], key: string): MetricRow {
  const { label, unit, help } = model.metrics[key]!;
  const cells = designs.map(({ result }, index) => ({
    value: findMetric(result, key)?.value ?? null,
    standardError: findMetric(result, key)?.standardError ?? null,
    difference: index === 0 ? null : differenceOf(designs[0]!.result, result, key),
  }));
  return { key, label, unit, help, scorecard: SCORECARD.some((name) => name === key), cells };
}

function outcomeRows(model: Model, designs: Design[]): OutcomeRow[] {
  return Object.entries(model.outcomes ?? {}).map(([key, { label }]) => {
    const found = designs.map(({ result }) => result.outcomes.find((outcome) => outcome.key === key));
    const cells = found.map((outcome) => ({
      text: outcome?.valueLabel ?? "",
      differs: outcome?.value !== found[0]?.value,
    }));
    return { key, label, cells };
  });
}

export function compareDesigns(model: Model, baseline: Design, variants: readonly Design[]): Comparison {
  if (variants.length > MOST_VARIANTS) {
    throw new LimitError(
      "the variants in a comparison",
      `${variants.length} were given, and the limit is ${MOST_VARIANTS}.`,
    );
  }
  const designs = [baseline, ...variants];
  const measured = measureEffects(model, baseline, variants);
  const best = bestEffect(measured);
  const rivals = best ? closeRivals(baseline, measured, best) : [];
  return {
    sentence: describeComparison(model, measured, best, rivals),
    names: designs.map(({ name }) => name),
    best: best ? measured.indexOf(best) : null,
    inputs: differingInputs(model, baseline, variants),
    metrics: scorecardFirst(model).map((key) => metricRow(model, designs, key)),
    outcomes: outcomeRows(model, designs),
    effects: measured.map((effect) => {
      const { uptake, result, ...figures } = effect;
      return { ...figures, sentence: describeEffect(model, effect) };
    }),
    costPerUnitUnit:
      `${model.metrics.publicCost.unit} per ${oneUnitOf(model.metrics.uptake.unit)}`.trimStart(),
  };
}
