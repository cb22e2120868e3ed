import {
  changesBetween,
  isSameJson,
  nameChanges,
  type ParameterSchema,
  restateText,
} from "@hedgerow/parameters";
import type { VariantDraft } from "./variant-draft";

interface Labels {
  name: string;
  description: string;
}

/** The words that fit a draft's values, starting from those that it was saved with. */
function labelsFor(
  schema: ParameterSchema,
  examples: Labels[],
  { start, baseline, values }: VariantDraft,
): Labels {
  if (start.name === "" || isSameJson(start.values, values)) return start;
  const restate = (text: string): string => restateText(schema, text, start.values, values);
  const spelledOut = (of: typeof values): string =>
    nameChanges(schema, baseline, changesBetween(schema, baseline, of));
  const quotesValue = restate(start.name) !== start.name;
  // An example's words, such as "Half the planting cost", are true of the example's values alone.
  const isExamples = (label: keyof Labels): boolean =>
    examples.some((example) => example[label] === start[label]);
  const isSpelledOut = start.name === spelledOut(start.values) || (isExamples("name") && !quotesValue);
  return {
    name: isSpelledOut ? spelledOut(values) : restate(start.name),
    description: isExamples("description") ? "" : restate(start.description),
  };
}

/** After an edit of values, lets the name and the description follow, unless the user has written their own. */
export function withLabelsFollowing(
  schema: ParameterSchema,
  examples: Labels[],
  before: VariantDraft,
  after: VariantDraft,
): VariantDraft {
  if (before.values === after.values || after.followed === false) return after;
  const [was, is] = [labelsFor(schema, examples, before), labelsFor(schema, examples, after)];
  const follows = (["name", "description"] as const).filter((label) => before[label] === was[label]);
  return {
    ...after,
    ...Object.fromEntries(follows.map((label) => [label, is[label]])),
    followed: follows.some((label) => is[label] !== after.start[label]) || undefined,
  };
}
