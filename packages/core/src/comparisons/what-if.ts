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
import type { Core } from "../core";
import { MOST_TIME_A_WHAT_IF, MOST_WHAT_IFS_IN_HAND, MOST_WORK_A_WHAT_IF } from "../limits";
import { type DesignChoice, readDesign } from "../runs/inputs";
import { getScenario } from "../scenarios/lookup";

export interface WhatIfOffer {
  available: boolean;
  estimatedSeconds: number | null;
  /** Why it is not available. */
  reason: string | null;
}

/** By user. */
const inHand = new WeakMap<Core, Map<string, number>>();

const tooSlow = (seconds: number): string =>
  `would take about ${formatNumber(seconds)} s, and a what-if may take ${MOST_WORK_A_WHAT_IF} s. ` +
  "Run it as a variant, or choose smaller sizes among the technical settings.";

/** `parameters` is null for a variant that no longer fits. */
export function offerWhatIf(model: Model, parameters: JsonObject | null): WhatIfOffer {
  const values = parameters && attempt(() => resolveParameters(model, parameters)).value;
  if (!values)
    return { available: false, estimatedSeconds: null, reason: "Its parameters are no longer valid." };
  const estimatedSeconds = model.estimateWork(values);
  const available = estimatedSeconds <= MOST_WORK_A_WHAT_IF;
  return {
    available,
    estimatedSeconds,
    reason: available ? null : `Each answer ${tooSlow(estimatedSeconds)}`,
  };
}

async function withinShare<Value>({ core, userId }: UserCaller, work: () => Promise<Value>): Promise<Value> {
  const counts = inHand.get(core) ?? new Map<string, number>();
  inHand.set(core, counts);
  const held = (): number => counts.get(userId) ?? 0;
  if (held() >= MOST_WHAT_IFS_IN_HAND) {
    throw new LimitError(
      "a user's what-ifs at once",
      `${MOST_WHAT_IFS_IN_HAND} are under way. Wait for them, or close the requests that are outdated.`,
    );
  }
  counts.set(userId, held() + 1);
  try {
    return await work();
  } finally {
    counts.set(userId, held() - 1);
    if (held() === 0) counts.delete(userId);
  }
}

/** Solves changes over a baseline or a variant while the caller waits, and stores nothing. */
export async function solveWhatIf(
  caller: UserCaller,
  input: DesignChoice & { scenarioId: string; changes: ParameterChange[] },
  signal: AbortSignal,
): Promise<ModelResult> {
  const { core } = caller;
  const scenario = await getScenario(caller, input.scenarioId);
  const { model, parameters } = await readDesign(core, scenario, input);
  const values = resolveParameters(model, parameters, input.changes);
  const seconds = model.estimateWork(values);
  if (seconds > MOST_WORK_A_WHAT_IF)
    throw new LimitError("the estimated work of a what-if", `this one ${tooSlow(seconds)}`);
  return withinShare(caller, () =>
    core.interactivePool.solve(model.id, values, {
      signal,
      timeLimitSeconds: MOST_TIME_A_WHAT_IF,
      skipMethodError: true,
    }),
  );
}
