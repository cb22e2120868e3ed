import type {
  Flows,
  Formula,
  ModelDefinition,
  MoveDefinition,
  NamedFormula,
  ValueType,
} from "@hedgerow/language";
import {
  type Input,
  Scope,
  type Term,
  TermTable,
  termsIn,
  USES,
  type Value,
} from "@hedgerow/language/evaluation";
import type { JointLaw } from "@hedgerow/stochastic/processes";
import type { Highs } from "highs";
import { formatExact, type JsonObject, LimitError } from "../../parameters";
import { MOST_CHOICES, MOST_STEPS } from "../limits";
import { type PlanOutputs, PlanTerms, plansByState } from "./plan-terms";
import { namesFor, readSetting, type Setting, Texts } from "./setting";

/** Places in a list of flows. Income is cash and support together. */
export const FLOW = { income: 0, support: 1, uptake: 2, firstTally: 3 } as const;

/** A move with one of each of its `choose` values. */
export interface Move {
  index: number;
  definition: MoveDefinition;
  /** Such as "size = 2". */
  chosen: string;
  to: number | undefined;
  when: Value;
  /** By memory. */
  set: Value[];
  flows: Term;
}

export interface State {
  mustMove: Value;
  moves: Move[];
  flows: Term;
  final: Term;
  /** By memory. */
  next: Value[];
  successor: number;
  /** The levels and shadow prices of all plans, in order. A plan that the state does not use has NaN. */
  planning: Term;
}

/** A text with its parameters put in. */
export interface Problem extends Setting {
  definition: ModelDefinition;
  table: TermTable;
  texts: Texts;
  plans: PlanTerms;
  states: State[];
  moves: Move[];
  /** Of the processes that are random and that some formula uses. */
  law: JointLaw;
  /** Where each of those stands among the text's processes. */
  random: number[];
}

export function describeValue(texts: Texts, type: ValueType, value: number): string {
  if (type === "number") return formatExact(Number(value.toPrecision(6)));
  return type === "flag" ? String(value === 1) : texts.textOf(value);
}

function refuseTooLarge({ moves }: ModelDefinition, { steps, stepsPerYear }: Setting): void {
  if (steps > MOST_STEPS) {
    throw new LimitError(
      "the steps of a written model",
      `${formatExact(steps / stepsPerYear)} years at ${formatExact(stepsPerYear)} a year make ${formatExact(steps)} steps, ` +
        `and the most allowed is ${formatExact(MOST_STEPS)}. Lower years or stepsPerYear.`,
    );
  }
  const choices = moves.reduce(
    (sum, { choose }) => sum + choose.reduce((all, { values }) => all * values.length, 1),
    0,
  );
  if (choices > MOST_CHOICES) {
    throw new LimitError(
      "the choices of a written model",
      `its moves offer ${formatExact(choices)} combinations of choose, and the most allowed is ` +
        `${formatExact(MOST_CHOICES)}. Shorten the lists.`,
    );
  }
}

