import { closest } from "fastest-levenshtein";
import { type Model, resolveParameters, schemaOf } from "../contract";
import {
  applyKnownChanges,
  attempt,
  canDifferByInvestor,
  drawsOf,
  explainUnknownPath,
  explainValue,
  findParameter,
  formatExact,
  type GroupSchema,
  type InvestorRow,
  type Issue,
  isObject,
  isScalar,
  type Json,
  type JsonObject,
  type ListSchema,
  MOST_GROUPS,
  MOST_INVESTORS,
  MOST_ISSUES,
  type Parameter,
  type Population,
  rowName,
  rowsOf,
  type Spread,
} from "../parameters";
import { LISTS } from "./fields";
import { ownChanges } from "./investors";

/** A save must be quick, so rules between fields are tried on this many rows. The run tries them on all. */
const ROWS_TRIED_WHOLE = 24;

const FIELDS: Record<Spread["distribution"], string[]> = {
  uniform: ["low", "high"],
  triangular: ["low", "mode", "high"],
  normal: ["mean", "sd"],
  lognormal: ["mean", "sd"],
};

/** Whether the items have the fields that they should. Values for other parameters are judged later. */
function* checkShape(list: ListSchema, given: Json | undefined, at: string): Generator<Issue> {
  const { properties, required } = list.items as GroupSchema;
  const [fields, names] = [Object.entries(properties), Object.keys(properties)];
  if (!Array.isArray(given) || given.length > list.maxItems)
    return yield { path: at, message: `${list.title} must be a list of at most ${list.maxItems} items.` };
  for (const [index, item] of given.entries()) {
    if (!isObject(item)) {
      yield { path: `${at}.${index}`, message: `Each item must be an object with ${required.join(", ")}.` };
      continue;
    }
    for (const name in item) {
      if (Object.hasOwn(properties, name)) continue;
      const hint = list.format === "investors" ? " A parameter goes among the row's changes." : "";
      const message = `Unknown field. The fields here are ${names.join(", ")}.${hint}`;
      yield { path: `${at}.${index}.${name.slice(0, 80)}`, message };
    }
    for (const [name, schema] of fields) {
      const value = item[name];
      if (value === undefined && !required.includes(name)) continue;
      if (schema.control === "list") yield* checkShape(schema, value, `${at}.${index}.${name}`);
      else {
        const message = explainValue({ schema, label: schema.title, unit: "" }, value);
        if (message) yield { path: `${at}.${index}.${name}`, message };
      }
    }
  }
}

function whyUnknown(model: Model, values: JsonObject, path: string): string {
  return canDifferByInvestor(path)
    ? `${path}: ${explainUnknownPath(schemaOf(model), values, path)}`
    : `${path} cannot differ between investors: all share one currency, one population and one random seed.`;
}

function checkDistribution(spread: Spread): [field: string, message: string] | undefined {
  const given = spread as unknown as JsonObject;
  const needed = FIELDS[spread.distribution];
  const takes = `A ${spread.distribution} distribution takes ${needed.join(", ")}`;
  const missing = needed.find((name) => !Number.isFinite(given[name]));
  if (missing) return [missing, `${takes}, and ${missing} must be a number.`];
  const extra = Object.values(FIELDS)
    .flat()
    .find((name) => name in given && !needed.includes(name));
  if (extra) return [extra, `${takes}, and no ${extra}.`];
  if ("low" in spread) {
    if (spread.high < spread.low)
      return ["high", `The highest value, ${spread.high}, lies below the lowest, ${spread.low}.`];
    if ("mode" in spread && (spread.mode < spread.low || spread.mode > spread.high))
      return [
        "mode",
        `The most likely value must be from ${spread.low} to ${spread.high}, not ${spread.mode}.`,
      ];
    return undefined;
  }
  if (spread.sd < 0) return ["sd", `The standard deviation must be 0 or more, not ${spread.sd}.`];
  if (spread.distribution === "lognormal" && spread.mean <= 0)
    return ["mean", `The mean of a lognormal distribution must be above 0, not ${spread.mean}.`];
  return undefined;
}

function checkSpread(spread: Spread, target: Parameter): [field: string, message: string] | undefined {
  const { schema, label, value } = target;
  if (schema.control !== "number")
    return ["path", `${label} is not a single number, so it cannot be spread.`];
  const fault = checkDistribution(spread);
  if (fault) return fault;
  if (spread.relative)
    return typeof value === "number"
      ? undefined
      : ["relative", `${label} is not set, so a draw has nothing to multiply.`];
  // Cutting a distribution that lies wholly outside, as 5 typed for 5 % does, would put everybody on the bound.
  const [low, high] =
    "low" in spread ? [spread.low, spread.high] : [spread.mean - 4 * spread.sd, spread.mean + 4 * spread.sd];
  if (high >= (schema.minimum ?? schema.exclusiveMinimum!) && low <= schema.maximum) return undefined;
  const [field, outside] = "low" in spread ? ["low", spread.low] : ["mean", spread.mean];
  return [field, `The whole spread lies outside what is allowed. ${explainValue(target, outside)}`];
}

