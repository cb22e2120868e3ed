import { COMPARISONS, type Input, termsIn, type Value } from "@hedgerow/language/evaluation";
import { type Problem, valuesOfState } from "./problem";

/** What can still change anything, for an investor in a state. The rest is forgotten, so situations merge. */
export interface Relevance {
  memory: boolean[];
  regimes: boolean[];
  /** In steps. Any greater age has the same future. */
  oldest: number;
}

/** Says whether it found anything new. */
function note(relevance: Relevance, values: Value[], stepsPerYear: number): boolean {
  const before = JSON.stringify(relevance);
  const inputOf = (value: Value): Input | undefined =>
    typeof value === "number" ? undefined : value.detail?.input;
  for (const term of termsIn(values)) {
    const input = inputOf(term);
    if (input?.of === "memory") relevance.memory[input.index] = true;
    if (input?.of === "regime") relevance.regimes[input.index] = true;
    if (!term.operands.some((operand) => inputOf(operand)?.of === "age")) continue;
    const bound =
      COMPARISONS.has(term.operation) && term.operands.find((operand) => typeof operand === "number");
    const oldest =
      typeof bound === "number" ? Math.floor(bound * stepsPerYear + 1e-6) + 1 : Number.MAX_SAFE_INTEGER;
    relevance.oldest = Math.max(relevance.oldest, oldest);
  }
  return JSON.stringify(relevance) !== before;
}

export function findRelevance({ definition, states, lifetimes, stepsPerYear }: Problem): Relevance[] {
  const all = states.map((state, index) => {
    const relevance = {
      memory: definition.memory.map(() => false),
      regimes: definition.regimes.map(() => false),
      oldest: Number.isFinite(lifetimes[index]) ? Number.MAX_SAFE_INTEGER : 0,
    };
    note(relevance, valuesOfState(state), stepsPerYear);
    return relevance;
  });
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = states.length - 1; index >= 0; index--) {
      const { next, successor, moves } = states[index]!;
      const own = all[index]!;
      const exits = [{ to: index, set: next }, { to: successor, set: next }, ...moves].map(
        ({ to = index, set }) => ({
          later: all[to]!,
          set,
        }),
      );
      const needed = exits.flatMap(({ later, set }) => set.filter((_, memory) => later.memory[memory]));
      const regimes = own.regimes.map((_, regime) => exits.some(({ later }) => later.regimes[regime]));
      if (regimes.some((matters, regime) => matters !== own.regimes[regime])) changed = true;
      own.regimes = regimes;
      if (note(own, needed, stepsPerYear)) changed = true;
    }
  }
  return all;
}
