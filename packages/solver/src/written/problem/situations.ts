import {
  findFault,
  type Input,
  Rows,
  type Substitution,
  type Term,
  USES,
  usesOf,
  type Value,
} from "@hedgerow/language/evaluation";
import { valueAtDeviation } from "@hedgerow/stochastic/processes";
import { formatExact, InputError, type Issue } from "../../parameters";
import { issueOfFault } from "./issues";
import { describeValue, type Move, type Problem } from "./problem";
import { findRelevance, type Relevance } from "./relevance";

/** A move as one situation has it. Its values may still depend on the year. */
interface Exit {
  move: Move;
  when: Value;
  set: Term;
  flows: Term;
  /** Kept where it is the same in every year. */
  target?: Situation;
}

export interface Successors {
  situations: Situation[];
  chances: number[];
}

/** All that is known of an investor apart from the year and the continuous processes. */
export interface Situation extends Substitution {
  id: number;
  state: number;
  /** In steps. */
  age: number;
  memory: number[];
  regimes: number[];
  before?: { mustMove: Value; exits: Exit[] };
  after?: { flows: Term; planning: Term; next: Term; successors?: Successors };
}

/** Makes each situation once, with its formulas worked out as far as they can be for all years. */
export class Situations {
  readonly relevance: Relevance[];
  readonly start: Situation;
  readonly all: Situation[] = [];
  private readonly known = new Map<string, Situation>();
  private readonly regimeCodes: number[][];
  private readonly times: Substitution[] = [];

  constructor(readonly problem: Problem) {
    const { definition, texts, startMemory } = problem;
    this.relevance = findRelevance(problem);
    this.regimeCodes = definition.regimes.map(({ regimes }) => regimes.map((name) => texts.codeOf(name)));
    this.start = this.find(0, 0, startMemory, new Array(definition.regimes.length).fill(0));
  }

  /** Puts in the year. */
  at<Given extends Value>(value: Given, step: number): Given | number {
    if ((usesOf(value) & USES.time) === 0) return value;
    const { table, stepsPerYear, diffusions } = this.problem;
    const year = step / stepsPerYear;
    this.times[step] ??= {
      covers: USES.time,
      give: ({ of, index }) => (of === "year" ? year : valueAtDeviation(diffusions[index]!, year, 0)),
    };
    return table.fold(value, this.times[step]) as Given | number;
  }

  listAt(list: Term, step: number): Term {
    return this.at(list, step) as Term;
  }

  before(situation: Situation): NonNullable<Situation["before"]> {
    if (situation.before) return situation.before;
    const { table, states } = this.problem;
    const { mustMove, moves } = states[situation.state]!;
    const exits = moves.flatMap((move) => {
      const when = table.fold(move.when, situation);
      if (when === 0) return [];
      const set = this.newMemory(situation, move.set, [move.to ?? situation.state]);
      return [{ move, when, set, flows: table.foldList(move.flows, situation) }];
    });
    situation.before = { mustMove: table.fold(mustMove, situation), exits };
    return situation.before;
  }

  after(situation: Situation): NonNullable<Situation["after"]> {
    if (situation.after) return situation.after;
    const { table, states } = this.problem;
    const state = states[situation.state]!;
    situation.after = {
      flows: table.foldList(state.flows, situation),
      planning: table.foldList(state.planning, situation),
      next: this.newMemory(situation, state.next, [situation.state, state.successor]),
    };
    return situation.after;
  }

  /** What the situation pays in this step. */
  flowsAt(situation: Situation, step: number): Term {
    const { table, states, steps } = this.problem;
    const flows =
      step < steps ? this.after(situation).flows : table.foldList(states[situation.state]!.final, situation);
    return this.listAt(flows, step);
  }

  targetOf(situation: Situation, exit: Exit, step: number): Situation {
    if (exit.target) return exit.target;
    const { to } = exit.move;
    const memory = this.numbers(this.listAt(exit.set, step), situation, step);
    const target = this.find(
      to ?? situation.state,
      to === undefined ? situation.age : 0,
      memory,
      situation.regimes,
    );
    if (exit.set.uses === 0) exit.target = target;
    return target;
  }

  successorsOf(situation: Situation, step: number): Successors {
    const after = this.after(situation);
    if (after.successors) return after.successors;
    const { states, lifetimes, regimeChances, table } = this.problem;
    const memory = this.numbers(this.listAt(after.next, step), situation, step);
    const ends = situation.age + 1 >= lifetimes[situation.state]!;
    const state = ends ? states[situation.state]!.successor : situation.state;
    let draws = [{ regimes: [] as number[], chance: 1 }];
    for (const [index, matrix] of regimeChances.entries()) {
      const chances = this.relevance[state]!.regimes[index] ? matrix[situation.regimes[index]!]! : [1];
      draws = draws.flatMap(({ regimes, chance }) =>
        chances.flatMap((own, regime) =>
          own > 0 ? [{ regimes: [...regimes, regime], chance: chance * own }] : [],
        ),
      );
      table.effort += draws.length;
      this.onGrowth?.(draws.length);
    }
    const successors = {
      situations: draws.map(({ regimes }) => this.find(state, ends ? 0 : situation.age + 1, memory, regimes)),
      chances: draws.map(({ chance }) => chance),
    };
    if (after.next.uses === 0) after.successors = successors;
    return successors;
  }

