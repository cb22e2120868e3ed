import { valueAtRate } from "@hedgerow/parameters";
import { findParameter, type JsonObject, type Model, schemaOf } from "@hedgerow/solver";
import { type Suggestion, suggestRanges } from "@hedgerow/solver/studies";
import { one, type Reader } from "../rows";
import { type DesignChoice, readDesign } from "../runs/inputs";
import { type Scenario, scenarioLine } from "../scenarios/line";
import { notesByScenario } from "../scenarios/notes";

export interface OfferedRange extends Suggestion {
  /** Its spread is the standard error of a calibration. */
  calibrated: boolean;
}

/** A conversion to another currency may round. */
const SAME_VALUE = 1e-6;

/** Ranges for these parameters. A calibration's standard error counts while the parameter has the fitted value. */
export async function offerRanges(
  reader: Reader,
  scenario: Scenario,
  { model, parameters, scenarioVersion }: { model: Model; parameters: JsonObject; scenarioVersion: number },
): Promise<OfferedRange[]> {
  const schema = schemaOf(model);
  const { rate } = await scenarioLine.read(reader, scenario, scenarioVersion);
  const errors = new Map<string, number>();
  for (const { path, estimate } of await one(notesByScenario(reader, [scenario.id]))) {
    const present = estimate && findParameter(schema, parameters, path)?.value;
    if (!estimate || typeof present !== "number") continue;
    const restated = (value: number): number =>
      Number(valueAtRate(schema, path, value, rate / estimate.rate));
    const fitted = restated(estimate.value);
    if (Math.abs(fitted - present) <= SAME_VALUE * Math.abs(fitted))
      errors.set(
        path,
        Number(Math.abs(restated(estimate.value + estimate.standardError) - fitted).toPrecision(3)),
      );
  }
  return suggestRanges(model, parameters, errors).map((offer) => ({
    ...offer,
    calibrated: errors.has(offer.path),
  }));
}

/** The caller must already be allowed to see the scenario. */
export async function offeredRanges(
  reader: Reader,
  scenario: Scenario,
  choice: DesignChoice,
): Promise<OfferedRange[]> {
  return offerRanges(reader, scenario, await readDesign(reader, scenario, choice));
}
