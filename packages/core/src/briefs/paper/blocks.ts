import type { Block, TextStyle } from "@hedgerow/formats";
import { designColour, toDisplay, withUnit } from "@hedgerow/parameters";
import type { Overlay } from "../../comparisons/findings";
import type { TextTable } from "../content";

/** Nothing for an empty text. */
export function words(style: TextStyle, text: string | undefined, opening?: string): Block[] {
  return text ? [{ kind: "text", style, text, opening }] : [];
}

export function section(title: string, ...parts: Block[][]): Block[] {
  return [...words("heading", title), ...parts.flat()];
}

export function table({ columns, rows, note }: Omit<TextTable, "title">, chosen?: number): Block[] {
  return rows.length > 0 ? [{ kind: "table", columns, rows, chosen }, ...words("note", note)] : [];
}

/** A cell: its first line, and then its small print. */
export function cell(...lines: (string | false | null | undefined)[]): string {
  return lines.filter(Boolean).join("\n");
}

export function shown(value: number | null | undefined, unit: string): number | null {
  return typeof value === "number" ? toDisplay(value, unit) : null;
}

export function overlayChart({ kind, title, label, unit, yLabel, xLabel, xUnit, lines }: Overlay): Block[] {
  const traces = lines.map(({ name, colour, x, y }) => ({
    name,
    colour: designColour(colour),
    x: x.map((position) => toDisplay(position, xUnit)),
    y: y.map((value) => shown(value, unit)),
  }));
  const shape = kind === "bar" ? "columns" : kind === "step" ? "step" : "line";
  return [
    { kind: "chart", shape, title, xTitle: withUnit(xLabel, xUnit), yTitle: withUnit(yLabel, unit), traces },
    ...words("note", title.startsWith(label) ? "" : `Shown for each design: ${label}.`),
  ];
}
