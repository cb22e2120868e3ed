import type { Flows, MoveDefinition, NamedFormula, StateDefinition } from "../definition";
import { Fields } from "../reading/fields";
import type { Entry, Node } from "../reading/nodes";
import { readFilledList, readScalar } from "../reading/values";
import { quoted, wayForward } from "../reading/wording";
import { draftFormula, readFormula } from "./formulas";
import { checkLooseName, type Declared, declared, KIND_NOUNS, type Names } from "./names";

/** What states and moves may refer to. */
export interface Known {
  names: Names;
  states: string[];
  tallies: string[];
}

function readStateName({ names: { report }, states }: Known, node: Node | undefined): string | undefined {
  const name = readScalar(report, node, "the name of a state");
  if (!name || states.length === 0 || states.includes(name.text)) return name?.text;
  const advice = name.text.includes(",")
    ? "Write several states as a list: [a, b]."
    : wayForward(name.text, states, "states");
  return report.error(name, `Unknown state ${quoted(name.text)}. ${advice}`);
}

function readNewMemory(
  { names }: Known,
  fields: Fields,
  field: "next" | "set",
  local?: Declared[],
): NamedFormula[] {
  return fields.entries(field).flatMap(({ key, value }) => {
    const found = names.values.get(key.text);
    const gives = found?.kind === "memory" && found.type !== "series" ? found.type : undefined;
    if (found?.kind !== "memory") {
      const what = found
        ? `is ${KIND_NOUNS[found.kind]}, and ${field} changes only memory`
        : "is not in memory";
      const advice = wayForward(key.text, names.ofKind("memory"), "names in memory");
      names.report.error(key, `${quoted(key.text)} ${what}. ${advice.replace("under names in", "under")}`);
    }
    const formula = draftFormula(names, value).check({ ...fields.formulaShape(field), gives, local });
    return formula ? [{ name: key.text, place: key.place, formula }] : [];
  });
}

function readFlows({ names, tallies }: Known, fields: Fields, local?: Declared[]): Flows {
  const tally = fields.entries("tally").flatMap(({ key, value }) => {
    if (!tallies.includes(key.text))
      names.report.error(
        key,
        `Unknown tally ${quoted(key.text)}. ${wayForward(key.text, tallies, "tallies")}`,
      );
    const formula = draftFormula(names, value).check({ ...fields.formulaShape("tally"), local });
    return formula ? [{ name: key.text, place: key.place, formula }] : [];
  });
  return {
    cash: readFormula(names, fields, "cash", local),
    support: readFormula(names, fields, "support", local),
    tally,
  };
}

export function readState(known: Known, { key, value }: Entry): StateDefinition {
  const { names } = known;
  const { report } = names;
  checkLooseName(report, key);
  const fields = new Fields(report, value, "state", key);
  const lasts = readFormula(names, fields, "lasts");
  const successor = readStateName(known, fields.node("then"));
  const [lastsKey, thenKey] = [fields.site("lasts"), fields.site("then")];
  if (lastsKey && !thenKey) report.error(lastsKey, `lasts needs "then": the state that follows.`);
  if (thenKey && !lastsKey)
    report.error(thenKey, `then needs "lasts": the years after which that state follows.`);
  return {
    name: key.text,
    place: key.place,
    label: fields.text("label") ?? key.text,
    ...readFlows(known, fields),
    final: readFormula(names, fields, "final"),
    next: readNewMemory(known, fields, "next"),
    mustMove: readFormula(names, fields, "mustMove"),
    ends: lasts && successor !== undefined ? { lasts, successor } : undefined,
  };
}

export function readMove(known: Known, { key, value }: Entry): MoveDefinition {
  const { names } = known;
  const { report } = names;
  checkLooseName(report, key);
  const fields = new Fields(report, value, "move", key);
  const local: Declared[] = [];
  const choose = fields.entries("choose").map((entry) => {
    const name = declared(entry.key.text, "chosen", entry.key);
    if (names.isFree(entry.key)) local.push(name);
    const values = readFilledList(report, entry.value).flatMap((item) => {
      const gives = name.type === "series" ? undefined : name.type;
      return draftFormula(names, item).check({ ...fields.formulaShape("choose"), gives }, name) ?? [];
    });
    return { name: name.name, place: name.place, values };
  });
  const origin = fields.node("from");
  const origins = origin?.kind === "list" ? readFilledList(report, origin) : [origin];
  return {
    name: key.text,
    place: key.place,
    label: fields.text("label") ?? key.text,
    from: [...new Set(origins.flatMap((node) => readStateName(known, node) ?? []))],
    to: readStateName(known, fields.node("to")),
    when: readFormula(names, fields, "when", local),
    choose,
    set: readNewMemory(known, fields, "set", local),
    ...readFlows(known, fields, local),
    uptake: readFormula(names, fields, "uptake", local),
  };
}

/** The names under each move's `choose`, read ahead so that a formula elsewhere can be told why it lacks them. */
export function chosenNames({ value }: Entry): string[] {
  const choose =
    value.kind === "map" ? value.entries.find(({ key }) => key.text === "choose")?.value : undefined;
  return choose?.kind === "map" ? choose.entries.map(({ key }) => key.text) : [];
}
