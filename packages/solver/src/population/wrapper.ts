import {
  type Model,
  type ModelOutput,
  type ModelResult,
  type Part,
  type RunContext,
  schemaOf,
} from "../contract";
import {
  declaredCurrency,
  findParameter,
  formatExact,
  hasPopulation,
  isFraction,
  type JsonObject,
  moneyKindOf,
  populationOf,
  rowsOf,
  withoutPopulation,
} from "../parameters";
import { summedMetrics } from "./adding";
import { checkPopulation } from "./check";
import { withPopulationField } from "./fields";
import { idleTargeting } from "./report";
import { piecePart, runPopulation } from "./run";
import { countDifferent, sampleInvestors, secondsAnInvestor } from "./work";

/** The model of one investor. */
export function singleOf(model: Model): Model {
  return model.population?.single ?? model;
}

/** A rate shifts a logarithm, so a factor on one, or a lognormal of one, would become another distribution. */
function whyInconvertible(model: Model, values: JsonObject): string | undefined {
  const schema = schemaOf(model);
  for (const { path, relative, distribution } of populationOf(values).spread) {
    const { schema: field, label } = findParameter(schema, values, path)!;
    const isLog = field.control === "number" && moneyKindOf(field, declaredCurrency(schema) ?? "") === "log";
    if (isLog && (relative || distribution === "lognormal"))
      return `${label} is the logarithm of an amount, so its ${relative ? "relative" : "lognormal"} spread cannot be converted. Give it another spread first.`;
  }
  return undefined;
}

function possibleUptake(model: Model, values: JsonObject): number | undefined {
  const count = rowsOf(populationOf(values)).reduce((sum, row) => sum + row.count, 0);
  if (isFraction(model.metrics.uptake.unit)) return count;
  const each = sampleInvestors(model, values).flatMap((own) => model.possibleUptake?.(own) ?? []);
  return each.length > 0 ? (count * each.reduce((sum, most) => sum + most)) / each.length : undefined;
}

/** The text's labels, on a result whose help, notes and tables are a population's. */
function relabelled<Result extends Partial<ModelResult>>(model: Model, result: Result): Result {
  const worded = model.written!.relabel(result);
  const summed = summedMetrics(model);
  return {
    ...worded,
    ...(worded.metrics && {
      metrics: worded.metrics.map((metric) => ({ ...metric, help: summed[metric.key]?.help ?? metric.help })),
    }),
    ...(result.charts && {
      charts: result.charts.map((chart) => {
        const { title, yLabel } = worded.charts?.find(({ key }) => key === chart.key) ?? chart;
        return { ...chart, title, yLabel };
      }),
    }),
  };
}

async function runOne(model: Model, values: JsonObject, context: RunContext): Promise<ModelOutput> {
  const output = await model.run(withoutPopulation(values), context);
  const idle = idleTargeting(populationOf(values));
  if (idle.length === 0) return output;
  return {
    ...output,
    diagnostics: { ...output.diagnostics, warnings: [...idle, ...output.diagnostics.warnings] },
  };
}

/** Gives a model the parameters `population`. The model never sees them, and while they are empty nothing changes. */
export function withPopulation(model: Model): Model {
  const { written, files, unchangedSince } = model;
  const either =
    <Value>(one: (own: JsonObject) => Value, many: (values: JsonObject) => Value) =>
    (values: JsonObject): Value =>
      hasPopulation(values) ? many(values) : one(withoutPopulation(values));
  const explainOne = (own: JsonObject): string =>
    model.explainWork?.(own) ?? "Choose smaller sizes among the technical settings.";
  return {
    ...model,
    parameters: withPopulationField(model.parameters),
    population: { single: model, metrics: summedMetrics(model) },
    check(values) {
      const base = withoutPopulation(values);
      const issues = model.check?.(base) ?? [];
      return issues.length > 0 ? issues : checkPopulation(model, base, populationOf(values));
    },
    estimateWork: either(
      (own) => model.estimateWork(own),
      (values) => countDifferent(values) * secondsAnInvestor(model, values),
    ),
    explainWork: either(
      explainOne,
      (values) =>
        `It solves ${formatExact(countDifferent(values))} different investors: take fewer rows or draws, or make each quicker. ` +
        explainOne(withoutPopulation(values)),
    ),
    possibleUptake: either(
      (own) => model.possibleUptake?.(own),
      (values) => possibleUptake(model, values),
    ),
    inconvertible: (values) => model.inconvertible?.(values) ?? whyInconvertible(model, values),
    ...(unchangedSince && { unchangedSince: either(unchangedSince, () => model.engineVersion) }),
    ...(written && {
      written: {
        ...written,
        relabel: (result) =>
          result.population && result.population.count !== 1
            ? relabelled(model, result)
            : written.relabel(result),
      },
    }),
    ...(files && {
      files: files.map((file) => ({
        ...file,
        unavailable: either(
          (own) => file.unavailable?.(own),
          () => "It is written for one investor, and this run has a population.",
        ),
        write: (values, context) => file.write(withoutPopulation(values), context),
      })),
    }),
    parts: [...(model.parts ?? []), piecePart(model) as Part<never, unknown>],
    run: (values, context) =>
      hasPopulation(values) ? runPopulation(model, values, context) : runOne(model, values, context),
  };
}
