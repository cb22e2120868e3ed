import { attempt, formatNumber, type Issue, type ParameterChange } from "@hedgerow/parameters";
import { compileModel, InputError, LimitError, type ModelResult, resolveParameters } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { MOST_TIME_A_WHAT_IF, MOST_WORK_A_PREVIEW } from "../limits";
import type { Inputs } from "../models/stored";
import { findIssues } from "../models/versions";
import { withinShare } from "../rates/in-hand";

/** A result that the caller waits for, or why there is none. */
export interface Preview {
  result: ModelResult | null;
  issues: Issue[];
  reason: string | null;
}

const refused = (issues: Issue[]): Preview => ({ result: null, issues, reason: issues[0]?.message ?? null });

async function solve({ core }: Caller, { model, parameters }: Inputs, signal: AbortSignal): Promise<Preview> {
  try {
    const seconds = model.estimateWork(parameters);
    if (seconds > MOST_WORK_A_PREVIEW) {
      const reason = `It would take about ${formatNumber(seconds)} s to solve, and a preview may take ${MOST_WORK_A_PREVIEW} s. Run it in a scenario.`;
      return { result: null, issues: [], reason };
    }
    const result = await core.interactivePool.solve(model, parameters, {
      signal,
      skipMethodError: true,
      timeLimitSeconds: MOST_TIME_A_WHAT_IF,
    });
    return { result, issues: [], reason: null };
  } catch (error) {
    if (error instanceof InputError) return refused(error.issues);
    if (error instanceof LimitError) return { result: null, issues: [], reason: error.message };
    throw error;
  }
}

/** The parameters must be valid. */
export function solvePreview(caller: Caller, inputs: Inputs, signal: AbortSignal): Promise<Preview> {
  return withinShare(caller, () => solve(caller, inputs, signal));
}

/** Checks a text that is not saved, and solves it at its defaults. */
export function tryModel(
  caller: Caller,
  { source, changes }: { source: string; changes: ParameterChange[] },
  signal: AbortSignal,
): Promise<Preview> {
  return withinShare(caller, async () => {
    const problems = await findIssues(caller, source, signal);
    if (problems.length > 0) return refused(problems);
    const model = compileModel(source);
    const { value: parameters, issues } = attempt(() => resolveParameters(model, {}, changes));
    return parameters ? solve(caller, { model, parameters }, signal) : refused(issues);
  });
}
