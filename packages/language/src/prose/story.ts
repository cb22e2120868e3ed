import { formatExact, formatQuantity } from "@hedgerow/parameters";
import type {
  Flows,
  ModelDefinition,
  MoveDefinition,
  NamedFormula,
  ProcessDefinition,
  RegimesDefinition,
  StateDefinition,
} from "../definition";
import { valuesAtDefaults } from "../editing/defaults";
import type { Formula } from "../formula";
import { allOf, anyOf, Wording } from "./wording";

/** Plain words, between formulas in words. */
export type Sentence = (string | { formula: string })[];

export interface Chapter {
  title: string;
  sentences: Sentence[];
}

type Part = string | Formula | Sentence;
type Maybe = Sentence | false | undefined;

const chapter = (title: string, sentences: Maybe[]): Chapter => ({
  title,
  sentences: sentences.filter((sentence) => !!sentence),
});

class Teller {
  private readonly wording: Wording;
  private readonly atDefaults: (formula: Formula) => number;

  constructor(private readonly model: ModelDefinition) {
    this.wording = new Wording(model);
    this.atDefaults = valuesAtDefaults(model);
  }

  private say(words: TemplateStringsArray, ...parts: Part[]): Sentence {
    return words.flatMap((text, index): Sentence => {
      const part = parts[index] ?? [];
      if (typeof part === "string") return [text + part];
      return Array.isArray(part) ? [text, ...part] : [text, { formula: this.wording.of(part) }];
    });
  }

  /** A number that the parameters fix, with what it is at their defaults. */
  private fixed(formula: Formula, unit: string): Sentence {
    const value = this.atDefaults(formula);
    if (Number.isNaN(value)) return this.say`${formula}`;
    const amount = formatQuantity(Number(value.toPrecision(9)), unit, formatExact);
    return formula.expression.kind === "literal" ? [amount] : this.say`${formula} (${amount} by default)`;
  }

  private state(name: string): string {
    return `“${this.model.states.find((state) => state.name === name)?.label ?? name}”`;
  }

  private flows({ cash, support, tally }: Flows, often: string): Maybe[] {
    const paid = cash?.expression;
    const cost = cash &&
      paid?.kind === "unary" &&
      paid.operator === "-" && { ...cash, expression: paid.operand };
    return [
      cost
        ? this.say`${often} it costs the investor ${cost}.`
        : cash && this.say`${often} the investor nets ${cash}.`,
      support && this.say`${often} public support is ${support}.`,
      ...tally.map(({ name, formula }) => {
        const label = this.model.tallies.find((one) => one.name === name)?.label ?? name;
        return this.say`${often} “${label}” grows by ${formula}.`;
      }),
    ];
  }

  private remembered(changes: NamedFormula[], when: string): Sentence[] {
    return changes.map(({ name, formula }) =>
      formula.expression.type === "flag" && formula.expression.kind !== "literal"
        ? this.say`${when} ${[{ formula: name }]} records whether ${formula}.`
        : this.say`${when} ${[{ formula: name }]} becomes ${formula}.`,
    );
  }

  frame(): Chapter {
    const { years, stepsPerYear, discountRate, riskAversion, currency, uptakeUnit, states, memory } =
      this.model;
    const isPlainly = ({ expression }: Formula, value: number): boolean =>
      expression.kind === "literal" && expression.value === value;
    const often = isPlainly(stepsPerYear, 1) ? "once" : this.fixed(stepsPerYear, "times");
    return chapter("The decision", [
      this
        .say`The investor starts in ${this.state(states[0]!.name)}, and looks ${this.fixed(years, "years")} ahead.`,
      this.say`They decide ${often} a year, and make at most one move each time.`,
      this
        .say`Money is in ${currency}, discounted at ${this.fixed(discountRate, "fraction")} a year, and uptake is in ${uptakeUnit}.`,
      isPlainly(riskAversion, 0)
        ? ["They seek the highest expected value, and do not mind risk."]
        : this.say`Their aversion to risk is ${this.fixed(riskAversion, `per ${currency}`)}.`,
      ...memory.map(
        ({ name, formula }) =>
          this.say`They keep track of ${[{ formula: name }]}, which starts as ${formula}.`,
      ),
    ]);
  }

