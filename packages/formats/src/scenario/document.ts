import {
  InputError,
  isObject,
  type Json,
  type JsonObject,
  joinPath,
  MOST_ISSUES,
  type Model,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
import { quoted } from "../file-error";
import {
  checkVariantNames,
  chooseModel,
  refuseManyChanges,
  rewordingIssues,
  type ScenarioFile,
  type ScenarioVariant,
} from "./scenario";

function objectWith(keys: string[], value: Json | undefined, path: string, noun: string): JsonObject {
  if (!isObject(value)) throw InputError.at(path, `${noun} must be an object with ${keys.join(", ")}.`);
  const unknown = Object.keys(value).filter((key) => !keys.includes(key));
  if (unknown.length === 0) return value;
  const message = `Unknown key. ${noun} has only ${keys.join(", ")}.`;
  throw new InputError(
    unknown.slice(0, MOST_ISSUES).map((key) => ({ path: joinPath(path, key.slice(0, 80)), message })),
  );
}

function optionalText(value: Json | undefined, path: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  // YAML reads a name such as 2030 as a number.
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw InputError.at(path, "Must be text.");
}

function changesFrom(given: Json, path: string): ParameterChange[] {
  if (isObject(given)) return Object.entries(given).map(([path, value]) => ({ path, value }));
  if (!Array.isArray(given)) throw InputError.at(path, "Must map paths to values, or list { path, value }.");
  return given.map((item, index) => {
    const change = objectWith(["path", "value"], item, joinPath(path, index), "A change");
    if (typeof change.path === "string" && change.value !== undefined)
      return { path: change.path, value: change.value };
    throw InputError.at(joinPath(path, index), "A change needs both a path and a value.");
  });
}

function variantFrom(given: Json, index: number): ScenarioVariant {
  const path = joinPath("variants", index);
  const variant = objectWith(["name", "description", "changes"], given, path, "A variant");
  const name = optionalText(variant.name, `${path}.name`)?.trim();
  if (!name) throw InputError.at(`${path}.name`, "A variant needs a name.");
  const changes = changesFrom(variant.changes ?? [], `${path}.changes`);
  refuseManyChanges(changes);
  return { name, description: optionalText(variant.description, `${path}.description`) ?? "", changes };
}

/** The scenario in parsed JSON or YAML. `written` is the model that it holds or points to, if any. */
export function scenarioFromDocument(
  document: Json,
  asked: string | Model | undefined,
  written?: Model,
): ScenarioFile {
  const keys = ["model", "name", "description", "parameters", "variants"];
  const given = objectWith(keys, document, "", "A scenario file");
  const model = chooseModel(written ?? optionalText(given.model, "model"), asked);
  const name = optionalText(given.name, "name");
  const description = optionalText(given.description, "description");
  const parameters = resolveParameters(model, given.parameters ?? {});
  const listed = given.variants ?? [];
  if (!Array.isArray(listed)) throw InputError.at("variants", "Must be a list.");
  const variants = listed.map(variantFrom);
  checkVariantNames(variants.map((variant) => variant.name));
  for (const variant of variants) {
    const within = `In the variant ${quoted(variant.name)}: `;
    rewordingIssues(
      () => resolveParameters(model, parameters, variant.changes),
      (issues) => new InputError(issues.map((issue) => ({ ...issue, message: within + issue.message }))),
    );
  }
  return { model, ...(name && { name }), ...(description && { description }), parameters, variants };
}

/** Changes read best as a mapping, which cannot hold one path twice. */
function changesToDocument(changes: ParameterChange[]): Json {
  const mapping = Object.fromEntries(changes.map(({ path, value }) => [path, value]));
  return Object.keys(mapping).length === changes.length
    ? mapping
    : changes.map(({ path, value }) => ({ path, value }));
}

export function scenarioToDocument({
  model,
  name,
  description,
  parameters,
  variants,
}: ScenarioFile): JsonObject {
  const listed = variants.map((variant) => ({
    name: variant.name,
    ...(variant.description && { description: variant.description }),
    changes: changesToDocument(variant.changes),
  }));
  return {
    model: model.written?.text ?? model.id,
    ...(name && { name }),
    ...(description && { description }),
    parameters,
    ...(listed.length > 0 && { variants: listed }),
  };
}
