import { TEXT_LIMITS } from "./limits";

/** What a formula may depend on, directly or through other formulas and plans. */
export type Reach = "parameters" | "countable" | "rule" | "objective" | "anything";

export type SectionName =
  | "model"
  | "parameter"
  | "gbm"
  | "log-ou"
  | "ou"
  | "regimes"
  | "correlation"
  | "plan"
  | "tally"
  | "state"
  | "move"
  | "example"
  | "variant"
  | "change";

export interface FormulaShape {
  is: "formula";
  /** Absent where any type will do. */
  gives?: "number" | "flag";
  reach: Reach;
  /** Held against a plain number at once. A formula's value is known, and checked, only with the parameters. */
  range?: { minimum: number; maximum?: number };
}

/** What stands after a key. */
export type Shape =
  | FormulaShape
  | { is: "text"; longest: number }
  | { is: "flag" | "number" | "data" }
  | { is: "word"; words: readonly (string | number)[] }
  /** The name of something that the text declares. */
  | { is: "name"; of?: "state" | "process" }
  | { is: "list"; of: Shape }
  /** A mapping whose keys the author picks, or takes from the section `keysFrom`. */
  | { is: "names"; of: Shape; keysFrom?: "memory" | "tallies" | "parameters" }
  | { is: "section"; name: SectionName }
  | { is: "either"; of: Shape[] };

export interface Key {
  shape: Shape;
  help: string;
  required?: boolean;
}

export interface Section {
  /** As in "A move needs from". */
  noun: string;
  keys: Record<string, Key>;
}

export const PROCESSES = ["gbm", "log-ou", "ou", "regimes"] as const;

const line: Shape = { is: "text", longest: TEXT_LIMITS.labelCharacters };
const paragraph: Shape = { is: "text", longest: TEXT_LIMITS.helpCharacters };
const flag: Shape = { is: "flag" };
const fixed: Shape = { is: "formula", gives: "number", reach: "parameters" };
const notNegative: Shape = { ...fixed, range: { minimum: 0 } };
const amount: Shape = { is: "formula", gives: "number", reach: "anything" };
const state: Shape = { is: "name", of: "state" };
const list = (of: Shape): Shape => ({ is: "list", of });
const names = (of: Shape): Shape => ({ is: "names", of });
const section = (name: SectionName): Shape => ({ is: "section", name });
const newMemory: Shape = { is: "names", of: { is: "formula", reach: "countable" }, keysFrom: "memory" };
const tallied: Shape = { is: "names", of: amount, keysFrom: "tallies" };
const values: Shape = { is: "names", of: { is: "data" }, keysFrom: "parameters" };

const may = (shape: Shape, help: string): Key => ({ shape, help });
const must = (shape: Shape, help: string): Key => ({ shape, help, required: true });

const label = may(line, "What users see in place of the name.");
const unit = may(line, "The unit, such as EUR/MWh. The unit fraction shows as a percentage.");
const anyProcess = { process: must({ is: "word", words: PROCESSES }, "How the value moves."), label, unit };
const start = must(fixed, "The value in year 0.");
const volatility = must(notNegative, "The standard deviation of a year's shock. It may be 0.");
const reversion = must(notNegative, "How fast the value returns to its mean, as a rate a year. It may be 0.");

