import { type Json, readNumber, writeNumber } from "@hedgerow/parameters";
import type { AxisInput } from "../start";
import {
  type Ground,
  isNumber,
  isWhole,
  optionsOf,
  usualRange,
  type Variable,
  withVariables,
} from "./ground";
import { count, type Reader } from "./reader";

const MOST_POINTS = 10_000;

/** A number takes a range, or `listed` values as typed. A choice or a flag takes the `ticked` ones. */
export interface AxisDraft {
  path: string;
  from: Json;
  to: Json;
  steps: Json;
  listed?: string;
  ticked: Json[];
}

/** As many values as leave two axes quick to solve. */
export function usualAxis({ secondsAPoint }: Ground, variable: Variable): AxisDraft {
  const { path, schema } = variable;
  const steps = secondsAPoint <= 0.02 ? 21 : secondsAPoint <= 0.5 ? 11 : 6;
  return isNumber(variable)
    ? { path, ...usualRange(variable), steps, ticked: [] }
    : { path, from: null, to: null, steps, ticked: optionsOf(schema) };
}

/** A comma parts values only before a space, as "1,5" is one number. */
function itemsOf(listed: string): string[] {
  return listed.split(/;|,\s/).filter((item) => item.trim() !== "");
}

export function listEnds({ from, to }: AxisDraft, unit: string): string {
  return [from, to].flatMap((end) => (typeof end === "number" ? writeNumber(end, unit) : [])).join("; ");
}

function countValues({ from, to, steps, listed, ticked }: AxisDraft, variable: Variable): number {
  if (!isNumber(variable)) return ticked.length;
  if (listed !== undefined) return itemsOf(listed).length;
  const distinct =
    isWhole(variable.schema) || from === to ? Math.abs(Number(to) - Number(from)) + 1 : Infinity;
  return Math.min(Number(steps), distinct);
}

export function countPoints(ground: Ground, axes: AxisDraft[]): number {
  const counts = withVariables(ground, axes).map(({ entry, variable }) => countValues(entry, variable));
  return counts.length === 0 ? 0 : counts.reduce((product, values) => product * values);
}

function readAxis(reader: Reader, at: string, axis: AxisDraft, variable: Variable): AxisInput {
  const { path, from, to, steps, listed, ticked } = axis;
  if (countValues(axis, variable) === 0 && (listed !== undefined || !isNumber(variable)))
    reader.refuse(`${at}.values`, "Give at least one value.");
  if (!isNumber(variable)) return { path, values: ticked };
  const { schema } = variable;
  if (listed !== undefined) {
    const typed = itemsOf(listed).map((item) => readNumber(item, schema.unit).value ?? item);
    return { path, values: typed.map((value) => reader.number(`${at}.values`, value, schema)) };
  }
  return {
    path,
    from: reader.number(`${at}.from`, from, schema),
    to: reader.number(`${at}.to`, to, schema),
    steps: reader.number(`${at}.steps`, steps, count(2, MOST_POINTS)),
  };
}

export function readAxes(reader: Reader, at: string, ground: Ground, axes: AxisDraft[]): AxisInput[] {
  return withVariables(ground, axes).map(({ entry, variable }, index) =>
    readAxis(reader, `${at}.${index}`, entry, variable),
  );
}