export function poseProblem(definition: ModelDefinition, values: JsonObject, highs?: Highs): Problem {
  const texts = new Texts();
  const setting = readSetting(definition, values, texts);
  refuseTooLarge(definition, setting);
  const table = new TermTable();
  const inputs = new Map<string, Term>();
  const declare = (of: Input["of"], name: string, index: number, uses: number): Term => {
    inputs.set(name, table.make("input", [], { input: { name, of, index }, uses }) as Term);
    return inputs.get(name)!;
  };
  declare("year", "year", 0, USES.time);
  declare("age", "age", 0, USES.situation);
  for (const [index, { name }] of definition.regimes.entries())
    declare("regime", name, index, USES.situation);
  const memory = definition.memory.map(({ name }, index) => declare("memory", name, index, USES.situation));
  const processes = definition.processes.map(({ name }, index) =>
    declare("process", name, index, setting.diffusions[index]!.volatility > 0 ? USES.process : USES.time),
  );

  const plans = new PlanTerms(table, highs);
  const planOutputs: PlanOutputs[] = [];
  const outputsOf = (index: number): PlanOutputs => {
    planOutputs[index] ??= plans.bind(definition.plans[index]!, scope);
    return planOutputs[index];
  };
  const scope: Scope = new Scope(
    table,
    namesFor(definition, values, texts, (name, of) => {
      if (of !== "plan" && of !== "activity") return inputs.get(name)!;
      const names = definition.plans.map((plan) => [plan, ...plan.activities].map((named) => named.name));
      const plan = names.findIndex((own) => own.includes(name));
      return outputsOf(plan)[names[plan]!.indexOf(name)]!;
    }),
  );

  const bind = (formula: Formula | undefined, within = scope): Value => (formula ? within.bind(formula) : 0);
  const formulaFor = (list: NamedFormula[], name: string): Formula | undefined =>
    list.find((entry) => entry.name === name)?.formula;
  const bindFlows = (flows: Flows & { uptake?: Formula }, within = scope): Term => {
    const support = bind(flows.support, within);
    const tallies = definition.tallies.map(({ name }) => bind(formulaFor(flows.tally, name), within));
    const income = table.make("+", [bind(flows.cash, within), support]);
    return table.list([income, support, bind(flows.uptake, within), ...tallies]);
  };
  const bindMemory = (changes: NamedFormula[], within = scope): Value[] =>
    definition.memory.map(({ name }, index) => {
      const formula = formulaFor(changes, name);
      return formula ? within.bind(formula) : memory[index]!;
    });
  const stateIndex = (name: string): number => definition.states.findIndex((state) => state.name === name);

  const moves = definition.moves
    .flatMap((move) => {
      let combinations: { name: string; value: number; type: ValueType }[][] = [[]];
      for (const { name, values: listed } of move.choose) {
        const choices = listed.map((one) => ({
          name,
          value: bind(one) as number,
          type: one.expression.type,
        }));
        combinations = combinations.flatMap((others) => choices.map((choice) => [...others, choice]));
      }
      return combinations.map((picked) => {
        const within =
          picked.length > 0 ? scope.with(new Map(picked.map(({ name, value }) => [name, value]))) : scope;
        return {
          definition: move,
          chosen: picked
            .map(({ name, value, type }) => `${name} = ${describeValue(texts, type, value)}`)
            .join(", "),
          to: move.to === undefined ? undefined : stateIndex(move.to),
          when: move.when ? within.bind(move.when) : 1,
          set: bindMemory(move.set, within),
          flows: bindFlows(move, within),
        };
      });
    })
    .map((move, index) => ({ ...move, index }));

  const reported = plansByState(definition);
  const states = definition.states.map(
    (state, index): State => ({
      mustMove: bind(state.mustMove),
      moves: moves.filter((move) => move.when !== 0 && move.definition.from.includes(state.name)),
      flows: bindFlows(state),
      final: bindFlows({ cash: state.final, tally: [] }),
      next: bindMemory(state.next),
      successor: state.ends ? stateIndex(state.ends.successor) : index,
      planning: table.list(
        definition.plans.flatMap((plan, at) =>
          reported[index]!.has(plan)
            ? outputsOf(at).slice(1)
            : [...plan.activities, ...plan.rules].map(() => Number.NaN),
        ),
      ),
    }),
  );

  const used = termsIn(states.flatMap(valuesOfState));
  const random = processes.flatMap((term, index) =>
    term.uses === USES.process && used.has(term) ? [index] : [],
  );
  // Rows hold the random processes alone.
  for (const [row, index] of random.entries()) processes[index]!.detail!.input!.index = row;
  const law: JointLaw = {
    diffusions: random.map((index) => setting.diffusions[index]!),
    correlation: random.map((row) => random.map((column) => setting.correlation[row]![column]!)),
    stepLength: 1 / setting.stepsPerYear,
    steps: setting.steps,
  };
  return { ...setting, definition, table, texts, plans, states, moves, law, random };
}

/** All that a state and its moves work out, apart from new memory. */
export function valuesOfState({ mustMove, flows, final, planning, moves }: State): Value[] {
  return [mustMove, flows, final, planning, ...moves.flatMap((move) => [move.when, move.flows])];
}

export function discountAt({ discountRate, stepsPerYear }: Setting, step: number): number {
  return (1 + discountRate) ** (-step / stepsPerYear);
}

/** What a state's flows count for: a step's share of a year, and at the end `final` once. */
export function durationAt({ steps, stepsPerYear }: Setting, step: number): number {
  return step === steps ? 1 : 1 / stepsPerYear;
}
