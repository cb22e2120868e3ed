import type { ModelDefinition, ProcessDefinition, RegimesDefinition } from "../definition";
import { Fields } from "../reading/fields";
import { type Entry, isEmpty, type Node } from "../reading/nodes";
import { readEntries, readList, readScalar, refuse } from "../reading/values";
import { listed, quoted, wayForward } from "../reading/wording";
import { PROCESSES, SECTIONS } from "../vocabulary";
import { draftFormula, readFormula } from "./formulas";
import { KIND_NOUNS, type Names } from "./names";
import { readOption, readOptions } from "./parameters";

type Process = (typeof PROCESSES)[number];

function processOf({ report }: Names, { key, value }: Entry): Process | undefined {
  if (value.kind !== "map" && !isEmpty(value))
    return refuse(report, value, "a process", "Write { process: gbm, start: …, drift: …, volatility: … }.");
  const given = readEntries(report, value).find((entry) => entry.key.text === "process");
  if (!given)
    return report.error(key, `${quoted(key.text)} needs "process", which is ${listed(PROCESSES, "or")}.`);
  const process = readOption(report, given.value, [...PROCESSES], "processes");
  return process as Process | undefined;
}

function readRates(names: Names, fields: Fields, regimes: string[]): RegimesDefinition["rates"] {
  const { report } = names;
  return fields.entries("rates").flatMap((row) => {
    const from = readOption(report, row.key, regimes, "regimes");
    return readEntries(report, row.value).flatMap(({ key, value }) => {
      const to = readOption(report, key, regimes, "regimes");
      const rate = draftFormula(names, value).check(fields.formulaShape("rates"));
      if (to && to === from)
        report.error(key, "A regime needs no rate to itself: it stays unless it switches. Delete this rate.");
      return from && to && rate ? [{ from, to, rate }] : [];
    });
  });
}

/** Declares an uncertain value. What it returns reads the formulas, once all names are known. */
export function declareUncertain(
  names: Names,
  entry: Entry,
): () => ProcessDefinition | RegimesDefinition | undefined {
  const { key, value } = entry;
  const process = processOf(names, entry);
  const name = names.declare(key, process === "regimes" ? "regime" : "process");
  if (!process) {
    name.reaches.clear();
    return () => undefined;
  }
  const fields = new Fields(names.report, value, process, key);
  const labelled = { name: key.text, place: key.place, label: fields.text("label") ?? key.text };
  const unit = fields.text("unit") ?? "";
  name.type = process === "regimes" ? "text" : "number";
  if (process === "regimes") {
    const regimes = readOptions(names.report, fields.node("regimes"));
    if (regimes.length > 0) name.options = regimes;
    return () => ({ ...labelled, regimes, rates: readRates(names, fields, regimes) });
  }
  return () => {
    const keys = Object.entries(SECTIONS[process].keys).filter(([, { shape }]) => shape.is === "formula");
    const formulas = Object.fromEntries(keys.map(([field]) => [field, readFormula(names, fields, field)]));
    return { ...labelled, unit, process, ...formulas } as ProcessDefinition;
  };
}

function readCorrelated({ report, values }: Names, node: Node, processes: string[]): string | undefined {
  const name = readScalar(report, node, "the name of a process")?.text;
  if (name === undefined || processes.includes(name)) return name;
  const found = values.get(name);
  if (found)
    return report.error(
      node,
      `${quoted(name)} is ${KIND_NOUNS[found.kind]}. Only continuous processes can be correlated.`,
    );
  return report.error(
    node,
    `Unknown process ${quoted(name)}. ${wayForward(name, processes, "uncertain values")}`,
  );
}

export function readCorrelations(names: Names, node: Node | undefined): ModelDefinition["correlations"] {
  const { report } = names;
  const processes = names.ofKind("process");
  const lines = new Map<string, number>();
  return readList(report, node).flatMap((item) => {
    const fields = new Fields(report, item, "correlation");
    const value = readFormula(names, fields, "value");
    const between = fields.node("between");
    const pair = readList(report, between).map((one) => readCorrelated(names, one, processes));
    if (between?.kind !== "list") return [];
    const [a, b] = pair;
    const key = pair.toSorted().join(" ");
    if (pair.length !== 2)
      report.error(
        between,
        `between needs two processes, but has ${pair.length}. Give each pair its own entry.`,
      );
    else if (a && a === b)
      report.error(between, `${quoted(a)} cannot be correlated with itself. Name two different processes.`);
    else if (a && b && lines.has(key))
      report.error(between, `This pair already has a correlation, on line ${lines.get(key)}. Delete one.`);
    lines.set(key, between.place.line);
    return a && b && value ? [{ between: [a, b] as [string, string], value }] : [];
  });
}
