import { applyKnownChanges, type ParameterChange } from "./changes";
import type { Conversion } from "./conversion";
import { codePattern } from "./currency";
import { diffParameters, formatParameter } from "./diff";
import { formatExact, toDisplay, withoutNoise } from "./format";
import { isSameJson, type Json } from "./json";
import { findParameter } from "./paths";
import type { ParameterSchema } from "./schema";
import { valueAt } from "./values";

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
    return [{ path, label, text: formatParameter(parameter.schema, shown, parameter.scope) }];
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

/** A number as it stands in a name, such as "1,437.50". The 2 of "CO2" is none. */
const QUOTED_NUMBER = /(?<![\p{L}\d.,])(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?![.,]?\d)/gu;

const readQuoted = (quoted: string): number => Number(quoted.replaceAll(",", ""));

/**
 * A name or a description with the numbers that it quotes brought up to date: "Grant of 500 EUR/ha" follows the grant.
 * A number that could stand for several parameters, or stands there twice, is left alone.
 */
export function restateText(schema: ParameterSchema, text: string, from: Json, to: Json): string {
  const moves = diffParameters(schema, from, to).flatMap(({ before, after, unit }) =>
    typeof before === "number" && typeof after === "number"
      ? [{ was: withoutNoise(toDisplay(before, unit)), is: withoutNoise(toDisplay(after, unit)) }]
      : [],
  );
  const quoted = (text.match(QUOTED_NUMBER) ?? []).map(readQuoted);
  return text.replace(QUOTED_NUMBER, (number) => {
    const value = readQuoted(number);
    const [move, rival] = moves.filter(({ was }) => was === value);
    const isSure = move && !rival && quoted.indexOf(value) === quoted.lastIndexOf(value);
    return isSure ? formatExact(move.is) : number;
  });
}

/** A name or a description with each amount that names the currency `from` converted, as in "300 million EUR". */
export function convertText(text: string, from: string, { currency, rate }: Conversion): string {
  const amount = new RegExp(
    `(${QUOTED_NUMBER.source})(\\s?(?:[mb]illion |[kmM]|bn)?)${codePattern(from).source}`,
    "gu",
  );
  return text.replace(
    amount,
    (_, number: string, size: string) =>
      `${formatExact(Number((readQuoted(number) * rate).toPrecision(6)))}${size}${currency}`,
  );
}
