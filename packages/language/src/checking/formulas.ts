import type { Formula, Place, ValueType } from "../formula";
import { TEXT_LIMITS } from "../limits";
import type { Fields } from "../reading/fields";
import { isEmpty, type Node, sourceOffsets } from "../reading/nodes";
import { keyOf, readScalar, refuse } from "../reading/values";
import { counted, quoted } from "../reading/wording";
import { parseFormula } from "../syntax/parse";
import type { Span } from "../syntax/tokens";
import type { FormulaShape } from "../vocabulary";
import type { Declared, Names } from "./names";
import { type Setting, Typing } from "./typing";

/** A formula that has been parsed, and can be checked once the names that it mentions have been. */
export interface Draft {
  mentions: string[];
  /** `owner` is the name that the formula defines. It takes on what the formula depends on. */
  check(
    setting: Setting & { gives?: ValueType } & Pick<FormulaShape, "range">,
    owner?: Declared,
  ): Formula | undefined;
}

export function draftFormula(names: Names, given: Node | undefined): Draft {
  const { report } = names;
  const wanted = "a number or a formula";
  const node =
    given && isEmpty(given)
      ? refuse(report, given, wanted, "Fill it in, or delete the key.")
      : readScalar(report, given, wanted);
  if (!node) return { mentions: [], check: () => undefined };
  const { path } = node;
  const offsets = sourceOffsets(node, report.text);
  const placeOf = ({ from, to }: Span): Place => report.place(offsets[from]!, offsets[to - 1]! + 1);
  const {
    syntax,
    slips,
    names: mentions,
  } = parseFormula(typeof node.value === "boolean" ? String(node.value) : node.text);
  for (const slip of slips) report.error({ place: placeOf(slip), path }, slip.message);
  for (const name of mentions) names.mentioned.add(name);

  const check: Draft["check"] = (setting, owner) => {
    const typing = new Typing(names, node, setting, placeOf);
    const expression = syntax && typing.expect(syntax, setting.gives, keyOf(node));
    if (typing.depth > TEXT_LIMITS.formulaDepth) {
      const limit = counted(TEXT_LIMITS.formulaDepth);
      return report.error(
        node,
        `With the formulas that it uses, this one is nested more than ${limit} deep. Shorten the chain.`,
      );
    }
    const { minimum = -Infinity, maximum = Infinity } = setting.range ?? {};
    if (typeof node.value === "number" && (node.value < minimum || node.value > maximum))
      refuse(report, node, maximum < Infinity ? `from ${minimum} to ${maximum}` : `${minimum} or more`);
    if (owner) {
      owner.depth = Math.max(owner.depth, typing.depth);
      for (const [kind, chain] of typing.reaches)
        if (!owner.reaches.has(kind)) owner.reaches.set(kind, [owner.name, ...chain]);
      owner.type ??= expression?.type;
      if (owner.kind === "formula" && expression?.type === "text")
        owner.options = typing.optionsOf(expression);
    }
    return (
      expression && {
        expression,
        text: node.text.trim(),
        path,
        place: expression.place,
      }
    );
  };
  return { mentions, check };
}

/** The formula under a key, by that key's rule in the vocabulary. */
export function readFormula(
  names: Names,
  fields: Fields,
  key: string,
  local?: Declared[],
): Formula | undefined {
  return draftFormula(names, fields.node(key)).check({ ...fields.formulaShape(key), local });
}

/** A name whose type and dependencies follow from formulas. */
export interface Pending {
  owner: Declared;
  mentions: string[];
  check(): void;
}

/** Checks each name after those that it mentions, and reports circles. */
export function checkInOrder({ report, values }: Names, pending: Pending[]): void {
  const byOwner = new Map(pending.map((one) => [one.owner, one]));
  const done = new Set<Pending>();
  const trail: Pending[] = [];
  const visit = (current: Pending): void => {
    if (done.has(current)) return;
    if (trail.includes(current)) {
      // Once is enough, however many circles run through it.
      done.add(current);
      const circle = [...trail.slice(trail.indexOf(current)), current].map(({ owner }) => owner);
      const shown = circle
        .map(({ name }) => name)
        .toSpliced(10, circle.length - 12, ...(circle.length > 12 ? ["…"] : []));
      const advice = circle.some(({ kind }) => kind === "plan")
        ? "Outside its plan an activity is its optimal level, so write it in the plan itself."
        : "To use a value from the step before, keep it in memory.";
      report.error(
        current.owner,
        `${quoted(current.owner.name)} depends on itself, in a cycle: ${shown.join(" → ")}. ${advice}`,
      );
      return;
    }
    trail.push(current);
    for (const name of new Set(current.mentions)) {
      const found = values.get(name);
      const next = found && byOwner.get(values.get(found.plan ?? name) ?? found);
      if (next) visit(next);
    }
    trail.pop();
    done.add(current);
    current.check();
  };
  for (const one of pending) visit(one);
}
