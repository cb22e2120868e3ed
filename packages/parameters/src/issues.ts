/** One thing wrong with an input. The path is empty where no single field is at fault. */
export interface Issue {
  path: string;
  message: string;
  /** Where it stands in a written model's text, counted from 1. */
  line?: number;
  column?: number;
}

/** The user's input cannot be used. The API answers BAD_USER_INPUT, and the command exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly issues: Issue[]) {
    super(issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join("\n"));
  }

  static at(path: string, message: string): InputError {
    return new InputError([{ path, message }]);
  }
}

/** The request is well formed but too large. The API answers LIMIT_EXCEEDED, with the limit's name. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    readonly limit: string,
    detail: string,
  ) {
    super(`Over the limit on ${limit}: ${detail}`);
  }
}

/** Gives the issues of an InputError as a value, for where bad input is an expected answer. */
export function attempt<Value>(
  work: () => Value,
): { value: Value; issues: [] } | { value: null; issues: Issue[] } {
  try {
    return { value: work(), issues: [] };
  } catch (error) {
    if (error instanceof InputError) return { value: null, issues: error.issues };
    throw error;
  }
}
