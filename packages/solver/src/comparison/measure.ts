import { closest } from "fastest-levenshtein";
import type { Model } from "../contract";
import { InputError, isFraction } from "../parameters";
import type { Design, Measure, MeasureChoice } from "./types";
import { oneUnitOf } from "./wording";

/** `field` is where in the request the fault would lie. */
export function checkMetric(model: Model, key: string, field: string): string {
  if (Object.hasOwn(model.metrics, key)) return key;
  const keys = Object.keys(model.metrics);
  const shown = key.slice(0, 80);
  throw InputError.at(
    field,
    `There is no metric "${shown}". Did you mean ${closest(shown, keys)}? The metrics are ${keys.join(", ")}.`,
  );
}

/** What public money is to buy: uptake, unless another metric is chosen. */
export function measureOf(model: Model, choice: MeasureChoice = {}): Measure {
  const key = checkMetric(model, choice.measure ?? "uptake", "measure");
  if (key === "publicCost")
    throw InputError.at("measure", "Public cost is the price of the measure. Choose what it is to buy.");
  const { label, unit, better = key === "meanWait" ? "less" : "more" } = model.metrics[key]!;
  return { key, label, unit, better: choice.better ?? better };
}

/** Those to offer: uptake and the tallies. Any other metric can be asked for too. */
export function usualMeasures(model: Model): Measure[] {
  return Object.entries(model.metrics)
    .filter(([key, { tally }]) => key === "uptake" || tally)
    .map(([measure]) => measureOf(model, { measure }))
    .sort((first, second) => Number(second.key === "uptake") - Number(first.key === "uptake"));
}

/** Turns a change in the measure into a gain. */
export function signOf({ better }: Measure): 1 | -1 {
  return better === "more" ? 1 : -1;
}

/** "additional ha", or "t less". */
export function unitGained({ unit, better }: Measure): string {
  return better === "more" ? `additional ${oneUnitOf(unit)}` : `${oneUnitOf(unit)} less`;
}

/** The most that the measure can be, or where the model does not say, the most that any design shows. */
export function possibleOf(model: Model, { key, unit }: Measure, designs: readonly Design[]): number {
  const sizes = designs.map(({ parameters, result }) => {
    const declared = key === "uptake" ? model.possibleUptake?.(parameters) : undefined;
    const seen = result.metrics.find((metric) => metric.key === key)?.value ?? 0;
    return Math.max(declared ?? (key === "uptake" && isFraction(unit) ? 1 : 0), Math.abs(seen));
  });
  return Math.max(...sizes);
}
