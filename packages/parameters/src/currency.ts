import { isCurrency } from "./currency-codes";
import { isObject, type Json } from "./json";
import {
  defaultOf,
  type GroupSchema,
  groupFor,
  isScalar,
  type MoneyKind,
  type NumberSchema,
  type ParameterSchema,
  propertyOf,
} from "./schema";

/** How many times larger or smaller than declared an amount may be in other money. */
const REACH = 1e6;
/** In the model's own currency, amounts within this factor of the defaults are of the declared size. */
const SAME_SIZE = 5;
/** With fewer amounts than this, one mistyped value would pass for a change of size. */
const FEWEST_AMOUNTS = 3;
const MOST_SCHEMAS_KEPT = 16;

/** The currency in which a model is declared, if it takes one. */
export function declaredCurrency(schema: ParameterSchema): string | undefined {
  const field = schema.control === "group" ? propertyOf(schema, "currency") : undefined;
  return field?.control === "text" && field.format === "currency" ? field.default : undefined;
}

/** The currency of these values. Values stored without one are in the model's own. */
export function currencyOf(schema: ParameterSchema, values: Json | undefined): string | undefined {
  const declared = declaredCurrency(schema);
  return declared && isObject(values) && isCurrency(values.currency) ? values.currency : declared;
}

/** Matches a code as a word or after a prefix of size, as in "kEUR", but not in "EUROPE". */
export function codePattern(code: string): RegExp {
  return new RegExp(`(?<=(?:^|[^\\p{L}])(?:[kmM]|bn)?)${code}(?!\\p{L})`, "gu");
}

/** How a number moves with the currency: as the field declares, or else as its unit says. */
export function moneyKindOf({ money, unit }: Pick<NumberSchema, "money" | "unit">, code: string): MoneyKind {
  if (money) return money;
  const places = [...unit.matchAll(codePattern(code))].map(({ index }) => unit.slice(0, index));
  if (places.length === 0) return "none";
  if (/^(ln|log)\b/.test(unit)) return "log";
  const power = places.reduce((sum, before) => sum + (/\/|\bper\b/.test(before) ? -1 : 1), 0);
  return power === 0 ? "none" : power > 0 ? "amount" : "inverse";
}

/** A number, once every amount of money is `rate` times as large. */
export function atRate(value: number, kind: MoneyKind, rate: number): number {
  if (kind === "none" || rate === 1) return value;
  const exact = kind === "amount" ? value * rate : kind === "inverse" ? value / rate : value + Math.log(rate);
  return Number(exact.toPrecision(15));
}

interface Amount {
  steps: string[];
  initial: number;
}

function amountsIn(
  schema: ParameterSchema,
  value: Json | undefined,
  code: string,
  steps: string[],
): Amount[] {
  if (isScalar(schema)) {
    const isAmount = schema.control === "number" && moneyKindOf(schema, code) === "amount";
    return isAmount && typeof value === "number" && value !== 0 ? [{ steps, initial: value }] : [];
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([step, part]) => {
    const child = schema.control === "list" ? schema.items : propertyOf(groupFor(schema, value), step);
    return child ? amountsIn(child, part, code, [...steps, step]) : [];
  });
}

interface Known {
  amounts: Amount[];
  restated: Map<string, GroupSchema>;
}

const known = new WeakMap<ParameterSchema, Known>();

function knownOf(schema: ParameterSchema): Known {
  if (!known.has(schema)) {
    const code = declaredCurrency(schema);
    const amounts = code ? amountsIn(schema, defaultOf(schema), code, []) : [];
    known.set(schema, { amounts, restated: new Map() });
  }
  return known.get(schema)!;
}

/** The median ratio of the amounts to their defaults, which one changed value does not move. */
function sizeOf(amounts: Amount[], values: Json, isDeclaredCurrency: boolean): number {
  const ratios = amounts
    .map(({ steps, initial }) => {
      const value = steps.reduce<unknown>((at, step) => (at as Record<string, unknown>)?.[step], values);
      return typeof value === "number" ? value / initial : 0;
    })
    .filter((ratio) => ratio > 0)
    .sort((a, b) => a - b);
  const size = ratios[(ratios.length - 1) >> 1] ?? 1;
  const isUsual = ratios.length < FEWEST_AMOUNTS || (size < SAME_SIZE && size > 1 / SAME_SIZE);
  if (isDeclaredCurrency && isUsual) return 1;
  return Number(Math.min(Math.max(size, 1 / REACH), REACH).toPrecision(4));
}

