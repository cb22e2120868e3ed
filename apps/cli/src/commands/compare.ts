import type { ScenarioFile } from "@hedgerow/formats";
import { InputError, type ModelResult, type ParameterChange, resolveParameters } from "@hedgerow/solver";
import {
  compareDesigns,
  type Design,
  finerMethodFor,
  type MeasureChoice,
  measureOf,
  refuseIncomparable,
} from "@hedgerow/solver/comparison";
import { type Command, Option } from "commander";
import { certain } from "../certain";
import { type DesignsOptions, loadDesigns, variantsOption } from "../input/designs";
import { measureOptions, namingFlags } from "../input/options";
import { scenarioCommand } from "../input/scenario";
import { comparisonAsJson, comparisonAsText, withDesignsTable } from "../output/comparison";
import { type OutputOptions, outputOptions, print } from "../output/tables";
import { solveEach } from "../solving";

type CompareOptions = DesignsOptions & OutputOptions & MeasureChoice & { finer?: boolean };
type Inputs = Omit<Design, "result">;

function designsOf({ model, parameters, variants }: ScenarioFile, last: ParameterChange[] = []): Inputs[] {
  return [{ name: "Baseline", changes: [] }, ...variants].map(({ name, changes }) => ({
    name,
    parameters: resolveParameters(model, parameters, [...changes, ...last]),
  }));
}

function onFinerMethod(scenario: ScenarioFile): Inputs[] {
  const finer = finerMethodFor(scenario.model, designsOf(scenario));
  if (finer) return designsOf(scenario, finer.changes);
  throw InputError.at("--finer", "The model has no finer method that all these designs can take.");
}

/** A warning that every design has is given once. */
function warningsOf(designs: readonly Inputs[], results: readonly ModelResult[]): string[] {
  const messages = results.map(({ diagnostics }) => diagnostics.warnings.map(({ message }) => message));
  return [...new Set(messages.flat())].map((message) => {
    const names = designs
      .filter((_, index) => certain(messages[index]).includes(message))
      .map(({ name }) => name);
    return names.length === designs.length ? message : `${names.join(", ")}: ${message}`;
  });
}

async function compare(file: string, options: CompareOptions): Promise<void> {
  const scenario = await loadDesigns(file, options);
  const { model } = scenario;
  namingFlags(
    () => measureOf(model, options),
    (field) => `--${field}`,
  );
  const inputs = options.finer ? onFinerMethod(scenario) : designsOf(scenario);
  refuseIncomparable(model, certain(inputs[0]), inputs.slice(1));
  const results = await solveEach(
    model,
    inputs.map(({ parameters }) => parameters),
    options.threads,
  );
  const designs = inputs.map((design, index) => ({ ...design, result: certain(results[index]) }));
  const comparison = compareDesigns(model, certain(designs[0]), designs.slice(1), options);
  await print(options, {
    json: () => comparisonAsJson(model, designs, comparison),
    tables: () => withDesignsTable(comparison),
    text: () => comparisonAsText(comparison, warningsOf(inputs, results)),
  });
}

export function compareCommand(): Command {
  return scenarioCommand("compare", "rank a scenario's variants against its baseline", [
    variantsOption(),
    ...measureOptions(),
    new Option("--finer", "solve every design on the model's finer method"),
    ...outputOptions(["designs", "effects", "inputs", "results", "differences", "takers", "groups"]),
  ]).action(compare);
}
