import type { Highs } from "highs";
import { Programme, type Term } from "../../programme";

export interface LinearRule {
  /** By activity. */
  coefficients: number[];
  sense: "<=" | ">=" | "==";
  bound: number;
}

/** A corner of the feasible region. There are as many `tightRules` as `basicActivities`. */
export interface Basis {
  levels: Float64Array;
  basicActivities: number[];
  tightRules: number[];
}

const SETTINGS = {
  output_flag: false,
  // Plans are small, and without presolve the simplex method always leaves a basis.
  presolve: "off",
  solver: "simplex",
  dual_feasibility_tolerance: 1e-10,
  small_matrix_value: 1e-12,
};

/** HiGHS's tolerances are absolute, so numbers in very large or very small units are brought near 1. */
function scaleOf(values: readonly number[]): number {
  const largest = Math.max(...values.map(Math.abs));
  return largest === 0 || (largest >= 1 && largest <= 1e4) ? 1 : 2 ** -Math.floor(Math.log2(largest));
}

function toProgramme(objective: readonly number[], rules: readonly LinearRule[], upper: number): Programme {
  const programme = new Programme("maximise");
  const objectiveScale = scaleOf(objective);
  const variables = objective.map((value) =>
    programme.variable({ objective: value * objectiveScale, upper }),
  );
  for (const { coefficients, sense, bound } of rules) {
    const scale = scaleOf(coefficients);
    const terms = variables.map((variable, index): Term => [coefficients[index]! * scale, variable]);
    programme.constrain(terms, {
      ...(sense !== "<=" && { atLeast: bound * scale }),
      ...(sense !== ">=" && { atMost: bound * scale }),
    });
  }
  return programme;
}

/** The best corner, or undefined if the rules clash or the objective has no bound. */
export function bestBasis(
  highs: Highs,
  objective: readonly number[],
  rules: readonly LinearRule[],
  highestLevel = Infinity,
): Basis | undefined {
  const { modelStatus, basisStatus } = highs.constants;
  return highs.withModel(toProgramme(objective, rules, highestLevel).toModelData(highs), (model) => {
    model.options.set(SETTINGS);
    if (model.run().modelStatus !== modelStatus.optimal) return undefined;
    const { colStatus, rowStatus } = model.getBasis();
    return {
      // Adding 0 turns -0 into 0.
      levels: model.getSolution().colValue.map((level) => Math.max(0, level) + 0),
      basicActivities: [...objective.keys()].filter((index) => colStatus[index] === basisStatus.basic),
      tightRules: [...rules.keys()].filter((index) => rowStatus[index] !== basisStatus.basic),
    };
  });
}

export function isFeasible(highs: Highs, activities: number, rules: readonly LinearRule[]): boolean {
  const allowsNothing = ({ sense, bound }: LinearRule): boolean =>
    (sense === "<=" || bound <= 0) && (sense === ">=" || bound >= 0);
  return rules.every(allowsNothing) || bestBasis(highs, new Array(activities).fill(0), rules) !== undefined;
}

/** Of rules that clash, a set that still does, and from which none can be left out. */
export function smallestConflict(highs: Highs, activities: number, rules: readonly LinearRule[]): number[] {
  let conflict = [...rules.keys()];
  for (const left of rules.keys()) {
    const others = conflict.filter((index) => index !== left);
    const remaining = others.map((index) => rules[index]!);
    if (!isFeasible(highs, activities, remaining)) conflict = others;
  }
  return conflict;
}

/** A direction in which the activities can grow for ever, and the objective gains most. */
export function steepestRay(
  highs: Highs,
  objective: readonly number[],
  rules: readonly LinearRule[],
): Float64Array {
  const directions = rules.map((rule) => ({ ...rule, bound: 0 }));
  return bestBasis(highs, objective, directions, 1)?.levels ?? new Float64Array(objective.length);
}
