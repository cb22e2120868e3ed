import { type Fan, fanOfLaw } from "@hedgerow/parameters";
import type { ModelDefinition, ProcessDefinition } from "../definition";
import { Scope } from "../evaluation/scope";
import { TermTable } from "../evaluation/table";
import type { Formula } from "../formula";

/** Works out formulas that depend on parameters alone, at their defaults. One that has no value gives NaN. */
export function valuesAtDefaults({ parameters, formulas }: ModelDefinition): (formula: Formula) => number {
  const defaults = new Map(parameters.map((parameter) => [parameter.name, parameter.default]));
  const texts: string[] = [];
  const codeOf = (text: string): number =>
    texts.includes(text) ? texts.indexOf(text) : texts.push(text) - 1;
  const scope = new Scope(new TermTable(), {
    formulas: new Map(formulas.map(({ name, formula }) => [name, formula])),
    codeOf,
    seriesOf: (name) => defaults.get(name) as number[],
    meaningOf(name) {
      const value = defaults.get(name);
      return typeof value === "string" ? codeOf(value) : Number(value);
    },
  });
  return (formula) => {
    const value = scope.bind(formula);
    return typeof value === "number" ? value : Number.NaN;
  };
}

/** Where a process may go over the model's years, at the defaults. Undefined if its numbers cannot be used. */
export function fanOfProcess(definition: ModelDefinition, process: ProcessDefinition): Fan | undefined {
  const read = valuesAtDefaults(definition);
  const shared = { start: read(process.start), volatility: read(process.volatility) };
  return fanOfLaw(
    process.process === "gbm"
      ? { ...shared, kind: "gbm", drift: read(process.drift) }
      : {
          ...shared,
          kind: process.process,
          level: read(process.process === "ou" ? process.mean : process.logMean),
          reversion: read(process.reversion),
        },
    { label: process.label, unit: process.unit, years: read(definition.years) },
  );
}
