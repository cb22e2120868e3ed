import type { Highs, InterruptCallbackEvent, Model } from "highs";
import type { PartContext } from "../contract";
import { loadHighs } from "./highs";
import type { Programme } from "./programme";

export interface Solved {
  /** "feasible" where the limit on nodes stopped the search before it had proved the solution best. */
  status: "optimal" | "feasible";
  objective: number;
  /** By variable. */
  values: Float64Array;
  /** How much better than `objective` a solution could be, in the objective's unit. */
  gap: number;
  /** False where the relaxation was already whole. */
  branched: boolean;
}

export type ProgrammeResult = Solved | { status: "infeasible" | "unbounded" | "undecided" };

export interface SolveOptions {
  context?: Pick<PartContext, "isCancelled" | "throwIfCancelled">;
  /** Bounds the search by a count, so that the result does not depend on the machine. */
  mostNodes?: number;
  /** HiGHS's tolerances are absolute, so an objective that is very large or small is solved in this unit. */
  objectiveUnit?: number;
  /** Further HiGHS options, by their own names. */
  settings?: Record<string, string | number | boolean>;
}

const WHOLE = 1e-6;

function run(highs: Highs, model: Model, { context }: SolveOptions): number {
  const { simplexInterrupt, ipmInterrupt, mipInterrupt } = highs.constants.callbackType;
  const poll = (event: InterruptCallbackEvent): undefined => {
    if (context?.isCancelled()) event.interrupt();
  };
  const { modelStatus } = model.run(
    context && { [simplexInterrupt]: poll, [ipmInterrupt]: poll, [mipInterrupt]: poll },
  );
  context?.throwIfCancelled();
  return modelStatus;
}

function solveOnce(
  highs: Highs,
  programme: Programme,
  branched: boolean,
  options: SolveOptions,
): ProgrammeResult {
  const codes = highs.constants.modelStatus;
  const { objectiveUnit = 1 } = options;
  const data = programme.toModelData(highs, { relaxed: !branched, objectiveUnit });
  return highs.withModel(data, (model): ProgrammeResult => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      ...(options.mostNodes !== undefined && { mip_max_nodes: options.mostNodes }),
      ...options.settings,
    });
    const code = run(highs, model, options);
    if (code === codes.infeasible) return { status: "infeasible" };
    if (code === codes.unbounded) return { status: "unbounded" };
    const objective = objectiveUnit * model.getObjectiveValue();
    const stoppedWithSolution = branched && code === codes.solutionLimit && Number.isFinite(objective);
    if (code !== codes.optimal && !stoppedWithSolution) return { status: "undecided" };
    return {
      status: code === codes.optimal ? "optimal" : "feasible",
      objective,
      values: model.getSolution().colValue,
      gap: branched ? Math.abs(objectiveUnit * Number(model.info.get("mip_dual_bound")) - objective) : 0,
      branched,
    };
  });
}

/** Solves the relaxation first, and branches only if that leaves an integer variable fractional. */
export function solveWith(highs: Highs, programme: Programme, options: SolveOptions = {}): ProgrammeResult {
  const relaxed = solveOnce(highs, programme, false, options);
  if (!("values" in relaxed)) return relaxed;
  const { values } = relaxed;
  const isWhole = programme.integerVariables.every(
    (variable) => Math.abs(values[variable]! - Math.round(values[variable]!)) <= WHOLE,
  );
  return isWhole ? relaxed : solveOnce(highs, programme, true, options);
}

/** For a programme that is known to have a solution: anything else is an error. */
export async function solveProgramme(programme: Programme, options: SolveOptions = {}): Promise<Solved> {
  const result = solveWith(await loadHighs(), programme, options);
  if ("values" in result) return result;
  throw new Error(`HiGHS found no solution: the programme is ${result.status}.`);
}
