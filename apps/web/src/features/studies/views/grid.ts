import { formatTick, type ParameterChange, toDisplay, withUnit } from "@hedgerow/parameters";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import type { HeatAxis } from "../charts/heat-map";
import type { Study } from "../study";

export const AxisFields = graphql(`fragment AxisFields on Axis { path label unit values texts numeric }`);

export type Axis = ResultOf<typeof AxisFields>;

/** Where a point lies in a grid whose last axis varies fastest. `at` has an index into each axis. */
export function cellIndex(axes: Axis[], at: number[]): number {
  return axes.reduce((index, { values }, axis) => index * values.length + (at[axis] ?? 0), 0);
}

export function changesAt(study: Study, axes: Axis[], at: number[]): ParameterChange[] {
  return [
    ...study.changes,
    ...axes.map(({ path, values }, axis) => ({ path, value: values[at[axis] ?? 0] ?? null })),
  ];
}

export function settingsAt(axes: Axis[], at: number[]): { label: string; text: string }[] {
  return axes.map(({ label, texts }, axis) => ({ label, text: texts[at[axis] ?? 0] ?? "" }));
}

/** Numbers go without their unit, which the title has. */
export function labelAxis({ label, unit, values, texts, numeric }: Axis): HeatAxis {
  if (!numeric) return { title: label, ticks: texts };
  return {
    title: withUnit(label, unit),
    ticks: values.map((value) => formatTick(toDisplay(Number(value), unit))),
  };
}