/** Every key of the language. The checker, the JSON Schema and editors all read this table. */
export const SECTIONS: Record<SectionName, Section> = {
  model: {
    noun: "model",
    keys: {
      format: must({ is: "word", words: [1] }, "The version of the language, which is 1."),
      title: must(line, "The model's name."),
      question: must(paragraph, "What the model answers, in plain words."),
      about: may(
        { is: "text", longest: TEXT_LIMITS.aboutCharacters },
        "Sources and assumptions, in Markdown.",
      ),
      limits: may(
        { is: "list", of: paragraph },
        "What the model leaves out or cannot tell, as a list of sentences. Every brief shows them.",
      ),
      currency: must(line, "The unit of money, such as EUR."),
      uptakeUnit: must(line, "The unit of uptake, such as MW or ha."),
      years: must(notNegative, "How many years the model covers."),
      stepsPerYear: may(notNegative, "How often a year the investor decides. It is 1 unless given."),
      discountRate: must(fixed, "The yearly rate at which investor and state discount, such as 0.05."),
      riskAversion: may(notNegative, "Absolute risk aversion, for each unit of money. It is 0 unless given."),
      parameters: may(names(section("parameter")), "The values that scenarios and variants can change."),
      uncertain: may(
        names({ is: "either", of: PROCESSES.map(section) }),
        "Prices and regimes that move by chance.",
      ),
      correlations: may(list(section("correlation")), "How the shocks of continuous processes go together."),
      formulas: may(names({ is: "formula", reach: "anything" }), "Named formulas, in any order."),
      plans: may(names(section("plan")), "Linear programmes that the investor solves anew in each step."),
      memory: may(
        names({ is: "formula", reach: "parameters" }),
        "What the investor carries from step to step, each with its start value.",
      ),
      tallies: may(names(section("tally")), "Further metrics: expected totals, not discounted."),
      states: must(names(section("state")), "Where the investor can be. The first state is the start."),
      moves: may(names(section("move")), "What the investor can do. They make at most one move a step."),
      examples: may(list(section("example")), "Scenarios with variants, ready to compare."),
    },
  },
  parameter: {
    noun: "parameter",
    keys: {
      label,
      default: must(
        { is: "data" },
        "A number, one of the choices, true or false, or a list of numbers by year.",
      ),
      unit,
      help: may(paragraph, "A line that explains the parameter in forms."),
      min: may({ is: "number" }, "The lowest value allowed."),
      max: may({ is: "number" }, "The highest value allowed."),
      whole: may(flag, "Whether only whole numbers are allowed."),
      choices: may(list({ is: "name" }), "The names to choose from. Formulas write them in double quotes."),
      lever: may(flag, "Whether the state sets it. Forms show levers first."),
      group: may(
        line,
        "The heading under which forms show it. Levers stand together, ahead of these headings.",
      ),
    },
  },
  gbm: {
    noun: "gbm process",
    keys: { ...anyProcess, start, drift: must(fixed, "The expected rate of growth a year."), volatility },
  },
  "log-ou": {
    noun: "log-ou process",
    keys: {
      ...anyProcess,
      start,
      logMean: must(fixed, "The level to which the value's logarithm returns, such as ln(50)."),
      reversion,
      volatility,
    },
  },
  ou: {
    noun: "process of the kind ou",
    keys: {
      ...anyProcess,
      start,
      mean: must(fixed, "The level to which the value returns."),
      reversion,
      volatility,
    },
  },
  regimes: {
    noun: "process of regimes",
    keys: {
      ...anyProcess,
      regimes: must(list({ is: "name" }), "The regimes' names. The first is the start."),
      rates: may(names(names(notNegative)), "The rates of switching a year, as { from: { to: rate } }."),
    },
  },
  correlation: {
    noun: "correlation",
    keys: {
      between: must(list({ is: "name", of: "process" }), "Two continuous processes, as [a, b]."),
      value: must(
        { ...fixed, range: { minimum: -1, maximum: 1 } },
        "The correlation of their shocks, from -1 to 1.",
      ),
    },
  },
  plan: {
    noun: "plan",
    keys: {
      label,
      activities: must(list({ is: "name" }), "The plan's variables, each at least 0."),
      maximise: must(
        { is: "formula", gives: "number", reach: "objective" },
        "The objective, linear in the activities.",
      ),
      subjectTo: may(
        names({ is: "formula", gives: "flag", reach: "rule" }),
        "Named rules with <=, >= or ==, linear in the activities.",
      ),
    },
  },
  tally: {
    noun: "tally",
    keys: {
      label,
      unit,
      better: may(
        { is: "word", words: ["more", "less"] },
        "Whether the state wants more of it, as unless given, or less.",
      ),
    },
  },
  state: {
    noun: "state",
    keys: {
      label,
      cash: may(amount, "What the market pays a year in this state. A cost is negative."),
      support: may(amount, "What the state pays the investor a year. A tax is negative."),
      tally: may(tallied, "What is added to each tally a year."),
      final: may(amount, "What the investor gets for being here in the last step."),
      next: may(newMemory, "The memory after each step, all names at once."),
      lasts: may(notNegative, "The age in years at which the investor passes to the state under then."),
      // biome-ignore lint/suspicious/noThenProperty: it is the language's key, and no function.
      then: may(state, "The state that follows once the age reaches lasts."),
      mustMove: may(
        { is: "formula", gives: "flag", reach: "countable" },
        "Where this holds, a move is forced.",
      ),
    },
  },
  move: {
    noun: "move",
    keys: {
      label,
      from: must(
        { is: "either", of: [state, list(state)] },
        "The state, or states, in which the move is open.",
      ),
      to: may(state, "The new state, with age 0. Without it the state and its age go on."),
      when: may(
        { is: "formula", gives: "flag", reach: "anything" },
        "The move is open only where this holds.",
      ),
      choose: may(
        names(list({ is: "formula", reach: "parameters" })),
        "Lists of values, such as sizes. The investor picks one of each.",
      ),
      set: may(newMemory, "New memory, all names at once. The move's other formulas see the old memory."),
      cash: may(amount, "What the market pays, once. A cost is negative."),
      support: may(amount, "What the state pays the investor, once."),
      uptake: may(amount, "What the move adds to uptake."),
      tally: may(tallied, "What the move adds to each tally."),
    },
  },
  example: {
    noun: "scenario in examples",
    keys: {
      name: may(line, "The scenario's name."),
      description: may(paragraph, "What the scenario shows."),
      parameters: may(values, "The baseline's values, laid over the defaults."),
      variants: may(list(section("variant")), "The designs to compare with the baseline."),
    },
  },
  variant: {
    noun: "variant",
    keys: {
      name: must(line, "The design's name."),
      description: may(paragraph, "What the design does."),
      changes: may({ is: "either", of: [values, list(section("change"))] }, "New values, by parameter."),
    },
  },
  change: {
    noun: "change",
    keys: { path: must(line, "The parameter's path."), value: must({ is: "data" }, "Its new value.") },
  },
};
