import { schemaOf } from "../contract";
import {
  applyChanges,
  findParameter,
  formatParameter,
  type JsonObject,
  type Parameter,
  type ParameterChange,
} from "../parameters";
import type { Axis } from "./spec";
import { paceOf, type Study } from "./study";
import type { LabelledAxis } from "./summary";

export interface Grid {
  axes: LabelledAxis[];
  /** With the last axis varying fastest. */
  cells: { at: number[]; changes: ParameterChange[] }[];
  /** The cells' changes, with those that share draws or trees next to each other. */
  solvingOrder: ParameterChange[][];
}

/** Evenly spaced from one end to the other, without binary noise or repeats. */
export function spacedValues(from: number, to: number, count: number, whole: boolean): number[] {
  const values = Array.from({ length: count }, (_, index) => {
    if (index === 0 || index === count - 1) return index === 0 ? from : to;
    const value = from + ((to - from) * index) / (count - 1);
    if (whole) return Math.round(value) + 0;
    return Math.abs(value) < 1e-14 * Math.abs(to - from) ? 0 : Number(value.toPrecision(14));
  });
  return [...new Set(values)];
}

/** An axis may lie inside the branch that an earlier one opens, so each is looked for after those before it. */
export function withFirstValue({ model }: Study, values: JsonObject, axis: Axis): JsonObject {
  return applyChanges(schemaOf(model), values, [{ path: axis.path, value: axis.values[0]! }]);
}

function labelAxis({ path, label, unit, schema }: Parameter, { values }: Axis): LabelledAxis {
  const texts = values.map((value) => formatParameter(schema, value));
  return { path, label, unit, values, texts, numeric: values.every((value) => typeof value === "number") };
}

export function layOutGrid(study: Study, axes: readonly Axis[]): Grid {
  let values = study.base;
  const parameters = axes.map((axis) => {
    const parameter = findParameter(schemaOf(study.model), values, axis.path)!;
    values = withFirstValue(study, values, axis);
    return parameter;
  });
  const cells = axes
    .reduce<number[][]>(
      (starts, axis) => starts.flatMap((start) => axis.values.map((_, index) => [...start, index])),
      [[]],
    )
    .map((at) => ({
      at,
      changes: axes.map(({ path, values }, axis) => ({ path, value: values[at[axis]!]! })),
    }));

  const slowestFirst = [...axes.keys()].sort((a, b) => paceOf(parameters[a]!) - paceOf(parameters[b]!));
  const solvingOrder = new Array<ParameterChange[]>(cells.length);
  for (const { at, changes } of cells)
    solvingOrder[slowestFirst.reduce((place, axis) => place * axes[axis]!.values.length + at[axis]!, 0)] =
      changes;
  return { axes: axes.map((axis, index) => labelAxis(parameters[index]!, axis)), cells, solvingOrder };
}

/** A cell's values for a table: numbers as they are, anything else in words. */
export function axisEntries(axes: readonly LabelledAxis[], at: readonly number[]): (number | string)[] {
  return axes.map(({ values, texts }, axis) => {
    const value = values[at[axis]!];
    return typeof value === "number" ? value : texts[at[axis]!]!;
  });
}
