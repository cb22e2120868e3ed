import { attempt } from "@hedgerow/parameters";
import {
  formatNumber,
  type JsonObject,
  LimitError,
  type Model,
  type ModelResult,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
import type { UserCaller } from "../access/caller";
import { MOST_TIME_A_WHAT_IF, MOST_WORK_A_WHAT_IF } from "../limits";
import { estimate } from "../models/stored";
import { withinShare } from "../rates/in-hand";
import { type DesignChoice, readDesign } from "../runs/inputs";
import { getScenario } from "../scenarios/lookup";

export interface WhatIfOffer {
  available: boolean;
  estimatedSeconds: number | null;
  /** Why it is not available. */
  reason: string | null;
}

const tooSlow = (seconds: number): string =>
  `would take about ${formatNumber(seconds)} s, and a what-if may take ${MOST_WORK_A_WHAT_IF} s. ` +
  "Run it as a variant, or choose smaller sizes among the technical settings.";

/** `parameters` is null for a variant that no longer fits. */
export function offerWhatIf(model: Model, parameters: JsonObject | null): WhatIfOffer {
  const values = parameters && attempt(() => resolveParameters(model, parameters)).value;
  if (!values)
    return { available: false, estimatedSeconds: null, reason: "Its parameters are no longer valid." };
  const { seconds: estimatedSeconds, refusal } = estimate({ model, parameters: values });
  if (estimatedSeconds === null) return { available: false, estimatedSeconds, reason: refusal };
  const available = estimatedSeconds <= MOST_WORK_A_WHAT_IF;
  return {
    available,
    estimatedSeconds,
    reason: available ? null : `Each answer ${tooSlow(estimatedSeconds)}`,
  };
}

/** "usual" has the figures of a run, and "checked" its errors of method too. */
export type Precision = "coarse" | "usual" | "checked";

/** Solves changes over a baseline or a variant while the caller waits, and stores nothing. */
export async function solveWhatIf(
  caller: UserCaller,
  input: DesignChoice & { scenarioId: string; changes: ParameterChange[]; precision?: Precision | null },
  signal: AbortSignal,
): Promise<ModelResult> {
  const { core } = caller;
  const scenario = await getScenario(caller, input.scenarioId);
  const { model, parameters } = await readDesign(core, scenario, input);
  const values = resolveParameters(model, parameters, input.changes);
  const seconds = model.estimateWork(values);
  if (seconds > MOST_WORK_A_WHAT_IF)
    throw new LimitError("the estimated work of a what-if", `this one ${tooSlow(seconds)}`);
  const coarser = input.precision === "coarse" && model.coarserMethod?.(values);
  return withinShare(caller, () =>
    core.interactivePool.solve(model, coarser ? resolveParameters(model, values, coarser) : values, {
      signal,
      skipMethodError: input.precision !== "checked",
      timeLimitSeconds: MOST_TIME_A_WHAT_IF,
    }),
  );
}