  process(process: ProcessDefinition): Chapter {
    const { label, unit, start, volatility } = process;
    const shock = this.fixed(volatility, process.process === "ou" ? unit : "fraction");
    const level =
      process.process === "log-ou" && formatQuantity(Math.exp(this.atDefaults(process.logMean)), unit);
    return chapter(label, [
      this
        .say`It starts at ${this.fixed(start, unit)}, and moves by chance with a yearly volatility of ${shock}.`,
      process.process === "gbm"
        ? this
            .say`It returns to no level, and its expected growth is ${this.fixed(process.drift, "fraction")} a year.`
        : process.process === "ou"
          ? this
              .say`It is drawn back to ${this.fixed(process.mean, unit)}, at a rate of ${this.fixed(process.reversion, "")} a year.`
          : this
              .say`Its logarithm is drawn back to ${process.logMean} (by default a level of ${level || ""}), at a rate of ${this.fixed(process.reversion, "")} a year.`,
      ...this.model.correlations
        .filter(({ between }) => between[0] === process.name)
        .map(
          ({ between, value }) =>
            this
              .say`Its shocks have a correlation of ${this.fixed(value, "")} with those of ${this.wording.labelOf(between[1])}.`,
        ),
    ]);
  }

  regimes({ label, regimes, rates }: RegimesDefinition): Chapter {
    return chapter(label, [
      this.say`It is ${anyOf(regimes.map((name) => `“${name}”`))}, and starts as “${regimes[0]!}”.`,
      ...rates.map(
        ({ from, to, rate }) =>
          this
            .say`It switches from “${from}” to “${to}” by chance, at a rate of ${this.fixed(rate, "")} a year.`,
      ),
    ]);
  }

  stay(state: StateDefinition): Chapter {
    const { name, label, cash, support, next, mustMove, ends, final } = state;
    const moves = this.model.moves.filter(({ from }) => from.includes(name)).map((move) => `“${move.label}”`);
    return chapter(label, [
      !cash && !support && ["No money flows while the investor is here."],
      ...this.flows(state, "Each year"),
      ...this.remembered(next, "After each step"),
      moves.length > 0 && this.say`From here they may choose ${anyOf(moves)}.`,
      mustMove && this.say`They must move when ${mustMove}.`,
      ends &&
        this.say`After ${this.fixed(ends.lasts, "years")} here they pass to ${this.state(ends.successor)}.`,
      moves.length === 0 && !ends && ["They stay here for good."],
      final && this.say`If they are here at the end, they get ${final}.`,
    ]);
  }

  move(move: MoveDefinition): Chapter {
    const { label, from, to, when, choose, set, uptake } = move;
    const origins = anyOf(from.map((name) => this.state(name)));
    return chapter(label, [
      to === undefined
        ? this.say`It is made in ${origins}, where the investor then stays.`
        : this.say`It takes the investor from ${origins} to ${this.state(to)}.`,
      when && this.say`It is open only if ${when}.`,
      ...choose.map(
        ({ name, values }) =>
          this
            .say`They pick ${[{ formula: name }]} from ${[{ formula: allOf(values.map((value) => this.wording.of(value))) }]}.`,
      ),
      ...this.flows(move, "At that time"),
      uptake && this.say`It adds ${uptake} to uptake.`,
      ...this.remembered(set, "From then on"),
    ]);
  }
}

/** A model told in sentences, for someone who will not read its text. */
export function storyOf(
  model: ModelDefinition,
): { frame: Chapter } & Record<"uncertain" | "states" | "moves", Chapter[]> {
  const teller = new Teller(model);
  return {
    frame: teller.frame(),
    uncertain: [
      ...model.processes.map((process) => teller.process(process)),
      ...model.regimes.map((regimes) => teller.regimes(regimes)),
    ],
    states: model.states.map((state) => teller.stay(state)),
    moves: model.moves.map((move) => teller.move(move)),
  };
}
