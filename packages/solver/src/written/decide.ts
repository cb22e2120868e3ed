import type { Rows, Value } from "@hedgerow/language/evaluation";
import { InputError } from "../parameters";
import { type Graph, type Holding, noMoveOpen, type Position } from "./problem/graph";
import { discountAt, durationAt, FLOW } from "./problem/problem";
import type { Situation } from "./problem/situations";

/** The present value of all that follows a holding's step, at the points. One entry stands for all points. */
export type Continuation = (holding: Holding) => Float64Array;

/** Says which option an investor takes, or -1 where that is not known. `deviations` are those of the rows' points. */
export type Policy = (
  step: number,
  position: Position,
  rows: Rows,
  deviations: readonly Float64Array[],
  choices: Int32Array,
) => void;

/** Values this close, relative to their parts, are equal. Expectations carry more rounding than plain sums. */
const TIE = { exact: 1e-13, expected: 1e-9 };

export function faultAt(
  { situations }: Graph,
  value: Value,
  situation: Situation,
  step: number,
  rows: Rows,
  point: number,
): InputError {
  return new InputError([situations.explain(value, situation, step, rows, point)]);
}

/** Sets the best option at each of the rows' points, and its present value. The earlier option wins a tie. */
export function decide(
  graph: Graph,
  step: number,
  position: Position,
  rows: Rows,
  continuation: Continuation,
  values: Float64Array,
  choices: Int32Array,
): void {
  const { count } = rows;
  const { options, situation } = position;
  const discount = discountAt(graph.problem, step);
  const duration = discount * durationAt(graph.problem, step);
  const tie = options.every(({ holding }) => holding.settled) ? TIE.exact : TIE.expected;
  choices.fill(-1, 0, count);
  for (let index = 0; index < options.length; index++) {
    const { when, flows, holding } = options[index]!;
    const [moveIncome, stateIncome] = [
      flows?.operands[FLOW.income] ?? 0,
      holding.flows.operands[FLOW.income]!,
    ];
    const open = when === 1 ? undefined : rows.of(when);
    const once = rows.of(moveIncome);
    const running = rows.of(stateIncome);
    const later = continuation(holding);
    const stride = later.length === 1 ? 0 : 1;
    for (let point = 0; point < count; point++) {
      if (open && open[point] !== 1) {
        if (open[point] === 0) continue;
        throw faultAt(graph, when, situation, step, rows, point);
      }
      const now = discount * once[point]!;
      const rest = duration * running[point]! + later[point * stride]!;
      const value = now + rest;
      if (!Number.isFinite(value)) {
        throw Number.isFinite(now)
          ? faultAt(graph, stateIncome, holding.situation, step, rows, point)
          : faultAt(graph, moveIncome, situation, step, rows, point);
      }
      if (choices[point] === -1 || value - values[point]! > tie * (Math.abs(now) + Math.abs(rest))) {
        values[point] = value;
        choices[point] = index;
      }
    }
  }
  if (options.some(({ when }) => when === 1)) return;
  const stuck = choices.subarray(0, count).indexOf(-1);
  if (stuck >= 0) throw new InputError([noMoveOpen(graph.situations, situation, step, rows, stuck)]);
}
