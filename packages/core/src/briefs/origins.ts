import { templates } from "@hedgerow/language/templates";
import { currencyOf, isSameJson, sizeOfAmounts, valueAtRate } from "@hedgerow/parameters";
import {
  compileModel,
  defaultsOf,
  formatExact,
  type Json,
  type JsonObject,
  type Model,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { type Assumption, listAssumptions, type Origin } from "./assumptions";
import type { Caveats } from "./content";

interface Baseline {
  model: Model;
  parameters: JsonObject;
  /** The slug of the example that the scenario began as. */
  example: string | null;
  /** The product of the rates at which its money has been converted. */
  rate: number;
}

const WORDING: Record<Exclude<Origin, "own">, { heading: string; share: string }> = {
  paper: { heading: "Still the paper's", share: "still the paper's" },
  assumed: { heading: "Assumed by Hedgerow, and not the paper's", share: "assumed by Hedgerow" },
  example: { heading: "Still an example's", share: "still an example's" },
  template: { heading: "Still a template's, whose numbers are illustrative", share: "still a template's" },
  text: { heading: "As the model's text gives them", share: "as the model's text gives them" },
};

/** Levers are the question and technical settings the method, so neither is evidence. Nor is a name. */
function isEvidence({ path, lever, advanced, value }: Assumption): boolean {
  if (path.startsWith("population.")) return /\.(investors|spread)$/.test(path) && !isSameJson(value, []);
  return !lever && !advanced && !/^currency$|\.name$/.test(path);
}

function isNear(one: Json, other: Json, tolerance: number): boolean {
  if (typeof one === "number" && typeof other === "number")
    return Math.abs(one - other) <= tolerance * Math.abs(other);
  if (!Array.isArray(one) || !Array.isArray(other)) return isSameJson(one, other);
  return one.length === other.length && one.every((item, at) => isNear(item, other[at] ?? null, tolerance));
}

/** A text does not record its template, so this is the one that it shares most parameters with, if half or more. */
function templateOf(paths: string[]): Assumption[] {
  const matches = templates.map(({ text }) => {
    const template = compileModel(text);
    const given = listAssumptions(template, defaultsOf(template)).filter(isEvidence);
    return { given, shared: given.filter(({ path }) => paths.includes(path)).length };
  });
  const [best] = matches
    .filter(({ given, shared }) => 2 * shared >= given.length)
    .sort((a, b) => b.shared - a.shared);
  return best?.given ?? [];
}

/** The baseline's assumptions, each with where its value comes from. A converted amount keeps its origin. */
export function traceAssumptions({ model, parameters, example, rate }: Baseline): Assumption[] {
  const schema = schemaOf(model);
  const assumptions = listAssumptions(model, parameters);
  const rates = [1, rate].map((by) => ({ by, tolerance: 1e-9 }));
  // A fork or an import of a converted scenario has lost its rate, which its amounts still give to four digits.
  if (rate === 1 && currencyOf(schema, parameters) !== currencyOf(schema, {}))
    rates.push({ by: sizeOfAmounts(schema, parameters), tolerance: 1e-3 });
  // By label too, which follows an item of a list that has moved.
  const isIn = (given: Assumption[], { path, label, value }: Assumption): boolean =>
    given.some(
      (one) =>
        (one.label === label || one.path === path) &&
        rates.some(({ by, tolerance }) =>
          isNear(value, valueAtRate(schema, one.path, one.value, by), tolerance),
        ),
    );

  const defaults = listAssumptions(model, defaultsOf(model));
  const began = model.examples.find(({ slug }) => slug === example);
  const ofExample = began ? listAssumptions(model, resolveParameters(model, began.parameters)) : [];
  const ofTemplate = model.written ? templateOf(assumptions.map(({ path }) => path)) : [];
  function originOf(assumption: Assumption): Origin {
    if (isIn(ofTemplate, assumption)) return "template";
    if (!isIn(defaults, assumption)) return isIn(ofExample, assumption) ? "example" : "own";
    if (model.written) return "text";
    return model.assumed?.includes(assumption.path) ? "assumed" : "paper";
  }
  return assumptions.map((one) => (isEvidence(one) ? { ...one, origin: originOf(one) } : one));
}

export function describeOrigins(
  model: Model,
  assumptions: Assumption[],
): Pick<Caveats, "origins" | "borrowed"> {
  const traced = assumptions.filter(({ origin }) => origin);
  const groups = Object.entries(WORDING)
    .map(([origin, wording]) => ({
      ...wording,
      labels: traced.filter((one) => one.origin === origin).map(({ label }) => label),
    }))
    .filter(({ labels }) => labels.length > 0);
  const counted = (count: number): string => `${formatExact(count)} ${count === 1 ? "is" : "are"}`;
  const own = traced.filter(({ origin }) => origin === "own").length;
  const shares = [
    ...groups.map(({ labels, share }) => `${counted(labels.length)} ${share}`),
    `${own === 0 ? "none is" : counted(own)} set for this scenario`,
  ];
  const inputs = `${formatExact(traced.length)} ${traced.length === 1 ? "input" : "inputs"}`;
  const sentences = [
    traced.length === 0
      ? "The model has no inputs but its levers and technical settings."
      : `Of the baseline's ${inputs}, ${new Intl.ListFormat("en-GB").format(shares)}. Levers and technical settings are not counted.`,
    traced.some(({ path }) => path.startsWith("population.")) &&
      "The population sets some of them anew for each investor. Its rows are not published.",
    model.written && "Numbers that are written into the model's formulas stand in its text, at the end.",
  ];
  return {
    origins: sentences.filter(Boolean).join(" "),
    borrowed: groups.map(({ heading, labels }) => ({ heading, labels })),
  };
}
