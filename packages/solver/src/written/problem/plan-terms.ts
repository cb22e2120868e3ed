import type { Formula, ModelDefinition, PlanDefinition } from "@hedgerow/language";
import {
  type Detail,
  linearParts,
  type Scope,
  type Term,
  type TermTable,
  USES,
  type Value,
} from "@hedgerow/language/evaluation";
import type { Highs } from "highs";
import { namesIn } from "../formulas";
import { type OpenPlan, openPlan, type PlanSolution } from "../plans";

/** A plan's value, then the level of each activity, then the shadow price of each rule. */
export type PlanOutputs = Value[];

const listOf = (names: string[]): string => new Intl.ListFormat("en-GB").format(names);

/** One detail for each output of a plan whose rules are known. Their operands are the objective's parts. */
function solvedDetails(plan: PlanDefinition, open: OpenPlan): Detail[] {
  const count = plan.activities.length;
  let last: { era: object; objective: Float64Array[]; solution: PlanSolution } | undefined;
  const evaluate = (
    output: number,
    objective: Float64Array[],
    points: number,
    into: Float64Array,
    era: object,
  ): Float64Array => {
    // The outputs are asked for one after another, with the same objective.
    if (last?.era !== era || last.objective.some((row, index) => row !== objective[index]))
      last = { era, objective, solution: open.solve(objective.slice(0, count), points) };
    const { solution } = last;
    if (output > count) return solution.shadowPrice(output - 1 - count, into);
    if (output > 0) return solution.level(output - 1, into);
    solution.value(into);
    for (let point = 0; point < points; point++) into[point]! += objective[count]![point]!;
    return into;
  };
  const explain = (objective: number[]): string => {
    const growing = open.unbounded(objective.slice(0, count)).map((index) => plan.activities[index]!.name);
    const rules = plan.rules.length > 0 ? ` (${listOf(plan.rules.map(({ name }) => name))})` : "";
    return `needs the plan ${plan.name}, which is unbounded: none of its rules${rules} limits ${listOf(growing)}`;
  };
  return Array.from({ length: 1 + count + plan.rules.length }, (_, output) => ({
    external: {
      evaluate: (...given) => evaluate(output, ...given),
      explain,
      stepwise: output > 0 && output <= count,
    },
  }));
}

/** Terms for a plan's outputs. Each distinct set of rules is opened once, when it is first known. */
export class PlanTerms {
  /** How many distinct sets of rules were met. */
  opened = 0;

  /** Without `highs` a plan has a stand-in value, which serves to estimate work. */
  constructor(
    private readonly table: TermTable,
    private readonly highs: Highs | undefined,
  ) {}

  bind(plan: PlanDefinition, outer: Scope): PlanOutputs {
    const { table } = this;
    const count = plan.activities.length;
    const activities = plan.activities.map(({ name }, index): [string, Value] => [
      name,
      table.make("input", [], { input: { name, of: "activity", index }, uses: USES.activity }),
    ]);
    const scope = outer.with(new Map(activities));
    const partsOf = (value: Value): Value[] => linearParts(table, value, count);
    const objective = table.list(partsOf(scope.bind(plan.maximise)));
    const rules = table.list(
      plan.rules.flatMap(({ left, right }) =>
        partsOf(table.make("-", [scope.bind(left), scope.bind(right)])),
      ),
    );
    const known = new Map<Term, Detail[]>();
    return Array.from({ length: 1 + count + plan.rules.length }, (_, output) => {
      const simplify = (operands: readonly Value[]): Value | undefined => {
        const [knownRules, { operands: parts }] = operands as [Term, Term];
        if (knownRules.uses !== 0) return undefined;
        if (!known.has(knownRules)) known.set(knownRules, this.open(plan, knownRules.operands as number[]));
        const detail = known.get(knownRules)![output];
        if (!detail) return parts.reduce((sum, part) => table.make("+", [sum, part]), 1);
        return table.make("external", detail.uses ? [] : parts, detail);
      };
      const explain = (): string => `needs the plan ${plan.name}, whose rules have no value`;
      return table.make("external", [rules, objective], { external: { simplify, explain } });
    });
  }

  private open(plan: PlanDefinition, parts: number[]): Detail[] {
    this.opened++;
    if (!this.highs) return [];
    const count = plan.activities.length;
    const rules = plan.rules.map(({ sense }, index) => {
      const start = index * (count + 1);
      return { coefficients: parts.slice(start, start + count), sense, bound: 0 - parts[start + count]! };
    });
    const open = openPlan(this.highs, count, rules);
    if (!("conflict" in open)) return solvedDetails(plan, open);
    const explain = (): string => {
      const names = open.conflict.map((index) => plan.rules[index]!.name);
      const clash =
        names.length === 1
          ? `its rule ${names[0]} cannot hold`
          : `its rules ${listOf(names)} cannot all hold`;
      return `needs the plan ${plan.name}, which is infeasible: ${clash}`;
    };
    return new Array(1 + count + rules.length).fill({ external: { explain }, uses: USES.obstacle });
  }
}

function plansNamedIn(definition: ModelDefinition, formulas: (Formula | undefined)[]): Set<PlanDefinition> {
  const names = namesIn(definition, formulas);
  return new Set(
    definition.plans.filter((plan) => [plan, ...plan.activities].some(({ name }) => names.has(name))),
  );
}

/** By state, the plans that results report for it: those that it runs, or else those that its moves use. */
export function plansByState(definition: ModelDefinition): Set<PlanDefinition>[] {
  const { states, moves, plans } = definition;
  if (plans.length === 0) return states.map(() => new Set());
  const running = states.map(({ cash, support, tally, next }) =>
    plansNamedIn(definition, [cash, support, ...[...tally, ...next].map(({ formula }) => formula)]),
  );
  return states.map((state, index) => {
    const formulas = moves
      .filter(({ from }) => from.includes(state.name))
      .flatMap(({ when, cash, support, uptake, tally, set }) => [
        ...[when, cash, support, uptake],
        ...[...tally, ...set].map(({ formula }) => formula),
      ]);
    const others = [...plansNamedIn(definition, [state.final, state.mustMove, ...formulas])];
    return new Set([...running[index]!, ...others.filter((plan) => !running.some((own) => own.has(plan)))]);
  });
}
