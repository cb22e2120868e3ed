import { LimitError } from "@hedgerow/core/models";

/** The limits on one request that are the same at every site, by the name that a refusal gives. */
export const REQUEST_LIMITS = {
  "the nesting of a request": 64,
  "the values in a request": 1_000_000,
  "the keys of an object": 1000,
  "the changes in an input": 2000,
  "the length of a query": 1_000_000,
  "the lines of a query": 10_000,
  "the tokens of a query": 100_000,
  "the definitions in a query": 200,
  "the fields of a query": 10_000,
  "the depth of a query": 20,
  "the aliases in a query": 200,
  "the repeats in a query": 50_000,
  "the cost of a query": 2_000_000,
  "the cost of an answer": 500_000,
} as const;

export type RequestLimit = keyof typeof REQUEST_LIMITS;

export const SIGN_IN_KILOBYTES = 10;
export const STRANGER_KILOBYTES = 100;

const USE_VARIABLES = "Send long values as variables.";
const ASK_FOR_LESS = "Ask for smaller pages with `first`, or for fewer nested lists.";

const ADVICE: Partial<Record<RequestLimit, string>> = {
  "the changes in an input": "Set a whole list or group in one change.",
  "the length of a query": USE_VARIABLES,
  "the lines of a query": USE_VARIABLES,
  "the tokens of a query": USE_VARIABLES,
  "the repeats in a query": "Name each field once.",
  "the cost of a query": ASK_FOR_LESS,
  "the cost of an answer": ASK_FOR_LESS,
};

export function overLimit(limit: RequestLimit): LimitError {
  const most = REQUEST_LIMITS[limit].toLocaleString("en-GB");
  return new LimitError(limit, `the most allowed is ${most}. ${ADVICE[limit] ?? ""}`.trim());
}

export function refuseOver(limit: RequestLimit, count: number): void {
  if (count > REQUEST_LIMITS[limit]) throw overLimit(limit);
}
