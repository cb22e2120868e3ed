import { type Model, modelInCurrency, SCORECARD, schemaOf } from "../contract";
import {
  currencyOf,
  diffParameters,
  hasPopulation,
  hiddenChanges,
  InputError,
  LimitError,
} from "../parameters";
import { differenceOf, findMetric } from "./differences";
import { judgeDesigns } from "./effects";
import { pairedInvestors } from "./incidence";
import { differingInputs } from "./inputs";
import { measureOf, possibleOf } from "./measure";
import { checkMethod, isApproximate } from "./method";
import { scorecardFirst } from "./scorecard";
import { describeComparison, describeEffect } from "./sentences";
import type { Comparison, Design, MeasureChoice, MetricRow, OutcomeRow } from "./types";
import { oneUnitOf } from "./wording";

export const MOST_VARIANTS = 8;

function metricRow(model: Model, designs: Design[], key: string): MetricRow {
  const { label, unit, help } = model.metrics[key]!;
  const cells = designs.map(({ result }, index) => ({
    value: findMetric(result, key)?.value ?? null,
    standardError: findMetric(result, key)?.standardError ?? null,
    methodError: findMetric(result, key)?.methodError ?? null,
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

/** Refuses designs that cannot stand in one comparison, which can be known before any is solved. */
export function refuseIncomparable(
  model: Model,
  baseline: Omit<Design, "result">,
  variants: readonly Omit<Design, "result">[],
): void {
  if (variants.length > MOST_VARIANTS) {
    throw new LimitError(
      "the variants in a comparison",
      `${variants.length} were given, and the limit is ${MOST_VARIANTS}.`,
    );
  }
  const unitIn = ({ parameters }: Omit<Design, "result">) =>
    modelInCurrency(model, parameters).metrics.uptake.unit;
  const unlike = variants.find(
    (variant) =>
      hasPopulation(variant.parameters) !== hasPopulation(baseline.parameters) &&
      unitIn(variant) !== unitIn(baseline),
  );
  if (unlike) {
    throw InputError.at(
      "population",
      `Only one of “${unlike.name}” and “${baseline.name}” has a population, so their results are in different units. Put the population in the scenario.`,
    );
  }
  const currencyIn = ({ parameters }: Omit<Design, "result">) => currencyOf(schemaOf(model), parameters);
  const foreign = variants.find((variant) => currencyIn(variant) !== currencyIn(baseline));
  if (!foreign) return;
  throw InputError.at(
    "currency",
    `“${foreign.name}” is in ${currencyIn(foreign)} and “${baseline.name}” in ${currencyIn(baseline)}. Designs in different currencies are not compared.`,
  );
}

function populationWarnings(model: Model, baseline: Design, variant: Design): string[] {
  if (!hasPopulation(baseline.parameters) && !hasPopulation(variant.parameters)) return [];
  const changed = diffParameters(schemaOf(model), baseline.parameters, variant.parameters);
  const hidden = hiddenChanges(variant.parameters, changed).map(({ message }) => message);
  const isKnown = [baseline, variant].every(
    ({ parameters, result }) => result.investors || !hasPopulation(parameters),
  );
  if (!isKnown || pairedInvestors(baseline, variant)) return hidden;
  return [
    ...hidden,
    "Its investors are not those of the baseline, so windfall is reckoned from the totals alone.",
  ];
}

function withMethod(model: Model, design: Design): Design {
  const result = { ...design.result, approximate: isApproximate(model, design.parameters) };
  return { ...design, result };
}

export function compareDesigns(
  declared: Model,
  givenBaseline: Design,
  givenVariants: readonly Design[],
  choice: MeasureChoice = {},
): Comparison {
  refuseIncomparable(declared, givenBaseline, givenVariants);
  const model = modelInCurrency(declared, givenBaseline.parameters);
  const baseline = withMethod(model, givenBaseline);
  const variants = givenVariants.map((variant) => withMethod(model, variant));
  const designs = [baseline, ...variants];
  const measure = measureOf(model, choice);
  const judgement = judgeDesigns(model, measure, baseline, variants);
  const { effects, best } = judgement;
  const method = checkMethod(model, measure, designs, judgement);
  const terms = { measure, currency: model.metrics.publicCost.unit };
  const saved = measure.better === "less" ? " less" : "";
  return {
    sentence: `${describeComparison(terms, judgement)} ${method.note}`.trimEnd(),
    names: designs.map(({ name }) => name),
    best: best ? effects.indexOf(best) : null,
    inputs: differingInputs(model, baseline, variants),
    metrics: scorecardFirst(model).map((key) => metricRow(model, designs, key)),
    outcomes: outcomeRows(model, designs),
    effects: effects.map((effect, index) => {
      const { level, gain, result, ...figures } = effect;
      const warnings = populationWarnings(model, baseline, variants[index]!);
      return {
        ...figures,
        sentence: describeEffect(terms, effect),
        ...(warnings.length > 0 && { warnings }),
      };
    }),
    costPerUnitUnit: `${terms.currency} per ${oneUnitOf(measure.unit)}${saved}`.trimStart(),
    possibleUptake: possibleOf(model, measureOf(model), designs),
    measure,
    method,
  };
}
