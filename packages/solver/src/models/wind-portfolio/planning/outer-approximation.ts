import type { Highs, Model, ModelData } from "highs";
import type { PartContext } from "../../../contract";
import type { Variable } from "../../../programme";
import type { SolverSettings } from "../parameters";
import { type Formulation, formulate, SCALE } from "./formulation";
import { evaluatePlan, meetsLimit, type Plan } from "./plan";
import type { Problem, ShortfallLimit } from "./problem";

export interface HighsTask {
  problem: Problem;
  limit: ShortfallLimit | null;
  settings: SolverSettings;
  /** What is known already: a plan that meets the limit, and a bound. */
  plan: Plan | null;
  bound: number;
}

/** Returns at which every leaf's square starts with a tangent, around the best guess of its own. */
const FIRST_TANGENTS = [-0.1, -0.03, 0, 0.03, 0.1];
const CLOSE_TANGENTS = [-0.02, -0.004, 0, 0.004, 0.02];
const MOST_CUT_ROUNDS = 40;
const MOST_INTEGER_ROUNDS = 12;
const WHOLE = 1e-6;

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_feasibility_tolerance: 1e-8,
  primal_feasibility_tolerance: 1e-8,
  // On programmes this small, these cost more time than they save.
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/**
 * HiGHS solves no mixed-integer quadratic programme, so tangents stand in for each leaf's square.
 * They never overstate it, so every linear optimum bounds the true one from above.
 */
class OuterApproximation {
  plan: Plan | null;
  bound: number;
  private readonly formulation: Formulation;
  private readonly integers: Variable[];
  /** The columns behind `plan`, where it came from here. */
  private start: Float64Array | undefined;

  constructor(
    private readonly highs: Highs,
    private readonly task: HighsTask,
    private readonly context: PartContext,
  ) {
    this.plan = task.plan;
    this.bound = task.bound;
    this.formulation = formulate(task.problem, task.limit, task.settings.method !== "unreduced");
    this.integers = this.formulation.programme.integerVariables;
  }

  solve(): void {
    const { highs, task } = this;
    const { programme, leaves } = this.formulation;
    const { riskAversion } = task.problem;
    const relaxed =
      task.settings.method !== "unreduced" && riskAversion > 0 ? this.solveQuadratic() : undefined;
    if (this.isProven()) return;

    // Each stands for SCALE times half the square of its leaf's return.
    const squares = leaves.map(({ node }) =>
      programme.variable({ objective: -riskAversion * node.probability }),
    );
    const data = programme.toModelData(highs, { relaxed: true });
    highs.withModel(data, (model) => {
      model.options.set({ ...OPTIONS, mip_abs_gap: (SCALE * task.settings.gap) / 2 });
      const first = leaves.flatMap(({ gain }, leaf) =>
        (relaxed ? CLOSE_TANGENTS : FIRST_TANGENTS).map((offset) => ({
          leaf,
          at: (relaxed?.[gain] ?? 0) + offset,
        })),
      );
      this.addTangents(model, squares, first);
      this.refine(model, squares, true);
      this.branch(model, squares, data);
    });
  }

  private isProven(): boolean {
    return this.bound - (this.plan?.objective ?? -Infinity) <= this.task.settings.gap;
  }

  /** Keeps a solution if its farms are whole and it is the best so far by our own arithmetic. */
  private consider(columns: Float64Array): void {
    const { problem, limit } = this.task;
    if (this.integers.some((column) => Math.abs(columns[column]! - Math.round(columns[column]!)) > WHOLE))
      return;
    const plan = evaluatePlan(problem, this.formulation.decisionsFrom(columns));
    if (plan.objective <= (this.plan?.objective ?? -Infinity) || (limit && !meetsLimit(problem, plan, limit)))
      return;
    this.plan = plan;
    this.start = columns;
  }

  /** The relaxation with its true objective. The solver fails on a few, which says nothing about them. */
  private solveQuadratic(): Float64Array | undefined {
    const { highs } = this;
    const { programme, leaves } = this.formulation;
    const data = programme.toModelData(highs, { relaxed: true });
    const starts = new Int32Array(data.numCols + 1);
    for (const { gain } of leaves) starts[gain + 1] = 1;
    for (let column = 0; column < data.numCols; column++) starts[column + 1]! += starts[column]!;
    const hessian = {
      format: "triangular" as const,
      dimension: data.numCols,
      starts,
      indices: leaves.map(({ gain }) => gain),
      values: leaves.map(({ node }) => -SCALE * this.task.problem.riskAversion * node.probability),
    };
    return highs.withModel({ ...data, hessian }, (model) => {
      model.options.set({ output_flag: false, qp_iteration_limit: 5 * data.numCols + 100 });
      if (this.run(model) !== highs.constants.modelStatus.optimal) return undefined;
      const columns = model.getSolution().colValue;
      this.bound = Math.min(this.bound, model.getObjectiveValue() / SCALE);
      this.consider(columns);
      return columns;
    });
  }

