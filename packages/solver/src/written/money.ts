import type { Expression, Formula, ModelDefinition } from "@hedgerow/language";
import { moneyKindOf } from "../parameters";
import { operandsOf } from "./formulas";

/**
 * What becomes of a value x when the parameters' money is restated at a rate r: x r^power + logs ln r.
 * A zero fits any of these, and is undefined.
 */
type Scaling = { power: number; logs: number } | undefined;

const scaled = (power: number, logs = 0): Scaling => ({ power, logs });
const [PLAIN, AMOUNT] = [scaled(0), scaled(1)];
const BY_KIND = { none: PLAIN, amount: AMOUNT, inverse: scaled(-1), log: scaled(0, 1) };

class Mismatch extends Error {
  constructor(readonly formula: Formula) {
    super(formula.path);
  }
}

/** Follows money through the formulas, as one would follow units. */
class MoneyCheck {
  private readonly known = new Map<string, Scaling>();
  private readonly sources = new Map<string, Formula[]>();

  constructor(private readonly definition: ModelDefinition) {
    const { parameters, processes, formulas, memory, plans, states, moves, currency } = definition;
    for (const { name, unit } of parameters) this.known.set(name, BY_KIND[moneyKindOf({ unit }, currency)]);
    const assigned = [
      ...formulas,
      ...memory,
      ...states.flatMap(({ next }) => next),
      ...moves.flatMap(({ set }) => set),
    ];
    const add = (name: string, ...more: Formula[]): unknown =>
      this.sources.set(name, [...(this.sources.get(name) ?? []), ...more]);
    for (const { name, formula } of assigned) add(name, formula);
    for (const { name, start } of processes) add(name, start);
    for (const { name, maximise } of plans) add(name, maximise);
    for (const { name, values } of moves.flatMap(({ choose }) => choose)) add(name, ...values);
  }

  /** Throws a Mismatch at the first formula whose meaning a conversion would change. */
  run(): void {
    const { processes, plans, states, moves, riskAversion } = this.definition;
    this.demand(riskAversion, scaled(-1));
    for (const process of processes) {
      const own = this.ofName(process.name);
      if (process.process === "log-ou") this.demand(process.logMean, scaled(0, own?.power));
      if (process.process === "ou") this.demand(process.volatility, this.demand(process.mean, own));
    }
    for (const { left, right } of plans.flatMap(({ rules }) => rules))
      this.demand(right, this.demand(left, undefined));
    for (const { cash, support, tally } of [...states, ...moves]) {
      for (const formula of [cash, support]) this.demand(formula, AMOUNT);
      for (const { formula } of tally) this.demand(formula, undefined);
    }
    for (const { final } of states) this.demand(final, AMOUNT);
    const plain = [
      ...states.map(({ mustMove }) => mustMove),
      ...moves.flatMap(({ when, uptake }) => [when, uptake]),
    ];
    for (const formula of plain) this.demand(formula, PLAIN);
  }

  private demand(formula: Formula | undefined, wanted: Scaling): Scaling {
    return formula ? alike(formula, wanted, this.of(formula.expression, formula)) : wanted;
  }

  private ofName(name: string): Scaling {
    if (this.known.has(name)) return this.known.get(name);
    if (!this.sources.has(name)) return PLAIN;
    // Memory may be set from itself, and then fits whatever its other sources are.
    this.known.set(name, undefined);
    for (const source of this.sources.get(name)!)
      this.known.set(name, this.demand(source, this.known.get(name)));
    return this.known.get(name);
  }

  private of(expression: Expression, formula: Formula): Scaling {
    if (expression.kind === "literal") return expression.value === 0 ? undefined : PLAIN;
    if (expression.kind === "name") return this.ofName(expression.name);
    if (expression.kind === "at") return this.ofName(expression.series);
    const operands = operandsOf(expression);
    const parts = operands.map((operand) => this.of(operand, formula));
    const [first, second] = parts;
    const all = (...some: Scaling[]): Scaling => some.reduce((one, other) => alike(formula, one, other));
    const powerOf = (part: Scaling): number => (part ? all(part, scaled(part.power))!.power : 0);
    const operation = expression.kind === "call" ? expression.name : expression.operator;
    switch (operation) {
      case "+":
      case "-": {
        if (expression.kind === "unary") return first && scaled(first.power, -first.logs);
        const own = all(first && scaled(first.power), second && scaled(second.power));
        return (
          own && scaled(own.power, (first?.logs ?? 0) + (operation === "+" ? 1 : -1) * (second?.logs ?? 0))
        );
      }
      case "*":
        return first && second && scaled(powerOf(first) + powerOf(second));
      case "/":
        return first && scaled(powerOf(first) - powerOf(second));
      case "^":
        all(second, PLAIN);
        return operands[1]!.kind === "literal"
          ? scaled(powerOf(first) * Number(operands[1]!.value))
          : all(PLAIN, first);
      case "sqrt":
        return first && scaled(powerOf(first) / 2);
      case "ln":
        return scaled(0, powerOf(first));
      case "exp":
        return scaled(all(first, scaled(0, first?.logs))!.logs);
      case "if":
        return all(...parts.slice(1));
      case "min":
      case "max":
      case "abs":
        return all(...parts);
      case "floor":
      case "sin":
      case "cos":
        return all(PLAIN, first);
      default:
        all(...parts);
        return PLAIN;
    }
  }
}

function alike(formula: Formula, one: Scaling, other: Scaling): Scaling {
  if (one && other && (one.power !== other.power || one.logs !== other.logs)) throw new Mismatch(formula);
  return one ?? other;
}

/** Says why restating the parameters at a rate would not restate the whole model, if it would not. */
export function whyInconvertible(definition: ModelDefinition): string | undefined {
  try {
    new MoneyCheck(definition).run();
    return undefined;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const { path, place, text } = error.formula;
    return (
      `The model's text holds money that is no parameter, so a rate would not reach it: "${text.slice(0, 120)}" ` +
      `(${path}, line ${place.line}). Make each amount a parameter whose unit names the currency.`
    );
  }
}
