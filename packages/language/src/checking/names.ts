import { WORDS } from "../built-in-names";
import type { NameKind, ValueType } from "../formula";
import { TEXT_LIMITS } from "../limits";
import type { ScalarNode } from "../reading/nodes";
import type { Report, Site } from "../reading/report";
import { quoted } from "../reading/wording";
import { NAME } from "../syntax/tokens";

/** A name that formulas can use. */
export interface Declared extends Site {
  name: string;
  kind: NameKind;
  /** Absent while it is not known, or where its declaration has a problem. */
  type?: ValueType | "series";
  /** The texts that it can be, where they are known. */
  options?: string[];
  /** For each kind of name on which its value depends, a chain of names that leads to one. */
  reaches: Map<NameKind, string[]>;
  /** How deep its formula is, with those that it uses written out. */
  depth: number;
  /** An activity's plan. */
  plan?: string;
}

export const KIND_NOUNS: Record<NameKind, string> = {
  parameter: "a parameter",
  process: "a continuous process",
  regime: "a process of regimes",
  formula: "a formula",
  memory: "a name in memory",
  plan: "a plan",
  activity: "an activity",
  chosen: "a name under choose",
  year: "the time",
  age: "the time in a state",
};

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");

/** For a name that formulas never use, such as a state's, which may be any short line. */
export function checkLooseName(report: Report, key: ScalarNode): boolean {
  const fits =
    key.text.trim() !== "" &&
    key.text.length <= TEXT_LIMITS.nameCharacters &&
    !/[\p{Cc}\p{Cs}]/u.test(key.text);
  if (!fits)
    report.error(
      key,
      `A name needs 1 to ${TEXT_LIMITS.nameCharacters} characters on one line. Put longer text in a label.`,
    );
  return fits;
}

export function checkName(report: Report, key: ScalarNode): boolean {
  if (!checkLooseName(report, key)) return false;
  if (WHOLE_NAME.test(key.text)) return true;
  const joined = key.text.replace(/[^\p{L}\p{N}]+(.?)/gu, (_, next: string) => next.toUpperCase());
  const example = WHOLE_NAME.test(joined) ? `, as in ${quoted(joined)}` : "";
  report.error(
    key,
    `${quoted(key.text)} cannot be a name. Use letters, digits and "_", and start with a letter${example}.`,
  );
  return false;
}

/** Parameters and tallies become keys of stored JSON, beside the `taken` ones and those of every object. */
export function checkStoredName(
  report: Report,
  key: ScalarNode,
  taken: readonly string[],
  what: string,
): void {
  if (taken.includes(key.text))
    report.error(key, `Every model already has ${what} named ${quoted(key.text)}. Pick another name.`);
  else if (key.text in Object.prototype)
    report.error(key, `The name ${quoted(key.text)} is reserved. Pick another.`);
}

export function declared(name: string, kind: NameKind, site: Site, type?: Declared["type"]): Declared {
  const reaches = new Map<NameKind, string[]>(kind === "formula" ? [] : [[kind, [name]]]);
  return { name, kind, place: site.place, path: site.path, type, reaches, depth: 0 };
}

/** All that a text declares. */
export class Names {
  readonly values = new Map<string, Declared>();
  /** Every name that some formula mentions. */
  readonly mentioned = new Set<string>();
  /** What names are that formulas cannot use, for the message to one who tries. */
  readonly others = new Map<string, string>();

  constructor(readonly report: Report) {
    const nowhere = { place: report.place(0, 0), path: "" };
    for (const name of ["year", "age"] as const)
      this.values.set(name, declared(name, name, nowhere, "number"));
  }

  /** Reports a key that cannot be a new name in formulas. */
  isFree(key: ScalarNode): boolean {
    if (!checkName(this.report, key)) return false;
    const earlier = this.values.get(key.text);
    if (Object.hasOwn(WORDS, key.text))
      this.report.error(
        key,
        `${quoted(key.text)} is reserved: formulas already give it a meaning. Pick another name.`,
      );
    else if (earlier)
      this.report.error(
        key,
        `${quoted(key.text)} is already ${KIND_NOUNS[earlier.kind]}, on line ${earlier.place.line}. Rename one of them.`,
      );
    else return true;
    return false;
  }

  /** A name that is not free is reported, and stays out of the table. */
  declare(key: ScalarNode, kind: NameKind, type?: Declared["type"]): Declared {
    const name = declared(key.text, kind, key, type);
    if (this.isFree(key)) this.values.set(key.text, name);
    return name;
  }

  ofKind(kind: NameKind): string[] {
    return [...this.values.values()].filter((one) => one.kind === kind).map(({ name }) => name);
  }
}
