import { CancelledError, type Model } from "../contract";
import type { JsonObject } from "../parameters";
import { expectedPoints, nextPoints, summariseStudy } from "./planning";
import { type Evaluate, type Evaluation, evaluatePoint } from "./points";
import type { StudySpec } from "./spec";
import type { StudySummary } from "./summary";

export interface StudyOptions {
  /** How many points are evaluated at once. One unless given. */
  concurrency?: number;
  /** From an earlier, unfinished try. */
  evaluated?: readonly Evaluation[];
  /** Once it aborts, no further point starts, and the study rejects with a CancelledError. */
  signal?: AbortSignal;
  onEvaluation?: (evaluation: Evaluation, done: number, expected: number) => void;
}

/** Drives a checked study to its end, in this process. */
export async function runStudy<Spec extends StudySpec>(
  model: Model,
  parameters: JsonObject,
  spec: Spec,
  evaluate: Evaluate,
  options: StudyOptions = {},
): Promise<{ summary: Extract<StudySummary, { kind: Spec["kind"] }>; evaluated: Evaluation[] }> {
  const { concurrency = 1, signal, onEvaluation } = options;
  const evaluated = [...(options.evaluated ?? [])];
  // The designs of one future share its draws and trees, so one lane takes them in a row.
  const together = spec.kind === "robustness" ? spec.variants.length + 1 : 1;
  for (;;) {
    const points = nextPoints(model, parameters, spec, evaluated);
    if (points.length === 0)
      return { summary: summariseStudy(model, parameters, spec, evaluated), evaluated };
    const expected = expectedPoints(model, parameters, spec, evaluated);
    // One generator for all: when a lane throws, it closes, and the other lanes stop too.
    const queue = (function* () {
      for (let start = 0; start < points.length; start += together)
        yield points.slice(start, start + together);
    })();
    const lane = async (): Promise<void> => {
      for (const group of queue) {
        for (const point of group) {
          if (signal?.aborted) throw new CancelledError();
          const evaluation = await evaluatePoint(model, parameters, point, evaluate);
          evaluated.push(evaluation);
          onEvaluation?.(evaluation, evaluated.length, expected);
        }
      }
    };
    const lanes = await Promise.allSettled(Array.from({ length: Math.max(1, concurrency) }, lane));
    for (const ended of lanes) if (ended.status === "rejected") throw ended.reason;
  }
}
