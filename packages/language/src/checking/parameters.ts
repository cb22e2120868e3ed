import { TECHNICAL_PATHS } from "../built-in-names";
import type { ParameterDefinition } from "../definition";
import { TEXT_LIMITS } from "../limits";
import { Fields } from "../reading/fields";
import type { Entry, Node } from "../reading/nodes";
import type { Report } from "../reading/report";
import { readFilledList, readFlag, readNumber, readScalar } from "../reading/values";
import { listed, nearest, quoted } from "../reading/wording";
import { checkLooseName, checkStoredName, type Names } from "./names";

type Kind = ParameterDefinition["kind"];
type Bounds = { min?: number; max?: number; whole: boolean; unit: string };

const TYPES = { number: "number", series: "series", choice: "text", flag: "flag" } as const;

/** A list of choices or regimes. */
export function readOptions(report: Report, node: Node | undefined): string[] {
  const options: string[] = [];
  for (const item of readFilledList(report, node)) {
    const option = readScalar(report, item, "a name");
    if (!option || !checkLooseName(report, option)) continue;
    if (options.includes(option.text))
      report.error(option, `${quoted(option.text)} is listed twice. Delete one.`);
    else options.push(option.text);
  }
  return options;
}

export function readOption(
  report: Report,
  node: Node | undefined,
  options: string[],
  plural: string,
): string | undefined {
  const given = readScalar(report, node, `one of the ${plural}`);
  if (!given || options.length === 0 || options.includes(given.text)) return given?.text;
  const near = nearest(given.text, options);
  const guess = near ? ` Did you mean ${quoted(near)}?` : "";
  return report.error(
    given,
    `${quoted(given.text)} is not one of the ${plural}, which are ${listed(options)}.${guess}`,
  );
}

export function readBounded(
  report: Report,
  node: Node,
  name: string,
  { min, max, whole, unit }: Bounds,
): number | undefined {
  const value = readNumber(report, node);
  if (value === undefined) return undefined;
  if (min !== undefined && value < min)
    report.error(node, `${name} must be at least ${min}, but it is ${value}. Change the value or min.`);
  else if (max !== undefined && value > max) {
    const advice =
      unit === "fraction" && value / 100 <= max
        ? `For ${value} %, write ${Number((value / 100).toPrecision(15))}.`
        : "Change the value or max.";
    report.error(node, `${name} must be at most ${max}, but it is ${value}. ${advice}`);
  } else if (whole && !Number.isInteger(value))
    report.error(node, `${name} must be a whole number, but it is ${value}.`);
  return value;
}

/** A value for a parameter: its default, or an example's. */
export function readValue(
  report: Report,
  node: Node,
  parameter: ParameterDefinition,
): ParameterDefinition["default"] | undefined {
  switch (parameter.kind) {
    case "flag":
      return readFlag(report, node);
    case "choice":
      return readOption(report, node, parameter.choices, `choices of ${parameter.name}`);
    case "number":
      return readBounded(report, node, parameter.name, parameter);
    case "series":
      return readFilledList(report, node, TEXT_LIMITS.seriesYears).map(
        (item) => readBounded(report, item, parameter.name, parameter) ?? 0,
      );
  }
}

function kindOf(report: Report, fields: Fields, given: Node): Kind | undefined {
  if (given.kind === "list") return "series";
  if (given.kind === "broken") return undefined;
  if (given.kind === "map")
    return report.error(
      given,
      "A default is a number, a choice, true or false, or a list of numbers by year.",
    );
  if (typeof given.value === "boolean") return "flag";
  if (typeof given.value === "number") return "number";
  if (fields.node("choices")) return "choice";
  if (/^[-+−.€$£]?\d/.test(given.text) || fields.node("min") || fields.node("max")) return "number";
  if (/^(?:yes|no|on|off)$/i.test(given.text))
    return report.error(given, `For a flag, write true or false in place of ${quoted(given.text)}.`);
  return report.error(
    given,
    `The default ${quoted(given.text)} is text, so the parameter needs choices that list it. A formula belongs under formulas.`,
  );
}

function reportMisfits(report: Report, fields: Fields, kind: Kind): void {
  const isNumeric = kind === "number" || kind === "series";
  for (const key of isNumeric ? [] : ["min", "max", "whole"]) {
    const site = fields.site(key);
    if (site)
      report.error(
        site,
        `${key} is for numbers, but the default makes this parameter a ${kind}. Delete ${key}.`,
      );
  }
  const choices = fields.site("choices");
  if (!choices || kind === "choice") return;
  const advice = isNumeric
    ? "Bound it with min, max and whole, or put the default in quotes to make the choices names."
    : "Delete choices.";
  report.error(choices, `choices are for names, but the default makes this parameter a ${kind}. ${advice}`);
}

export function readParameter(names: Names, { key, value }: Entry): ParameterDefinition | undefined {
  const { report } = names;
  checkStoredName(report, key, TECHNICAL_PATHS, "a parameter");
  const name = names.declare(key, "parameter");
  const fields = new Fields(report, value, "parameter", key);
  const group = fields.text("group");
  const common = {
    name: key.text,
    place: key.place,
    label: fields.text("label") ?? key.text,
    unit: fields.text("unit") ?? "",
    help: fields.text("help") ?? "",
    lever: fields.flag("lever"),
    ...(group && { group }),
  };
  let [min, max] = ["min", "max"].map((bound) => readNumber(report, fields.node(bound)));
  if (min !== undefined && max !== undefined && min > max)
    min = max = report.error(
      fields.node("min")!,
      `min is ${min}, which is above max, ${max}. Swap or correct them.`,
    );
  const given = fields.node("default");
  const kind = given && kindOf(report, fields, given);
  if (!kind) return undefined;
  reportMisfits(report, fields, kind);
  name.type = TYPES[kind];
  const choices = kind === "choice" ? readOptions(report, fields.node("choices")) : [];
  if (choices.length > 0) name.options = choices;
  const bounds = {
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    whole: fields.flag("whole"),
  };
  const parameter = {
    ...common,
    kind,
    ...(kind === "choice" ? { choices } : kind !== "flag" && bounds),
  } as ParameterDefinition;
  return { ...parameter, default: readValue(report, given, parameter) } as ParameterDefinition;
}