function* checkValues(model: Model, base: JsonObject, population: Population): Generator<Issue> {
  const schema = schemaOf(model);
  const find = (values: Json, path: string): Parameter | undefined =>
    canDifferByInvestor(path) ? findParameter(schema, values, path) : undefined;
  const inBase = new Map<string, Parameter | undefined>();
  const findInBase = (path: string): Parameter | undefined =>
    inBase.has(path) ? inBase.get(path) : inBase.set(path, find(base, path)).get(path);

  for (const [index, row] of population.investors.entries()) {
    let isReshaped = false;
    for (const [place, { path, value }] of row.changes.entries()) {
      const values = isReshaped ? applyKnownChanges(schema, base, row.changes.slice(0, place)) : base;
      const target = isReshaped ? find(values, path) : findInBase(path);
      const fault = target ? explainValue(target, value) : whyUnknown(model, values as JsonObject, path);
      if (fault) {
        const at = `population.investors.${index}.changes.${place}.${target ? "value" : "path"}`;
        yield { path: at, message: `${rowName(row, index)}: ${fault}` };
      }
      isReshaped ||= typeof value === "object" || path.endsWith(".kind");
    }
  }

  for (const [index, spread] of population.spread.entries()) {
    const target = findInBase(spread.path);
    const isRepeat = population.spread.findIndex(({ path }) => path === spread.path) < index;
    const fault = !target
      ? ["path", whyUnknown(model, base, spread.path)]
      : isRepeat
        ? ["path", `${target.label} is spread twice.`]
        : checkSpread(spread, target);
    if (fault) yield { path: `population.spread.${index}.${fault[0]}`, message: fault[1]! };
  }

  const groups = new Set(population.investors.map(({ group }) => group));
  if (groups.size > MOST_GROUPS) {
    const message = `There are ${formatExact(groups.size)} groups, and the limit is ${formatExact(MOST_GROUPS)}.`;
    yield { path: "population.investors", message };
  }
  groups.delete("");
  const aims = new Set<string>();
  for (const [index, { group, path, value }] of population.targeting.entries()) {
    const at = `population.targeting.${index}`;
    const target = findInBase(path);
    // A scenario may wait for its rows, as it does for a file's. Its run then warns.
    if (!groups.has(group) && population.investors.length > 0) {
      const hint = groups.size > 0 ? `Did you mean "${closest(group, [...groups])}"?` : "No row has a group.";
      yield { path: `${at}.group`, message: `No investor is in the group "${group}". ${hint}` };
    } else if (!target) yield { path: `${at}.path`, message: whyUnknown(model, base, path) };
    else if (aims.size === aims.add(`${group}\n${path}`).size)
      yield { path: `${at}.path`, message: `${target.label} is set twice for the group "${group}".` };
    else if (isScalar(target.schema)) {
      const message = explainValue({ ...target, label: `${target.label} (${group})` }, value);
      if (message) yield { path: `${at}.value`, message };
    }
  }
}

function* checkSize(population: Population): Generator<Issue> {
  const [rows, draws] = [rowsOf(population), drawsOf(population)];
  if (rows.length * draws > MOST_INVESTORS) {
    yield {
      path: "population.draws",
      message:
        `${formatExact(rows.length)} rows with ${formatExact(draws)} draws each are ${formatExact(rows.length * draws)} ` +
        `investors, and the limit for a run is ${formatExact(MOST_INVESTORS)}. ` +
        `Choose at most ${formatExact(Math.floor(MOST_INVESTORS / rows.length))} draws.`,
    };
  }
  if (rows.every(({ count }) => count === 0))
    yield { path: "population.investors", message: "Every count is 0, so there is nobody to add up." };
}

/** What the model has against a row by itself, with its group's targeting. */
export function checkRow(model: Model, base: JsonObject, population: Population, row: InvestorRow): Issue[] {
  return attempt(() => resolveParameters(model, base, ownChanges(population, row))).issues;
}

function* checkWholeRows(model: Model, base: JsonObject, population: Population): Generator<Issue> {
  const rows = population.investors;
  const stride = Math.ceil(rows.length / ROWS_TRIED_WHOLE);
  for (let index = 0; index < rows.length; index += stride) {
    for (const { path, message } of checkRow(model, base, population, rows[index]!)) {
      // A spread may yet mend it.
      if (population.spread.some((spread) => spread.path === path)) continue;
      yield { path: `population.investors.${index}`, message: `${rowName(rows[index]!, index)}: ${message}` };
    }
  }
}

function* checkShapes(population: Population): Generator<Issue> {
  for (const [name, list] of Object.entries(LISTS))
    yield* checkShape(list, (population as unknown as JsonObject)[name], `population.${name}`);
}

/** `model` is the one within the wrapper, and `base` are its valid values. Takes time in step with the table's size. */
export function checkPopulation(model: Model, base: JsonObject, population: Population): Issue[] {
  const stages = [
    checkShapes(population),
    checkSize(population),
    checkValues(model, base, population),
    checkWholeRows(model, base, population),
  ];
  for (const stage of stages) {
    const issues: Issue[] = [];
    for (const issue of stage) if (issues.push(issue) === MOST_ISSUES) break;
    if (issues.length > 0) return issues;
  }
  return [];
}
