import type { JsonObject, ParameterChange } from "@hedgerow/parameters";
import type { Formula, Place } from "./formula";

/** Named things are kept in lists, in the order of the text, so that no name can reach a prototype. */
export interface Named {
  name: string;
  place: Place;
}

export interface NamedFormula extends Named {
  formula: Formula;
}

export interface Labelled extends Named {
  /** The name, where the text gives no label. */
  label: string;
}

interface Bounded {
  min?: number;
  max?: number;
  whole: boolean;
}

export type ParameterDefinition = Labelled & {
  unit: string;
  help: string;
  lever: boolean;
  group?: string;
} & (
    | ({ kind: "number"; default: number } & Bounded)
    | ({ kind: "series"; default: number[] } & Bounded)
    | { kind: "choice"; default: string; choices: string[] }
    | { kind: "flag"; default: boolean }
  );

export type ProcessDefinition = Labelled & { unit: string; start: Formula; volatility: Formula } & (
    | { process: "gbm"; drift: Formula }
    | { process: "log-ou"; logMean: Formula; reversion: Formula }
    | { process: "ou"; mean: Formula; reversion: Formula }
  );

export interface RegimesDefinition extends Labelled {
  regimes: string[];
  rates: { from: string; to: string; rate: Formula }[];
}

export interface PlanRule extends Named {
  left: Formula;
  sense: "<=" | ">=" | "==";
  right: Formula;
}

/** The objective and both sides of each rule are linear in the plan's own activities. */
export interface PlanDefinition extends Labelled {
  activities: Named[];
  maximise: Formula;
  rules: PlanRule[];
}

/** What is paid and counted: a rate a year in a state, and once in a move. */
export interface Flows {
  cash?: Formula;
  support?: Formula;
  tally: NamedFormula[];
}

export interface StateDefinition extends Labelled, Flows {
  final?: Formula;
  next: NamedFormula[];
  mustMove?: Formula;
  /** From `lasts` and `then`. */
  ends?: { lasts: Formula; successor: string };
}

export interface MoveDefinition extends Labelled, Flows {
  from: string[];
  to?: string;
  when?: Formula;
  choose: (Named & { values: Formula[] })[];
  set: NamedFormula[];
  uptake?: Formula;
}

export interface ExampleDefinition {
  name: string;
  description: string;
  parameters: JsonObject;
  variants: { name: string; description: string; changes: ParameterChange[] }[];
  place: Place;
}

/** A text that has passed every check that needs no parameter values. */
export interface ModelDefinition {
  title: string;
  question: string;
  about: string;
  limits: string[];
  currency: string;
  uptakeUnit: string;
  years: Formula;
  stepsPerYear: Formula;
  discountRate: Formula;
  riskAversion: Formula;
  parameters: ParameterDefinition[];
  /** The continuous processes of `uncertain`. */
  processes: ProcessDefinition[];
  regimes: RegimesDefinition[];
  correlations: { between: [string, string]; value: Formula }[];
  formulas: NamedFormula[];
  plans: PlanDefinition[];
  /** Each with its start value. */
  memory: NamedFormula[];
  tallies: (Labelled & { unit: string; better?: "more" | "less" })[];
  /** The first is the start. */
  states: StateDefinition[];
  moves: MoveDefinition[];
  examples: ExampleDefinition[];
}

export interface Problem {
  severity: "error" | "warning";
  /** Says what is wrong, and a way forward. */
  message: string;
  path: string;
  place: Place;
}

/** What checking a text gives. The definition is there unless a problem is an error. */
export interface CheckedText {
  definition?: ModelDefinition;
  problems: Problem[];
}