  /** The model's status, or undefined if HiGHS gave up with an error. */
  private run(model: Model): number | undefined {
    const { context, highs } = this;
    const { status } = model.raw.run();
    context.throwIfCancelled();
    return status === highs.constants.status.error ? undefined : model.getModelStatus();
  }

  private addTangents(model: Model, squares: Variable[], tangents: { leaf: number; at: number }[]): void {
    const { leaves } = this.formulation;
    model.addRows({
      lower: Float64Array.from(tangents, ({ at }) => (-SCALE * at * at) / 2),
      upper: new Float64Array(tangents.length).fill(Infinity),
      matrix: {
        format: "csr",
        numRows: tangents.length,
        numCols: this.formulation.programme.size.variables,
        starts: Int32Array.from({ length: tangents.length + 1 }, (_, row) => 2 * row),
        indices: Int32Array.from(tangents.flatMap(({ leaf }) => [leaves[leaf]!.gain, squares[leaf]!])),
        values: Float64Array.from(tangents.flatMap(({ at }) => [-SCALE * at, 1])),
      },
    });
  }

  /** Adds a tangent wherever a solution understates a square by enough to matter. False if it nowhere does. */
  private cutOff(model: Model, squares: Variable[], columns: Float64Array): boolean {
    const { problem, settings } = this.task;
    const tangents = this.formulation.leaves
      .map(({ gain }, leaf) => ({ leaf, at: columns[gain]! }))
      .filter(
        ({ leaf, at }) =>
          problem.riskAversion * ((at * at) / 2 - columns[squares[leaf]!]! / SCALE) > settings.gap / 4,
      );
    if (tangents.length > 0) this.addTangents(model, squares, tangents);
    return tangents.length > 0;
  }

  /** Linear rounds. Their optima bound the whole problem only while no integer is fixed. */
  private refine(model: Model, squares: Variable[], isRelaxation: boolean): void {
    const { optimal, infeasible } = this.highs.constants.modelStatus;
    for (let round = 0; round < MOST_CUT_ROUNDS; round++) {
      const status = this.run(model);
      if (isRelaxation && status === infeasible && !this.plan) this.bound = -Infinity;
      if (status !== optimal) return;
      const columns = model.getSolution().colValue;
      if (isRelaxation) this.bound = Math.min(this.bound, model.getObjectiveValue() / SCALE);
      this.consider(columns);
      if (!this.cutOff(model, squares, columns)) return;
    }
  }

  /** Alternates the mixed-integer programme, for bounds, with linear rounds at its integers, for plans. */
  private branch(model: Model, squares: Variable[], data: ModelData): void {
    const { integers, highs, context } = this;
    const { variableType, modelStatus, callbackType } = highs.constants;
    if (integers.length === 0) return;
    const selection = { kind: "set" as const, indices: integers };
    const [zeros, uppers] = [integers.map(() => 0), integers.map((column) => data.colUpper[column]!)];
    let nodesLeft = this.task.settings.mostNodes;
    for (let round = 0; round < MOST_INTEGER_ROUNDS && nodesLeft > 0; round++) {
      if (this.isProven() || this.bound === -Infinity) return;
      model.changeColsBounds(selection, zeros, uppers);
      model.changeColsIntegrality(selection, new Int32Array(integers.length).fill(variableType.integer));
      model.options.set({ mip_max_nodes: nodesLeft });
      if (this.start) model.setSolution({ colValue: this.withTrueSquares(this.start, squares) });
      const { modelStatus: status } = model.run({
        [callbackType.mipInterrupt]: (event) => {
          if (context.isCancelled()) event.interrupt();
        },
      });
      context.throwIfCancelled();
      if (status === modelStatus.infeasible && !this.plan) this.bound = -Infinity;
      if (status !== modelStatus.optimal && status !== modelStatus.solutionLimit) return;
      this.bound = Math.min(this.bound, Number(model.info.get("mip_dual_bound")) / SCALE);
      nodesLeft -= Number(model.info.get("mip_node_count"));
      if (!Number.isFinite(model.getObjectiveValue())) return;

      const columns = model.getSolution().colValue;
      const whole = integers.map((column) => Math.round(columns[column]!));
      this.consider(columns);
      this.cutOff(model, squares, columns);
      model.clearIntegrality();
      model.changeColsBounds(selection, whole, whole);
      this.refine(model, squares, false);
    }
  }

  /** A solution that no tangent, present or future, cuts off. */
  private withTrueSquares(columns: Float64Array, squares: Variable[]): Float64Array {
    const { programme, leaves } = this.formulation;
    const start = new Float64Array(programme.size.variables);
    start.set(columns);
    leaves.forEach(({ gain }, leaf) => {
      start[squares[leaf]!] = (SCALE * start[gain]! ** 2) / 2;
    });
    return start;
  }
}

/** Improves the task's plan and bound until they meet or the work allowed is done. Without a plan, none was found. */
export function solveOnHighs(
  highs: Highs,
  task: HighsTask,
  context: PartContext,
): { plan: Plan | null; bound: number } {
  const approximation = new OuterApproximation(highs, task, context);
  approximation.solve();
  return { plan: approximation.plan, bound: approximation.bound };
}
