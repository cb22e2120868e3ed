import { applyChanges, applyKnownChanges, type ParameterChange } from "./changes";
import { atRate, currencyOf, declaredCurrency, moneyKindOf } from "./currency";
import { ALLOWED_CURRENCY, isCurrency } from "./currency-codes";
import { changesBetween } from "./diff";
import { formatExact } from "./format";
import { InputError } from "./issues";
import { isObject, type Json, type JsonObject } from "./json";
import { isScalar, type ParameterSchema, propertyOf } from "./schema";
import { valueAt } from "./values";

export interface Conversion {
  /** The currency to convert to. */
  currency: string;
  /** How much of it one unit of the present currency buys. */
  rate: number;
}

/** Looks in every branch of a `kind`, since a change may name a field without its kind. */
export function childOf(schema: ParameterSchema | undefined, step: string): ParameterSchema | undefined {
  if (!schema || isScalar(schema)) return undefined;
  if (schema.control === "list") return schema.items;
  const groups = schema.control === "kinds" ? schema.oneOf : [schema];
  return groups.map((group) => propertyOf(group, step)).find(Boolean);
}

interface Money {
  root: ParameterSchema;
  code: string;
  rate: number;
}

/** The schema by which a part is converted. A value in a population goes by the parameter that it is for. */
function fieldIn(
  parent: ParameterSchema | undefined,
  name: string,
  itemOf: () => Json | undefined,
  { root, code }: Money,
): ParameterSchema | undefined {
  const child = childOf(parent, name);
  if (child?.control !== "setting") return child;
  const item = itemOf();
  if (!isObject(item) || typeof item.path !== "string" || item.relative) return undefined;
  const target = item.path.split(".").reduce(childOf, root);
  // A rate shifts a logarithm, and leaves its deviation as it is.
  return name === "sd" && target?.control === "number" && moneyKindOf(target, code) === "log"
    ? undefined
    : target;
}

function scaled(schema: ParameterSchema | undefined, value: Json, money: Money): Json {
  if (!schema) return value;
  if (typeof value === "number")
    return schema.control === "number" ? atRate(value, moneyKindOf(schema, money.code), money.rate) : value;
  if (Array.isArray(value)) return value.map((item) => scaled(childOf(schema, "0"), item, money));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [
      name,
      scaled(
        fieldIn(schema, name, () => value, money),
        part,
        money,
      ),
    ]),
  );
}

/**
 * The value of the parameter at `path`, whole or in part, once all money is `rate` times as large. For a path into a
 * population, such as a targeted lever's, `values` say which parameter the value is for.
 */
export function valueAtRate(
  schema: ParameterSchema,
  path: string,
  value: Json,
  rate: number,
  values: Json = null,
): Json {
  const code = declaredCurrency(schema);
  if (!code) return value;
  const money = { root: schema, code, rate };
  const steps = path === "" ? [] : path.split(".");
  const item = (depth: number): Json | undefined => valueAt(values, steps.slice(0, depth).join("."));
  let field: ParameterSchema | undefined = schema;
  for (const [depth, step] of steps.entries()) field = fieldIn(field, step, () => item(depth), money);
  if (field?.control !== "group" || !field.properties.path || !isObject(value))
    return scaled(field, value, money);
  const whole = scaled(field, { ...(item(steps.length) as JsonObject), ...value }, money) as JsonObject;
  return Object.fromEntries(Object.keys(value).map((name) => [name, whole[name]!]));
}

function checkConversion(schema: ParameterSchema, values: JsonObject, { currency, rate }: Conversion): void {
  const present = currencyOf(schema, values);
  if (!present) throw InputError.at("currency", "This model names no currency, so it cannot be converted.");
  if (!isCurrency(currency)) {
    const given = JSON.stringify(String(currency).slice(0, 40));
    throw InputError.at("currency", `The currency must be ${ALLOWED_CURRENCY}, not ${given}.`);
  }
  if (currency === present)
    throw InputError.at("currency", `The amounts are in ${present} already. Choose another currency.`);
  if (!(Number.isFinite(rate) && rate > 0))
    throw InputError.at(
      "rate",
      `The rate is what 1 ${present} buys in ${currency}: a number above 0, not ${rate}.`,
    );
}

/** Full parameters with all their money restated. They are not validated. */
export function convertParameters(
  schema: ParameterSchema,
  values: JsonObject,
  conversion: Conversion,
): JsonObject {
  checkConversion(schema, values, conversion);
  return {
    ...(valueAtRate(schema, "", values, conversion.rate) as JsonObject),
    currency: conversion.currency,
  };
}

/** The changes that make the same variant of the converted scenario. `values` are the scenario's before. */
export function convertChanges(
  schema: ParameterSchema,
  values: JsonObject,
  changes: readonly ParameterChange[],
  conversion: Conversion,
): ParameterChange[] {
  const base = convertParameters(schema, values, conversion);
  const present = currencyOf(schema, values);
  const own = changes.findLast(({ path }) => path === "currency")?.value ?? present;
  if (own !== present) {
    throw InputError.at(
      "currency",
      `A variant sets its own currency, ${own}, to which a rate from ${present} does not apply. ` +
        "Remove that change, then convert.",
    );
  }
  const changed = applyKnownChanges(schema, values, changes);
  const converted = changes.map(({ path, value }) => ({
    path,
    value:
      path === "currency" ? conversion.currency : valueAtRate(schema, path, value, conversion.rate, changed),
  }));
  try {
    // A change can bring in defaults, as a new list item does. Those are in the old money, so spell them out.
    const wanted = convertParameters(schema, applyChanges(schema, values, changes), conversion);
    return [...converted, ...changesBetween(schema, applyChanges(schema, base, converted), wanted)];
  } catch (error) {
    // A variant that no longer fits its scenario is converted as far as it goes.
    if (error instanceof InputError) return converted;
    throw error;
  }
}

/** For the message of the version that a conversion makes. */
export function describeConversion(from: string, { currency, rate }: Conversion): string {
  return `Converted from ${from} to ${currency} at 1 ${from} = ${formatExact(rate)} ${currency}`;
}
