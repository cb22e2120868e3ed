import type { Formula, ModelDefinition, ProcessDefinition } from "@hedgerow/language";
import { findFault, type Names, Rows, Scope, TermTable, type Value } from "@hedgerow/language/evaluation";
import { type Diffusion, isCorrelationMatrix, regimeChances } from "@hedgerow/stochastic/processes";
import { formatExact, InputError, type Issue, type JsonObject } from "../../parameters";
import { issueAt, issueOfFault } from "./issues";

/** The numbers of a text that depend on its parameters alone. */
export interface Setting {
  steps: number;
  stepsPerYear: number;
  discountRate: number;
  riskAversion: number;
  /** Of all continuous processes, in the order of the text. */
  diffusions: Diffusion[];
  correlation: number[][];
  /** For each set of regimes, `[from][to]` over one step. */
  regimeChances: number[][][];
  startMemory: number[];
  /** By state: the steps after which it ends. */
  lifetimes: number[];
}

/** Texts are numbered as they are met. */
export class Texts {
  private readonly codes = new Map<string, number>();

  codeOf(text: string): number {
    if (!this.codes.has(text)) this.codes.set(text, this.codes.size);
    return this.codes.get(text)!;
  }

  textOf(code: number): string {
    return [...this.codes.keys()][code]!;
  }
}

/** Names that resolve parameters, and leave the rest to `other`. */
export function namesFor(
  definition: ModelDefinition,
  values: JsonObject,
  texts: Texts,
  other: Names["meaningOf"],
): Names {
  return {
    formulas: new Map(definition.formulas.map(({ name, formula }) => [name, formula])),
    codeOf: (text) => texts.codeOf(text),
    seriesOf: (name) => values[name] as number[],
    meaningOf(name, of): Value {
      if (of !== "parameter") return other(name, of);
      const value = values[name];
      return typeof value === "string" ? texts.codeOf(value) : Number(value);
    },
  };
}

type Rule = [holds: (value: number) => boolean, allowed: string];
type Read = (formula: Formula, rule?: Rule) => number;

const POSITIVE: Rule = [(value) => value > 0, "above 0"];
const NOT_NEGATIVE: Rule = [(value) => value >= 0, "0 or more"];
const ROUNDING = 1e-9;

function diffusionOf(process: ProcessDefinition, read: Read): Diffusion {
  const logarithmic = process.process !== "ou";
  const start = read(process.start, logarithmic ? POSITIVE : undefined);
  const volatility = read(process.volatility, NOT_NEGATIVE);
  const shared = { logarithmic, start, volatility };
  if (process.process === "gbm")
    return { ...shared, trend: read(process.drift) - volatility ** 2 / 2, target: 0, reversion: 0 };
  const target = read(process.process === "ou" ? process.mean : process.logMean);
  return { ...shared, trend: 0, target, reversion: read(process.reversion, NOT_NEGATIVE) };
}

function correlationOf({ processes, correlations }: ModelDefinition, read: Read): number[][] {
  const matrix = processes.map((_, row) => processes.map((_, column) => Number(row === column)));
  for (const { between, value } of correlations) {
    const [row, column] = between.map((name) => processes.findIndex((process) => process.name === name));
    matrix[row!]![column!] = read(value, [(given) => Math.abs(given) <= 1, "from -1 to 1"]);
    matrix[column!]![row!] = matrix[row!]![column!]!;
  }
  return matrix;
}

/** Throws an InputError with every number that cannot be used. */
export function readSetting(definition: ModelDefinition, values: JsonObject, texts = new Texts()): Setting {
  const scope = new Scope(
    new TermTable(),
    namesFor(definition, values, texts, () => Number.NaN),
  );
  const issues: Issue[] = [];
  const read: Read = (formula, rule) => {
    const value = scope.bind(formula);
    if (typeof value !== "number") {
      issues.push(issueOfFault(findFault(value, new Rows().moveTo([], 1), 0), ""));
      return Number.NaN;
    }
    if (rule && !rule[0](value)) {
      const given = formula.expression.kind === "literal" ? "not" : `but "${formula.text}" gives`;
      issues.push(issueAt(formula, `It must be ${rule[1]}, ${given} ${formatExact(value)}.`));
    }
    return value;
  };

  const years = read(definition.years, NOT_NEGATIVE);
  const stepsPerYear = read(definition.stepsPerYear, POSITIVE);
  const steps = Math.round(years * stepsPerYear);
  if (Math.abs(years * stepsPerYear - steps) > ROUNDING * Math.max(1, steps) && issues.length === 0) {
    const product = `${formatExact(years)} years of ${formatExact(stepsPerYear)} steps`;
    issues.push(issueAt(definition.years, `${product} make no whole number of steps. Change either.`));
  }
  const discountRate = read(definition.discountRate, [(rate) => rate > -1, "above -1"]);
  const riskAversion = read(definition.riskAversion, NOT_NEGATIVE);
  const diffusions = definition.processes.map((process) => diffusionOf(process, read));
  const correlation = correlationOf(definition, read);
  const rates = definition.regimes.map(({ regimes, rates: given }) => {
    const matrix = regimes.map(() => regimes.map(() => 0));
    for (const { from, to, rate } of given)
      matrix[regimes.indexOf(from)]![regimes.indexOf(to)] = read(rate, NOT_NEGATIVE);
    return matrix;
  });
  const startMemory = definition.memory.map(({ formula }) => read(formula));
  const lifetimes = definition.states.map(({ ends }) =>
    ends
      ? Math.max(1, Math.ceil(read(ends.lasts, NOT_NEGATIVE) * stepsPerYear - ROUNDING))
      : Number.POSITIVE_INFINITY,
  );
  for (const { choose } of definition.moves)
    for (const { values } of choose) for (const value of values) read(value);
  if (issues.length === 0 && !isCorrelationMatrix(correlation)) {
    const message = "No shocks can have all these correlations at once. Bring some of them closer to 0.";
    issues.push({ ...issueAt(definition.correlations.at(-1)!.value, message), path: "correlations" });
  }
  if (issues.length > 0) throw new InputError(issues);
  return {
    steps,
    stepsPerYear,
    discountRate,
    riskAversion,
    diffusions,
    correlation,
    regimeChances: rates.map((matrix) => regimeChances(matrix, 1 / stepsPerYear)),
    startMemory,
    lifetimes,
  };
}
