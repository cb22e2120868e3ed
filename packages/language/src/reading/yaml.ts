import { joinPath } from "@hedgerow/parameters";
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  parseDocument,
  type YAMLMap,
} from "yaml";
import { TEXT_LIMITS } from "../limits";
import { withoutCutPieces } from "./commas";
import type { Entry, Node, ScalarNode } from "./nodes";
import type { Report, Site } from "./report";
import { counted, quoted } from "./wording";
import { reportYamlErrors } from "./yaml-errors";

const STYLES = { PLAIN: "plain", QUOTE_SINGLE: "single", QUOTE_DOUBLE: "double" } as const;

/** Turns YAML's tree into nodes that know their place, with aliases written out within the limits. */
class Converter {
  private readonly anchors = new Map<string, { node: Node; values: number; characters: number }>();
  private values = 0;
  private characters = 0;
  isTooLarge = false;

  constructor(private readonly report: Report) {}

  node(given: ParsedNode | null, path: string, depth: number, near: number): Node {
    const [from, to] = given?.range ?? [near, near];
    const site = { place: this.report.place(from, to), path };
    const [values, characters] = [this.values++, this.characters];
    const node = this.isTooLarge ? undefined : this.content(given, site, depth);
    if (node && given?.anchor)
      this.anchors.set(given.anchor, {
        node,
        values: this.values - values,
        characters: this.characters - characters,
      });
    if (this.values > TEXT_LIMITS.values || this.characters > TEXT_LIMITS.expandedCharacters)
      this.refuse(
        site,
        "With its aliases written out, the text holds too many values. Use fewer, or name a formula.",
      );
    return node ?? { kind: "broken", ...site };
  }

  private refuse(site: Site, message: string): undefined {
    if (!this.isTooLarge) this.report.error(site, message);
    this.isTooLarge = true;
  }

  private content(given: ParsedNode | null, site: Site, depth: number): Node | undefined {
    if (depth > TEXT_LIMITS.nesting)
      return this.refuse(
        site,
        `The text is nested more than ${TEXT_LIMITS.nesting} deep. Check its brackets.`,
      );
    if (isAlias(given)) {
      const anchor = this.anchors.get(given.source);
      if (!anchor)
        return this.report.error(
          site,
          `YAML reads ${quoted(`*${given.source}`)} as an alias, but no anchor above has that name.`,
        );
      this.values += anchor.values;
      this.characters += anchor.characters;
      return moved(anchor.node, site.path, this.values <= TEXT_LIMITS.values);
    }
    if (isMap(given)) return { kind: "map", entries: this.entries(given, site, depth), ...site };
    if (isSeq(given)) {
      const pieces = given.items.map((item, index) => {
        const value = this.node(item, joinPath(site.path, index), depth + 1, site.place.from);
        return { value, loose: value };
      });
      const kept = given.flow ? withoutCutPieces(pieces, true, this.report) : pieces;
      return { kind: "list", items: kept.map(({ value }) => value), ...site };
    }
    if (!isScalar(given)) return { kind: "scalar", value: null, text: "", style: "plain", ...site };
    if (given.tag === "!")
      return this.report.error(site, `YAML reads "!" before a value as a tag. In a formula, write not.`);
    const value = given.value as ScalarNode["value"];
    const text = typeof value === "string" ? value : given.source;
    this.characters += text.length;
    return {
      kind: "scalar",
      value,
      text,
      style: STYLES[given.type as keyof typeof STYLES] ?? "block",
      ...site,
    };
  }

  private entries(map: YAMLMap.Parsed, { path, place }: Site, depth: number): Entry[] {
    const pieces = map.items.map((pair) => {
      const key = this.node(pair.key, path, depth + 1, place.from);
      if (key.kind === "scalar" && key.text !== "<<") key.path = joinPath(path, key.text.slice(0, 80));
      const value = this.node(pair.value, key.path, depth + 1, key.place.to);
      return { key, value, loose: pair.value === null ? key : undefined };
    });
    const entries = new Map<string, Entry>();
    const merged: Node[] = [];
    for (const { key, value } of map.flow ? withoutCutPieces(pieces, false, this.report) : pieces) {
      if (key.kind === "broken") continue;
      const earlier = key.kind === "scalar" && entries.get(key.text);
      if (key.kind !== "scalar") this.report.error(key, "A key must be a name. Check the brackets here.");
      else if (key.text === "<<") merged.push(...(value.kind === "list" ? value.items : [value]));
      else if (earlier)
        this.report.error(
          key,
          `${quoted(key.text)} is given twice, first on line ${earlier.key.place.line}. Rename or delete one.`,
        );
      else entries.set(key.text, { key, value });
    }
    for (const source of merged) {
      if (source.kind !== "map")
        this.report.error(source, `"<<" takes the alias of a mapping, such as *base.`);
      else
        for (const entry of source.entries)
          if (!entries.has(entry.key.text)) entries.set(entry.key.text, entry);
    }
    return [...entries.values()];
  }
}

/** An anchor's node under the path of its alias. */
function moved(node: Node, path: string, fits = true): Node {
  if (!fits) return { kind: "broken", place: node.place, path };
  if (node.kind === "list")
    return { ...node, path, items: node.items.map((item, index) => moved(item, joinPath(path, index))) };
  if (node.kind !== "map") return { ...node, path };
  const entries = node.entries.map(({ key, value }) => {
    const inner = joinPath(path, key.text.slice(0, 80));
    return { key: { ...key, path: inner }, value: moved(value, inner) };
  });
  return { ...node, path, entries };
}

const parse = (text: string): Document.Parsed =>
  parseDocument(text, {
    schema: "core",
    resolveKnownTags: false,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });

/** YAML takes the minus of `cash: - cost` for a list's dash. Moving it up to its operand keeps all other offsets. */
function parseLeniently(report: Report): Document.Parsed {
  const text = report.text.replace(/\r(?!\n)/g, "\n");
  const document = parse(text);
  const faulty = new Set(document.errors.map(({ pos }) => report.place(...pos).line));
  const mended = text
    .split("\n")
    .map((line, index) =>
      faulty.has(index + 1) ? line.replace(/([:,[] *)-( +)(?=[\p{L}\d(.])/gu, "$1$2-") : line,
    )
    .join("\n");
  return mended === text ? document : parse(mended);
}

/** The text's tree, unless it is too large or no YAML. */
export function readYaml(report: Report): Node | undefined {
  const { text } = report;
  const at = (offset: number): Site => ({
    place: report.place(offset, Math.min(offset + 1, text.length)),
    path: "",
  });
  if (text.length > TEXT_LIMITS.characters) {
    const sizes = `${counted(text.length)} characters, and the limit is ${counted(TEXT_LIMITS.characters)}`;
    return report.error(at(0), `The text is too large: it has ${sizes}. Shorten it.`);
  }
  const unprintable = text.search(/[^\P{Cc}\t\r\n]|\p{Cs}/u);
  if (unprintable >= 0)
    return report.error(
      at(unprintable),
      "The text has an invisible control character here. Delete it, and save the file as UTF-8.",
    );
  const document = parseLeniently(report);
  const errors = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ];
  if (errors.length > 0) return void reportYamlErrors(errors, report);
  const converter = new Converter(report);
  const root = converter.node(document.contents, "", 0, 0);
  return converter.isTooLarge ? undefined : root;
}
