import { type Model, SCORECARD } from "../contract";

/** The keys of a model's metrics, with the scorecard first. */
export function scorecardFirst(model: Model): string[] {
  return [...new Set([...SCORECARD.filter((key) => key in model.metrics), ...Object.keys(model.metrics)])];
}
