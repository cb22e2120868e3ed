import { checkText, type ModelDefinition } from "@hedgerow/language";
import { LRUCache } from "lru-cache";
import { type Example, type Model, refuseTooMuchWork, resolveParameters } from "../contract";
import { attempt, InputError, type Issue, type JsonObject, LimitError } from "../parameters";
import { withPopulation } from "../population";
import { calibrationOf } from "./calibration";
import { digestOf } from "./digest";
import { coarserNumerics, crossChecksFor, finerGrid, methodFor, objectionTo } from "./method";
import { addsUpOf, metricsOf } from "./metrics";
import { whyInconvertible } from "./money";
import { parametersOf } from "./parameters";
import { issueAt } from "./problem/issues";
import { readSetting } from "./problem/setting";
import { relabel } from "./report/report";
import { runWritten } from "./run";
import { createValuing } from "./simulation/valuing";
import { createEstimator } from "./work/estimate";
import { possibleUptake } from "./work/uptake";

/** Rises whenever the numbers of any written model change. */
const ENGINE_VERSION = 2;

function examplesOf({ examples, title, question }: ModelDefinition): Example[] {
  if (examples.length === 0)
    return [{ slug: "defaults", name: title, description: question, parameters: {}, variants: [] }];
  const taken = new Set<string>();
  return examples.map(({ place: _, ...example }, index) => {
    const words = example.name.toLowerCase().match(/[a-z0-9]+/g) ?? ["example"];
    const slug = taken.has(words.join("-")) ? `${words.join("-")}-${index + 1}` : words.join("-");
    taken.add(slug);
    return { slug, ...example };
  });
}

/** The paragraphs of `about` but its headings, as plain text. */
function paragraphsOf({ about }: ModelDefinition): string[] {
  return about
    .replace(/^ *#+ .*$/gm, "")
    .split(/\n\s*\n|\n(?= *[-*] )/)
    .map((paragraph) =>
      paragraph
        .replace(/^ *[-*] /, "")
        .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
        .replace(/[*`]/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    )
    .filter(Boolean);
}

function modelOf(text: string, definition: ModelDefinition): Model {
  const digest = digestOf(definition);
  const about = paragraphsOf(definition);
  const estimate = createEstimator(definition);
  const valuing = createValuing(definition);
  return {
    id: `written-${digest.slice(0, 12)}`,
    title: definition.title,
    question: definition.question,
    summary: about[0] ?? definition.question,
    limits: definition.limits.length > 0 ? definition.limits : about,
    source: { citation: "A written model. Its text gives its sources and assumptions." },
    engineVersion: ENGINE_VERSION,
    written: { text, digest, relabel: (result) => relabel(definition, result) },
    parameters: parametersOf(definition),
    check(values) {
      const { value: setting, issues } = attempt(() => readSetting(definition, values));
      return setting ? [objectionTo(methodFor(setting, values), setting) ?? []].flat() : issues;
    },
    estimateWork: (values) => estimate(values).seconds,
    explainWork: (values) => estimate(values).explain(),
    metrics: metricsOf(definition),
    addsUp: addsUpOf(definition),
    examples: examplesOf(definition),
    crossChecks: (values) => crossChecksFor(readSetting(definition, values), values),
    finerMethod: (values) => finerGrid(readSetting(definition, values), values),
    coarserMethod: coarserNumerics,
    possibleUptake: (values) => possibleUptake(definition, values),
    inconvertible: () => whyInconvertible(definition),
    ...calibrationOf(definition),
    run: (values, context) => runWritten(definition, values, valuing, context),
    parts: [valuing],
  };
}

/** By text, since two texts with one digest still differ in their words. */
const compiled = new LRUCache<string, { model: Model; definition: ModelDefinition }>({
  max: 200,
  maxSize: 4_000_000,
  sizeCalculation: (_, text) => text.length + 1,
});

function compile(text: string): { model: Model; definition: ModelDefinition } {
  const known = compiled.get(text);
  if (known) return known;
  const { definition, problems } = checkText(text);
  if (!definition) {
    const errors = problems.filter(({ severity }) => severity === "error");
    throw new InputError(errors.map((problem) => issueAt(problem, problem.message)));
  }
  const made = { model: withPopulation(modelOf(text, definition)), definition };
  compiled.set(text, made);
  return made;
}

/** The model that a text describes. Throws an InputError whose issues have a line and a column. */
export function compileModel(text: string): Model {
  return compile(text).model;
}

/** The errors of a text, with those that show only at its defaults or in its examples. It solves nothing. */
export function checkModelText(text: string): Issue[] {
  const { value: made, issues } = attempt(() => compile(text));
  if (!made) return issues;
  const { model, definition } = made;
  const tryOut = (given: JsonObject, changes: Example["variants"][number]["changes"]): Issue[] => {
    try {
      return attempt(() => refuseTooMuchWork(model, resolveParameters(model, given, changes))).issues;
    } catch (error) {
      if (error instanceof LimitError) return [{ path: "", message: error.message }];
      throw error;
    }
  };
  const atDefaults = tryOut({}, []).map((issue) => ({ line: 1, column: 1, ...issue }));
  if (atDefaults.length > 0) return atDefaults;
  return definition.examples.flatMap(({ name, parameters, variants, place }, index) => {
    const inExample = (found: Issue[], where: string): Issue[] =>
      found.map(({ path, message }) =>
        issueAt({ path: `examples.${index}`, place }, `In ${where}: ${path && `${path}: `}${message}`),
      );
    const own = inExample(tryOut(parameters, []), `the example "${name}"`);
    return own.length > 0
      ? own
      : variants.flatMap((variant) =>
          inExample(tryOut(parameters, variant.changes), `the variant "${variant.name}"`),
        );
  });
}
