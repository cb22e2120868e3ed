import {
  describeAllowed,
  isFraction,
  isObject,
  type Json,
  type NumberSchema,
  type ParameterSchema,
} from "@hedgerow/solver";
import { type Cell, fold, textOf, wordOf } from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import type { ReadOptions } from "../options";
import { parseJson } from "../text/json";
import { isNumeric, type NumberReader, unitIn } from "../values/numbers";
import { currenciesIn, plainUnit, refuseOtherCurrency } from "../values/units";

const YES = /^(?:true|yes|y|on|1|wahr|ja|vrai|oui)$/;
const NO = /^(?:false|no|n|off|0|falsch|nein|faux|non)$/;
const NOTHING = /^(?:none|null|off)$/;

export interface CellContext {
  readNumber: NumberReader;
  options: ReadOptions;
  /** The row's cell in the column of units, if there is one. */
  unit: Cell | undefined;
}

/** The length that a list's own row declares, as in "3 items". */
export function declaredLength(cell: Cell): number | undefined {
  const digits = /^(\d{1,6}) items?$/.exec(wordOf(cell))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Whether the cell's unit is in another currency than the parameter's, which the user must have accepted. */
function isOtherCurrency(unit: string, cell: Cell, schema: NumberSchema, options: ReadOptions): boolean {
  const [found, [currency]] = [currenciesIn(unit), currenciesIn(schema.unit)];
  refuseOtherCurrency(found, cell, { ...options, currency });
  return currency !== undefined && found.length > 0 && found[0] !== currency;
}

function numberIn(cell: Cell, schema: NumberSchema, { readNumber, options, unit }: CellContext): number {
  const value = readNumber(cell);
  const wanted = schema.unit ? `is in ${schema.unit}` : "has no unit";
  /** A unit as the parameter would spell it. */
  const comparable = (text: string, place: Cell): string =>
    isOtherCurrency(text, place, schema, options)
      ? plainUnit(text).replace(
          currenciesIn(text)[0]?.toLowerCase() ?? "",
          currenciesIn(schema.unit)[0]?.toLowerCase() ?? "",
        )
      : plainUnit(text);
  const sign = unitIn(cell);
  if (
    sign === "%"
      ? !isFraction(schema.unit)
      : sign && !`${plainUnit(schema.unit)}/`.startsWith(`${comparable(sign, cell)}/`)
  ) {
    throw new FileError("unit", cell, `${quoted(cell.value)} is in ${sign}, but ${schema.title} ${wanted}.`);
  }
  const stated = unit && !/^[-–]?$/.test(textOf(unit)) ? textOf(unit) : undefined;
  const isShare = isFraction(schema.unit);
  if (
    unit &&
    stated &&
    comparable(stated, unit) !== plainUnit(schema.unit) &&
    !(isShare && plainUnit(stated) === "fraction")
  ) {
    throw new FileError(
      "unit",
      unit,
      `The unit is given as ${quoted(stated)}, but ${schema.title} ${wanted}. Convert the values, and correct the unit.`,
    );
  }
  if (!isShare || sign === "%" || value === 0) return value;
  const saysPercent = stated !== undefined && !isFraction(fold(stated));
  const asPercent = Number((value / 100).toPrecision(15));
  if (saysPercent && !options.shares) {
    // A workbook stores a cell that shows 5 % as 0.05, so the unit alone does not settle it.
    const labels = {
      percent: `Percentages: it is ${value} %`,
      fraction: `Fractions: it is ${Number((value * 100).toPrecision(15))} %`,
    };
    throw new FileError(
      "unit",
      cell,
      `The unit is ${quoted(stated)}, so ${value} may be a percentage or a fraction.`,
      settledBy("shares", labels),
    );
  }
  return options.shares === "percent" && (saysPercent || stated === undefined) ? asPercent : value;
}

function jsonIn(cell: Cell): Json | undefined {
  try {
    const value = parseJson(textOf(cell));
    return isObject(value) || Array.isArray(value) ? value : undefined;
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** The value of a cell that is not empty. Whether it is in range is for the model to say. */
export function valueIn(cell: Cell, schema: ParameterSchema, context: CellContext): Json {
  const word = wordOf(cell);
  if (schema.nullLabel && (NOTHING.test(word) || word === fold(schema.nullLabel))) return null;
  switch (schema.control) {
    case "number":
      return numberIn(cell, schema, context);
    case "setting":
      if (isNumeric(cell)) return context.readNumber(cell);
      if (word === "true" || word === "false") return word === "true";
      return word === "none" ? null : (jsonIn(cell) ?? textOf(cell));
    case "text":
      return textOf(cell);
    case "flag":
      return YES.test(word) || (NO.test(word) ? false : textOf(cell));
    case "choice":
      return (
        schema.enum.find((value) => fold(value) === word) ??
        schema.enum[schema.enumLabels.map(fold).indexOf(word)] ??
        textOf(cell)
      );
    default: {
      const value = jsonIn(cell);
      if (value !== undefined) return value;
      const hint =
        schema.control === "list"
          ? 'its length, as in "3 items", with a row for each value'
          : "a row for each of its values";
      throw new FileError(
        "parameter",
        cell,
        `${schema.title} must be ${describeAllowed(schema)}, not ${quoted(textOf(cell))}. Give ${hint}.`,
      );
    }
  }
}