/** About how many times the defaults these amounts are, and 1 if they are like them. Tolerances go by it. */
export function sizeOfAmounts(schema: ParameterSchema, values: Json): number {
  return sizeOf(knownOf(schema).amounts, values, true);
}

function widened(field: NumberSchema, kind: MoneyKind): Partial<NumberSchema> {
  const outwards = (bound: number, sign: 1 | -1): number =>
    kind === "log"
      ? bound + sign * Math.ceil(Math.log(REACH))
      : atRate(bound, "amount", sign * bound > 0 ? REACH : 1 / REACH);
  return {
    ...(field.minimum !== undefined && { minimum: outwards(field.minimum, -1) }),
    ...(field.exclusiveMinimum !== undefined && { exclusiveMinimum: outwards(field.exclusiveMinimum, -1) }),
    maximum: Math.min(outwards(field.maximum, 1), Number.MAX_VALUE),
  };
}

function restate(root: GroupSchema, from: string, currency: string, size: number): GroupSchema {
  const pattern = codePattern(from);
  const rename = (text: string): string => text.replace(pattern, currency);
  const rate = size / (root.statedIn?.size ?? 1);
  const visit = (schema: ParameterSchema): ParameterSchema => {
    const named = { ...schema, title: rename(schema.title), description: rename(schema.description) };
    switch (named.control) {
      case "number": {
        const money = moneyKindOf(named, from);
        const meaning = named.meaning && { ...named.meaning, unit: rename(named.meaning.unit) };
        const field = { ...named, unit: rename(named.unit), ...(meaning && { meaning }) };
        if (money === "none") return field;
        // A lever's slider would otherwise span the whole of the widened range.
        const span = named.explore ?? (named.lever ? [named.minimum ?? 0, named.maximum] : undefined);
        const explore = span?.map((end) => Number(atRate(end, money, rate).toPrecision(4)));
        return {
          ...field,
          ...(!root.statedIn && widened(named, money)),
          ...(explore && { explore: explore as [number, number] }),
          money,
        };
      }
      case "list":
        return { ...named, items: visit(named.items) };
      case "kinds":
        return { ...named, oneOf: named.oneOf.map(visit) as GroupSchema[] };
      case "group": {
        const properties = Object.entries(named.properties).map(([name, child]) => [name, visit(child)]);
        return { ...named, properties: Object.fromEntries(properties) };
      }
      default:
        return named;
    }
  };
  return { ...(visit(root) as GroupSchema), statedIn: { currency, size } };
}

/**
 * The schema in the currency of these values and at the size of their amounts: units and help name the currency,
 * ranges make room for it, and sliders span the same real values. Defaults stay, since naming a currency converts
 * nothing. For values like the defaults it returns the schema itself.
 */
export function schemaFor(schema: ParameterSchema, values: Json): ParameterSchema {
  const declared = declaredCurrency(schema);
  if (!declared || schema.control !== "group") return schema;
  const from = schema.statedIn ?? { currency: declared, size: 1 };
  const cache = knownOf(schema);
  const currency = currencyOf(schema, values)!;
  const size = sizeOf(cache.amounts, values, currency === declared);
  if (currency === from.currency && size === from.size) return schema;
  const key = `${currency} ${size}`;
  if (!cache.restated.has(key)) {
    if (cache.restated.size >= MOST_SCHEMAS_KEPT) cache.restated.clear();
    cache.restated.set(key, restate(schema, from.currency, currency, size));
  }
  return cache.restated.get(key)!;
}

/** Puts the currency of these values into a unit or a text that the model declares. */
export function inCurrencyOf(schema: ParameterSchema, values: Json, text: string): string {
  const [declared, currency] = [declaredCurrency(schema), currencyOf(schema, values)];
  return declared === currency ? text : text.replace(codePattern(declared!), currency!);
}

/** The definition of a metric, in the currency of these values. */
export function metricFor<Metric extends { unit: string; label: string; help?: string }>(
  schema: ParameterSchema,
  values: Json,
  metric: Metric,
): Metric {
  const named = (text: string): string => inCurrencyOf(schema, values, text);
  return {
    ...metric,
    label: named(metric.label),
    unit: named(metric.unit),
    ...(metric.help && { help: named(metric.help) }),
  };
}