  /** Hears how many situations are about to be made, and may refuse by throwing. */
  onGrowth?: (coming: number) => void;

  /** The age, memory and regimes that matter, such as "grown = 2". */
  detailsOf({ state, age, memory, regimes }: Situation): string[] {
    const { definition, texts, stepsPerYear } = this.problem;
    const relevance = this.relevance[state]!;
    const ageText = `age ${age < relevance.oldest ? "=" : "≥"} ${describeValue(texts, "number", age / stepsPerYear)}`;
    return [
      ...(relevance.oldest > 0 ? [ageText] : []),
      ...definition.memory.flatMap(({ name, formula }, index) =>
        relevance.memory[index]
          ? `${name} = ${describeValue(texts, formula.expression.type, memory[index]!)}`
          : [],
      ),
      ...definition.regimes.flatMap((regime, index) =>
        relevance.regimes[index] ? `${regime.name} = ${regime.regimes[regimes[index]!]}` : [],
      ),
    ];
  }

  /** "In year 3, in the state idle with price = 20". With `rows`, it names the random processes at a point. */
  describe(situation: Situation, step: number, rows?: Rows, point = 0): string {
    const { definition, texts, stepsPerYear, diffusions, random } = this.problem;
    const year = step / stepsPerYear;
    const prices = definition.processes.flatMap(({ name }, index) => {
      const diffusion = diffusions[index]!;
      const value =
        diffusion.volatility === 0
          ? valueAtDeviation(diffusion, year, 0)
          : rows?.inputs[random.indexOf(index)]?.[point];
      return value === undefined ? [] : `${name} = ${describeValue(texts, "number", value)}`;
    });
    const details = [...this.detailsOf(situation), ...prices].join(", ");
    const state = definition.states[situation.state]!.name;
    return `In year ${formatExact(Number(year.toPrecision(6)))}, in the state ${state}${details && ` with ${details}`}`;
  }

  /** Why a value is not finite at a point of `rows`, or at every point. */
  explain(value: Value, situation: Situation, step: number, rows?: Rows, point = 0): Issue {
    const { law, stepsPerYear } = this.problem;
    const middle = law.diffusions.map((one) =>
      Float64Array.of(valueAtDeviation(one, step / stepsPerYear, 0)),
    );
    const fault = findFault(value, rows ?? new Rows().moveTo(middle, 1), point);
    return issueOfFault(fault, this.describe(situation, step, rows, point));
  }

  private numbers(list: Term, situation: Situation, step: number): number[] {
    if (list.uses !== 0) throw new InputError([this.explain(list, situation, step)]);
    // What is left of a sum that should come to nothing.
    return (list.operands as number[]).map((value, index) =>
      Math.abs(value) < 1e-13 * Math.abs(situation.memory[index]!) ? 0 : value,
    );
  }

  private newMemory(situation: Situation, formulas: Value[], states: number[]): Term {
    const { table } = this.problem;
    return table.list(
      formulas.map((value, index) =>
        states.some((state) => this.relevance[state]!.memory[index]) ? table.fold(value, situation) : 0,
      ),
    );
  }

  private find(state: number, anyAge: number, anyMemory: number[], anyRegimes: number[]): Situation {
    const relevance = this.relevance[state]!;
    const age = Math.min(anyAge, relevance.oldest);
    const memory = anyMemory.map((value, index) => (relevance.memory[index] ? value : 0));
    const regimes = anyRegimes.map((regime, index) => (relevance.regimes[index] ? regime : 0));
    // Sums in another order differ in their last digits.
    let key = `${state} ${age} ${regimes}`;
    for (const value of memory) key += ` ${Number.isInteger(value) ? value : Number(value.toPrecision(13))}`;
    this.problem.table.effort += 5;
    let situation = this.known.get(key);
    if (!situation) {
      const years = age / this.problem.stepsPerYear;
      const inputValue = ({ of, index }: Input): number =>
        of === "age" ? years : of === "memory" ? memory[index]! : this.regimeCodes[index]![regimes[index]!]!;
      situation = {
        id: this.all.length,
        state,
        age,
        memory,
        regimes,
        covers: USES.situation,
        give: inputValue,
      };
      this.known.set(key, situation);
      this.all.push(situation);
    }
    return situation;
  }
}
