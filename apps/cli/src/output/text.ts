import { formatNumber, isFraction } from "@hedgerow/parameters";
import { certain } from "../certain";

/** Aligned columns without rules. */
export function columns(rows: string[][], aligns: ("left" | "right")[] = []): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  const padded = (cell: string, index: number): string =>
    aligns[index] === "right" ? cell.padStart(certain(widths[index])) : cell.padEnd(certain(widths[index]));
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}

/** A number for a column whose heading has the unit. What would be a row of zeros is "~0". */
export function figure(value: number, unit: string): string {
  const shown = isFraction(unit) ? 100 * value : value;
  return shown !== 0 && Math.abs(shown) < 1e-5 ? "~0" : formatNumber(shown);
}

export function paragraphs(sections: (string | false | null | undefined)[]): string {
  return sections.filter(Boolean).join("\n\n");
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
