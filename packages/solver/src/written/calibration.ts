import type { Expression, Formula, ModelDefinition, ProcessDefinition } from "@hedgerow/language";
import type { Model } from "../contract";
import { InputError, type JsonObject, type ParameterChange } from "../parameters";

const numberIn = (expression: Expression): number | undefined =>
  expression.kind === "literal" && typeof expression.value === "number" ? expression.value : undefined;

/** The change that makes an expression come to `target`, if it is one parameter within plain arithmetic. */
function solveFor(
  definition: ModelDefinition,
  expression: Expression,
  target: number,
): ParameterChange | undefined {
  const within = (part: Expression, value: number): ParameterChange | undefined =>
    Number.isFinite(value) ? solveFor(definition, part, value) : undefined;
  if (expression.kind === "name") {
    if (expression.of === "parameter") return { path: expression.name, value: target };
    const named = definition.formulas.find(({ name }) => name === expression.name);
    return named && within(named.formula.expression, target);
  }
  if (expression.kind === "unary") return within(expression.operand, -target);
  if (expression.kind === "call") {
    const inverses: Record<string, number> = {
      ln: Math.exp(target),
      exp: Math.log(target),
      sqrt: target ** 2,
    };
    return within(expression.operands[0]!, inverses[expression.name] ?? Number.NaN);
  }
  if (expression.kind !== "binary") return undefined;
  const { operator, left, right } = expression;
  const [first, second] = [numberIn(left), numberIn(right)];
  const known = first ?? second ?? Number.NaN;
  const inverses: Record<string, number> = {
    "+": target - known,
    "*": target / known,
    "-": first === undefined ? target + known : known - target,
    "/": first === undefined ? target * known : known / target,
  };
  return within(first === undefined ? left : right, inverses[operator] ?? Number.NaN);
}

/** Where two keys lead to one parameter, the earlier has it. */
function changesFor(
  definition: ModelDefinition,
  what: string,
  fitted: [Formula, number][],
): ParameterChange[] {
  const changes = fitted.flatMap(([{ expression }, value]) => solveFor(definition, expression, value) ?? []);
  if (changes.length > 0)
    return changes.filter(({ path }, index) => changes.findIndex((other) => other.path === path) === index);
  const keys = new Intl.ListFormat("en-GB").format(fitted.map(([{ path }]) => path));
  throw InputError.at(
    "model",
    `The text fixes ${what}, so a fit has nothing to change. Make parameters of ${keys}.`,
  );
}

type Target = NonNullable<Model<JsonObject>["priceProcesses"]>[number];

function targetFor(definition: ModelDefinition, own: ProcessDefinition): Target {
  const named = { key: own.name, label: own.label, unit: own.unit };
  const changes = (
    fit: { volatility: number; last: number },
    ...law: [Formula, number][]
  ): ParameterChange[] =>
    changesFor(definition, `the law of ${own.name}`, [
      ...law,
      [own.volatility, fit.volatility],
      [own.start, fit.last],
    ]);
  switch (own.process) {
    case "gbm":
      return { ...named, process: "gbm", changes: (fit) => changes(fit, [own.drift, fit.drift]) };
    case "ou":
      return {
        ...named,
        process: "ou",
        changes: (fit) => changes(fit, [own.mean, fit.mean], [own.reversion, fit.reversion]),
      };
    case "log-ou":
      return {
        ...named,
        process: "log-ou",
        changes: (fit) => changes(fit, [own.logMean, fit.logMean], [own.reversion, fit.reversion]),
      };
  }
}

/** Offers each process, and each correlation, for fitting. A fit goes to the parameters that their keys name. */
export function calibrationOf(definition: ModelDefinition): Pick<Model, "priceProcesses" | "correlations"> {
  return {
    priceProcesses: definition.processes.map((process) => targetFor(definition, process)),
    correlations: definition.correlations
      .filter(({ value }) => solveFor(definition, value.expression, 0.5))
      .map(({ between, value }) => ({
        between,
        changes: (fitted) => changesFor(definition, "the correlation", [[value, fitted]]),
      })),
  };
}
