import { type Term, termsIn, USES, usesOf, type Value } from "@hedgerow/language/evaluation";
import { formatExact, InputError, LimitError } from "../../parameters";
import { MOST_EFFORT, MOST_POSITIONS, MOST_SITUATIONS } from "../limits";
import type { Move } from "./problem";
import type { Situation, Situations } from "./situations";

/** What an investor may do in a step: a move, or none. */
export interface Way {
  move: Move | undefined;
  /** 1, or a term in the random processes. */
  when: Value;
  flows: Term | undefined;
  target: Situation;
}

/** A term that needs an infeasible plan, and who needs it. */
export interface Obstacle {
  term: Term;
  situation: Situation;
  step: number;
}

export interface Ways {
  ways: Way[];
  /** What closed a way, if a plan did. */
  obstacle?: Obstacle;
}

function obstacleIn(value: Value, situation: Situation, step: number): Obstacle | undefined {
  if ((usesOf(value) & USES.obstacle) === 0) return undefined;
  const term = [...termsIn([value])].find(
    ({ operation, uses }) => operation === "result" && uses & USES.obstacle,
  );
  return { term: term ?? (value as Term), situation, step };
}

/** Staying comes first, and then the moves in the order of the text: the order in which ties are settled. */
export function waysAt(situations: Situations, situation: Situation, step: number): Ways {
  const { steps } = situations.problem;
  const before = situations.before(situation);
  const mustMove = situations.at(before.mustMove, step);
  let obstacle = obstacleIn(mustMove, situation, step);
  const ways: Way[] = [];
  if (obstacle) return { ways, obstacle };
  if (typeof mustMove !== "number") throw new InputError([situations.explain(mustMove, situation, step)]);

  const isBlocked = (value: Value, owner: Situation): boolean => {
    const found = obstacleIn(value, owner, step);
    obstacle ??= found;
    return found !== undefined;
  };
  const offer = (way: Way): void => {
    const { target } = way;
    if (isBlocked(situations.flowsAt(target, step), target)) return;
    if (step === steps || !isBlocked(situations.listAt(situations.after(target).next, step), target))
      ways.push(way);
  };
  if (mustMove === 0) offer({ move: undefined, when: 1, flows: undefined, target: situation });
  for (const exit of before.exits) {
    const when = situations.at(exit.when, step);
    if (when === 0 || isBlocked(when, situation)) continue;
    const flows = situations.listAt(exit.flows, step);
    if (isBlocked(flows, situation) || isBlocked(situations.listAt(exit.set, step), situation)) continue;
    offer({ move: exit.move, when, flows, target: situations.targetOf(situation, exit, step) });
  }
  return { ways, obstacle };
}

/** The situations that can occur, step by step. */
export interface Reach {
  layers: Situation[][];
  /** Over all those steps. */
  positions: number;
  ways: number;
  /** False where counting stopped at its budget. */
  complete: boolean;
}

export type Budget = Record<"situations" | "positions" | "effort", number>;

const FULL_BUDGET: Budget = { situations: MOST_SITUATIONS, positions: MOST_POSITIONS, effort: MOST_EFFORT };

class OverBudget extends Error {}

export function findReach(situations: Situations, budget: Budget = FULL_BUDGET): Reach {
  const { steps, table } = situations.problem;
  const reach: Reach = { layers: [[situations.start]], positions: 1, ways: 0, complete: false };
  const [heldAt, reachedAt]: [number[], number[]] = [[], []];
  const keepToBudget = (coming: number): void => {
    const isOver =
      situations.all.length + coming > budget.situations ||
      reach.positions > budget.positions ||
      table.effort > budget.effort;
    if (isOver) throw new OverBudget();
  };
  situations.onGrowth = keepToBudget;
  try {
    for (let step = 0; step <= steps; step++) {
      const later: Situation[] = [];
      for (const situation of reach.layers[step]!) {
        const { ways } = waysAt(situations, situation, step);
        reach.ways += ways.length;
        table.effort += 1 + situation.before!.exits.length;
        for (const { target } of ways) {
          while (heldAt.length < situations.all.length) heldAt.push(-1);
          if (step === steps || heldAt[target.id] === step) continue;
          heldAt[target.id] = step;
          const successors = situations.successorsOf(target, step).situations;
          table.effort += successors.length;
          while (reachedAt.length < situations.all.length) reachedAt.push(-1);
          for (const successor of successors) {
            if (reachedAt[successor.id] !== step) later.push(successor);
            reachedAt[successor.id] = step;
          }
          keepToBudget(0);
        }
      }
      reach.positions += later.length;
      if (step < steps) reach.layers.push(later);
    }
    reach.complete = true;
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
  }
  situations.onGrowth = undefined;
  return reach;
}

/** Which of age, memory, regimes and choices take the most values. */
function describeVariety({ all, problem }: Situations): string {
  const { definition, moves } = problem;
  const count = (pick: (situation: Situation) => number): number => new Set(all.map(pick)).size;
  const causes: [string, number][] = [
    ["age", count(({ age }) => age)],
    ["choose", moves.length - definition.moves.length + 1],
    ...definition.memory.map(({ name }, index): [string, number] => [
      `the memory ${name}`,
      count(({ memory }) => memory[index]!),
    ]),
    ...definition.regimes.map(({ name, regimes }): [string, number] => [
      `the regimes of ${name}`,
      regimes.length,
    ]),
  ];
  const largest = causes.filter(([, values]) => values > 1).sort((left, right) => right[1] - left[1]);
  const listed = largest.slice(0, 4).map(([cause, values]) => `${cause} (${formatExact(values)} values)`);
  return listed.length > 0 ? new Intl.ListFormat("en-GB").format(listed) : "the states themselves";
}

export function tooManyStates(situations: Situations, { layers, positions }: Reach): LimitError {
  const { steps } = situations.problem;
  return new LimitError(
    "the states of a written model",
    `by step ${formatExact(layers.length - 1)} of its ${formatExact(steps)} steps it has ` +
      `${formatExact(situations.all.length)} different states, and ${formatExact(positions)} over all steps. They come from ` +
      `${describeVariety(situations)}. Use fewer steps, or let memory take fewer values, for example by rounding it with floor.`,
  );
}
