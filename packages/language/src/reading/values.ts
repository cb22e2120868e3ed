import type { Json } from "@hedgerow/parameters";
import { TEXT_LIMITS } from "../limits";
import { type Entry, isEmpty, type Node, type ScalarNode } from "./nodes";
import type { Report } from "./report";
import { counted, numberAdvice, quoted } from "./wording";

// Each reader gives undefined, or nothing, for a value that is absent or that it has reported.

function describe(node: Node): string {
  if (node.kind === "scalar") return node.value === null ? "empty" : quoted(node.text);
  return node.kind === "list" ? "a list" : "a mapping";
}

/** The key under which a node stands. */
export function keyOf({ path }: Node): string {
  const steps = path.split(".");
  const key = steps.findLast((step) => !/^\d+$/.test(step)) || "The text";
  return /^\d+$/.test(steps.at(-1)!) ? `An item of ${key}` : key;
}

export function refuse(report: Report, node: Node | undefined, wanted: string, advice = ""): undefined {
  if (!node || node.kind === "broken") return undefined;
  return report.error(
    node,
    `${keyOf(node)} must be ${wanted}, but it is ${describe(node)}. ${advice}`.trim(),
  );
}

export function readScalar(report: Report, node: Node | undefined, wanted: string): ScalarNode | undefined {
  return node?.kind === "scalar" && node.text.trim() !== "" ? node : refuse(report, node, wanted);
}

export function readText(report: Report, node: Node | undefined, longest: number): string | undefined {
  if (node?.kind !== "scalar") return refuse(report, node, "text", "Put it in quotes.");
  if (/[^\P{Cc}\t\r\n]|\p{Cs}/u.test(node.text))
    return report.error(node, `${keyOf(node)} holds a control character. Delete it.`);
  const text = node.text.trim();
  if (text.length <= longest) return text;
  return report.error(
    node,
    `${keyOf(node)} has ${counted(text.length)} characters. Shorten it to ${counted(longest)}.`,
  );
}

export function readFlag(report: Report, node: Node | undefined): boolean | undefined {
  return node?.kind === "scalar" && typeof node.value === "boolean"
    ? node.value
    : refuse(report, node, "true or false");
}

export function readNumber(report: Report, node: Node | undefined): number | undefined {
  if (node?.kind !== "scalar") return refuse(report, node, "a number");
  if (typeof node.value === "number")
    return Number.isFinite(node.value) ? node.value : refuse(report, node, "a finite number");
  const advice = numberAdvice(node.text);
  if (advice) return report.error(node, advice);
  if (node.style !== "plain" && /^[-+]?[\d.]+$/.test(node.text))
    return refuse(report, node, "a number", "Leave out the quotes.");
  return refuse(
    report,
    node,
    "a number",
    node.value === null ? "" : "Write it plainly, with no unit or formula.",
  );
}

function withinLimit<Item>(report: Report, node: Node, items: Item[], most: number): Item[] {
  if (items.length > most)
    report.error(
      node,
      `${keyOf(node)} has ${counted(items.length)} entries, and the limit is ${counted(most)}.`,
    );
  return items.slice(0, most);
}

export function readList(report: Report, node: Node | undefined, most: number = TEXT_LIMITS.entries): Node[] {
  if (node?.kind === "list") return withinLimit(report, node, node.items, most);
  if (node && !isEmpty(node)) refuse(report, node, "a list", "Write [a, b], or start each item with a dash.");
  return [];
}

/** A list that needs an item. */
export function readFilledList(report: Report, node: Node | undefined, most?: number): Node[] {
  if (node && (isEmpty(node) || (node.kind === "list" && node.items.length === 0)))
    report.error(node, `${keyOf(node)} is empty. List at least one value.`);
  return readList(report, node, most);
}

export function readEntries(report: Report, node: Node | undefined): Entry[] {
  if (node?.kind === "map") return withinLimit(report, node, node.entries, TEXT_LIMITS.entries);
  if (node && !isEmpty(node)) refuse(report, node, "a mapping", mappingAdvice(node));
  return [];
}

export function mappingAdvice(node: Node): string {
  if (node.kind === "scalar" && /\w:\S/.test(node.text)) return "A colon needs a space after it.";
  return `Write each entry as "name: value"${node.kind === "list" ? ", without a dash" : ""}.`;
}

/** Plain data. `Object.fromEntries` makes own keys only, so `__proto__` sets no prototype. */
export function toJson(node: Node): Json {
  if (node.kind === "list") return node.items.map(toJson);
  if (node.kind === "map")
    return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, toJson(value)]));
  return node.kind === "scalar" ? node.value : null;
}
