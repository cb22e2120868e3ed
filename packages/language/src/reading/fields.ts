import { type FormulaShape, type Key, SECTIONS, type SectionName, type Shape } from "../vocabulary";
import { type Entry, isEmpty, type Node } from "./nodes";
import type { Report, Site } from "./report";
import { mappingAdvice, readEntries, readFlag, readText, refuse } from "./values";
import { listed, nearest, quoted } from "./wording";

/** Words that people reach for, and the keys that they may mean. */
const SYNONYMS = new Map([
  ["name", ["title", "label"]],
  ["title", ["label", "name"]],
  ["description", ["about", "help", "label"]],
  ["caveats", ["limits"]],
  ["limitations", ["limits"]],
  ["horizon", ["years"]],
  ["value", ["default"]],
  ["options", ["choices"]],
  ["integer", ["whole"]],
  ["type", ["process"]],
  ["sigma", ["volatility"]],
  ["mean", ["logMean"]],
  ["constraints", ["subjectTo"]],
  ["objective", ["maximise"]],
  ["if", ["when"]],
  ["condition", ["when"]],
  ["cost", ["cash"]],
  ["subsidy", ["support"]],
  ["set", ["next"]],
  ["next", ["set"]],
  ["to", ["then"]],
  ["tallies", ["tally"]],
  ["parameters", ["changes"]],
]);

/** A mapping with the keys of one section of the vocabulary. Making it reports unknown and missing keys. */
export class Fields {
  private readonly given = new Map<string, Entry>();
  private readonly keys: Record<string, Key>;

  /** `owner` is where a missing key is reported. */
  constructor(
    private readonly report: Report,
    node: Node,
    section: SectionName,
    owner: Site = node,
  ) {
    const { noun, keys } = SECTIONS[section];
    this.keys = keys;
    if (node.kind !== "map" && !isEmpty(node)) {
      const isBareDefault = section === "parameter" && node.kind === "scalar";
      refuse(
        report,
        node,
        `a mapping with the keys of a ${noun}`,
        isBareDefault ? "Write { default: … }." : mappingAdvice(node),
      );
      return;
    }
    const meant = new Set<string | undefined>();
    for (const entry of readEntries(report, node)) {
      const { text } = entry.key;
      const key = Object.hasOwn(keys, text) ? text : this.reportUnknown(entry, section);
      // A misspelt key is read as the one that was meant, so that what it declares is not missed everywhere.
      const isMisspelt =
        key !== undefined && key === nearest(text, [key]) && !text.includes(":") && !this.given.has(key);
      if (key === text || isMisspelt) this.given.set(key, entry);
      else meant.add(key);
    }
    for (const [key, { required, help }] of Object.entries(keys)) {
      const entry = this.given.get(key);
      if (!required || meant.has(key) || (entry && !isBlank(entry.value)) || (entry && section === "change"))
        continue;
      report.error(
        entry?.key ?? owner,
        `This ${noun} needs ${entry ? "a value for " : ""}"${key}": ${help[0]!.toLowerCase()}${help.slice(1)}`,
      );
      this.given.delete(key);
    }
  }

  /** Gives the key that was probably meant. */
  private reportUnknown({ key, value }: Entry, section: SectionName): string | undefined {
    const known = Object.keys(this.keys);
    const [beforeColon, afterColon] = key.text.split(":");
    if (afterColon !== undefined) {
      this.report.error(key, `${quoted(key.text)} needs a space after its colon.`);
      return beforeColon;
    }
    const near = SYNONYMS.get(key.text)?.find((one) => known.includes(one)) ?? nearest(key.text, known);
    let advice = near ? `Did you mean "${near}"?` : `Its keys are ${listed(known)}.`;
    const home = (["model", "state", "move"] as const).find((one) =>
      Object.hasOwn(SECTIONS[one].keys, key.text),
    );
    if (!near && home)
      advice = `It belongs to a ${home}, so check its place and how far it is indented. ${advice}`;
    if (!near && value.place.from === key.place.to)
      advice =
        "If it is part of the value before it, put that value in quotes: inside { }, a comma ends a value.";
    this.report.error(key, `A ${SECTIONS[section].noun} has no key ${quoted(key.text)}. ${advice}`);
    return near;
  }

  node(key: string): Node | undefined {
    return this.given.get(key)?.value;
  }

  /** The key itself, for a problem with its being there. */
  site(key: string): Site | undefined {
    return this.given.get(key)?.key;
  }

  entries(key: string): Entry[] {
    return readEntries(this.report, this.node(key));
  }

  /** Undefined where it is empty too. */
  text(key: string): string | undefined {
    const { shape } = this.keys[key]!;
    return readText(this.report, this.node(key), shape.is === "text" ? shape.longest : 0) || undefined;
  }

  flag(key: string): boolean {
    return readFlag(this.report, this.node(key)) ?? false;
  }

  /** The rule for the formulas under a key, however deep they lie. */
  formulaShape(key: string): FormulaShape {
    let shape: Shape = this.keys[key]!.shape;
    while (shape.is === "list" || shape.is === "names") shape = shape.of;
    return shape as FormulaShape;
  }
}

const isBlank = (node: Node): boolean => isEmpty(node) || (node.kind === "scalar" && node.text.trim() === "");
