/** A further file of a calibration. */
export type FurtherFile = "index" | "second";

/** A way past an ambiguity: to read again with `option` set to one of the choices. */
export interface Settlement {
  file?: FurtherFile;
  option: string;
  choices: { value: string; label: string }[];
}

export interface Answer {
  file?: FurtherFile;
  option: string;
  value: string;
  label: string;
}

export type ReadOptions = Record<string, string | string[]>;

const columnOf = ({ option, value }: Answer): string | undefined =>
  option === "where" ? value.split("=")[0] : undefined;

/** Answers to one question replace each other. Each column's filter is a question of its own. */
export const questionOf = (answer: Answer): string =>
  [answer.file, answer.option, columnOf(answer)].join("\n");

/** An empty answer only takes back the one before. */
export function withAnswer(answers: Answer[], answer: Answer): Answer[] {
  const others = answers.filter((other) => questionOf(other) !== questionOf(answer));
  return answer.value === "" ? others : [...others, answer];
}

export function optionsOf(answers: Answer[], file?: FurtherFile): ReadOptions {
  const own = answers.filter((answer) => answer.file === file);
  const where = own.filter(columnOf).map(({ value }) => value);
  return {
    ...Object.fromEntries(own.map(({ option, value }) => [option, value])),
    ...(where.length > 0 && { where }),
  };
}

/** For the options whose choices, such as a column's heading, do not say what they answer. */
const SUBJECTS: Record<string, string> = {
  encoding: "Character set",
  sheet: "Sheet",
  delimiter: "Delimiter",
  model: "Model",
  baseColumn: "Baseline's column",
  dateColumn: "Column of dates",
  column: "Column of prices",
  dateOrder: "Dates",
  step: "Step",
  repeats: "Repeated dates",
  nonPositive: "Prices at or below zero",
  probabilities: "Probabilities",
};
const FILES = { index: "Index", second: "Second series" };

export function describeAnswer(answer: Answer): string {
  const { file, option, label } = answer;
  return [file && FILES[file], columnOf(answer) ?? SUBJECTS[option], label].filter(Boolean).join(": ");
}
