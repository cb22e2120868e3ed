import {
  applyKnownChanges,
  findParameter,
  formatParameter,
  isSameJson,
  type Json,
  type ParameterChange,
  type ParameterSchema,
  valueAt,
} from "@hedgerow/parameters";

export interface Setting {
  path: string;
  label: string;
  text: string;
}

const LONGEST_NAME = 200;

/** Changes as people read them. A goal seek's values run to many digits, of which seven are shown. */
export function describeChanges(
  schema: ParameterSchema,
  baseline: Json,
  changes: ParameterChange[],
): Setting[] {
  const values = applyKnownChanges(schema, baseline, changes);
  return [...new Set(changes.map(({ path }) => path))].flatMap((path) => {
    const parameter = findParameter(schema, values, path);
    if (!parameter) return [];
    const { label, value } = parameter;
    const shown =
      typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value;
    return [{ path, label, text: formatParameter(parameter.schema, shown) }];
  });
}

export function listSettings(settings: Pick<Setting, "label" | "text">[]): string {
  return settings.map(({ label, text }) => `${label}: ${text}`).join(", ");
}

/** A variant's name, from those of its changes that differ from the baseline. */
export function nameChanges(schema: ParameterSchema, baseline: Json, changes: ParameterChange[]): string {
  const values = applyKnownChanges(schema, baseline, changes);
  const differing = describeChanges(schema, baseline, changes).filter(
    ({ path }) => !isSameJson(valueAt(baseline, path), valueAt(values, path)),
  );
  const name = listSettings(differing) || "The same as the baseline";
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}
