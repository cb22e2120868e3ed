import { checkText } from "@hedgerow/language";
import { checkModelText, InputError, type Issue } from "@hedgerow/solver";
import { Command } from "commander";
import { readScenario } from "../input/scenario";
import { describeIssue } from "../output/errors";

const BAD_INPUT = 2;

function warningsIn(text: string): Issue[] {
  return checkText(text)
    .problems.filter(({ severity }) => severity === "warning")
    .map(({ path, message, place: { line, column } }) => ({
      path,
      message: `warning: ${message}`,
      line,
      column,
    }));
}

/** Prints every problem, and says whether the file is free of errors. */
async function check(file: string): Promise<boolean> {
  let text: string | undefined;
  const reading = readScenario(file, { atDefaults: true, onModelText: (found) => (text = found) });
  const ofReading = await reading.then(
    (): Issue[] => [],
    (error) => (error instanceof InputError ? error.issues : Promise.reject(error)),
  );
  // Reading a scenario stops at its first fault, so the text's own come first and whole.
  const ofText = text === undefined ? [] : checkModelText(text);
  const errors = ofText.length > 0 ? ofText : ofReading;
  const problems = [...errors, ...(text === undefined ? [] : warningsIn(text))];
  problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  for (const problem of problems)
    console.log(`${problem.line === undefined ? `${file}: ` : ""}${describeIssue(problem)}`);
  if (problems.length === 0) console.log(`No problems in ${file}.`);
  return errors.length === 0;
}

export function checkCommand(): Command {
  return new Command("check")
    .description("print every problem in a model's text, and solve nothing; exit with 2 on an error")
    .argument("<files...>", "a model's text, or a scenario; - for standard input")
    .action(async (files: string[]) => {
      for (const file of files) if (!(await check(file))) process.exitCode = BAD_INPUT;
    });
}
