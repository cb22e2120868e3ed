import { type IParagraphOptions, Paragraph, Table, TableCell, TableRow, TextRun } from "docx";
import type { MosaicBlock, TableBlock } from "./paper";
import { hex, INK_SOFT, RULE, TEXT_WIDTH, WASH } from "./styles";

/** Columns of figures that fit across a page. A wider table goes on below. */
const MOST_COLUMNS = 5;
/** A table of no more rows than this stays on one page. */
const ROWS_KEPT_TOGETHER = 14;

const NONE = { style: "none", size: 0, color: "auto" } as const;
const line = (color: string) => ({ style: "single", size: 4, color }) as const;
const NO_BORDERS = {
  top: NONE,
  left: NONE,
  right: NONE,
  bottom: NONE,
  insideHorizontal: NONE,
  insideVertical: NONE,
};

/** The first column has `first` of the width, and `count` others share the rest. */
function frame(first: number, count: number) {
  const other = Math.floor((TEXT_WIDTH * (1 - first)) / count);
  return {
    layout: "fixed",
    width: { size: TEXT_WIDTH, type: "dxa" },
    columnWidths: [TEXT_WIDTH - count * other, ...Array<number>(count).fill(other)],
  } as const;
}

function tablePart({ columns, rows, chosen }: TableBlock): Table {
  const all = [columns, ...rows];
  const rowOf = (cells: string[], place: number): TableRow => {
    const keepNext = place === 0 || (rows.length <= ROWS_KEPT_TOGETHER && place < rows.length);
    const children = cells.map((cell, column) => {
      const alignment = column === 0 ? "left" : "right";
      return new TableCell({
        verticalAlign: place === 0 ? "bottom" : "top",
        borders: { bottom: line(place === 0 ? INK_SOFT : RULE) },
        shading: place - 1 === chosen ? { type: "clear", fill: WASH } : undefined,
        children: cell.split("\n").map((text, at) => {
          const run = new TextRun({ text, bold: place === 0 && at === 0 ? true : undefined });
          return new Paragraph({
            style: at === 0 ? "TableText" : "TableNote",
            alignment,
            keepNext,
            children: [run],
          });
        }),
      });
    });
    return new TableRow({ children, cantSplit: true, tableHeader: place === 0 ? true : undefined });
  };
  return new Table({
    ...frame(columns.length > 3 ? 0.28 : 0.5, columns.length - 1),
    borders: NO_BORDERS,
    margins: { top: 45, bottom: 45, left: 70, right: 70 },
    rows: all.map(rowOf),
  });
}

export function tablesOf(table: TableBlock): (Table | Paragraph)[] {
  const count = table.columns.length - 1;
  const parts = Math.ceil(count / MOST_COLUMNS);
  const each = Math.ceil(count / parts);
  return Array.from({ length: parts }, (_, part) => {
    const cut = (row: string[]): string[] => [
      row[0] ?? "",
      ...row.slice(1 + part * each, 1 + (part + 1) * each),
    ];
    const drawn = tablePart({ ...table, columns: cut(table.columns), rows: table.rows.map(cut) });
    // Word joins tables that touch.
    return [drawn, new Paragraph({ style: "TableNote" })];
  }).flat();
}

/** Drawn as a table, since Word has no such chart. A letter in each cell tells the colours apart in grey. */
export function mosaicOf({
  title,
  xTitle,
  yTitle,
  columns,
  rows,
  legend,
}: MosaicBlock): (Table | Paragraph)[] {
  const letter = (entry: number): string => (entry > 0 ? String.fromCharCode(65 + ((entry - 1) % 26)) : "");
  const small = (options: IParagraphOptions): Paragraph =>
    new Paragraph({ style: "TableNote", keepNext: true, alignment: "center", ...options });
  const label = (text: string, alignment: "right" | "center"): TableCell =>
    new TableCell({
      children: [small({ text, alignment, indent: { right: alignment === "right" ? 80 : 0 } })],
    });
  const patch = (entry: number): TableCell => {
    const colour = legend[entry]?.colour;
    return new TableCell({
      shading: colour ? { type: "clear", fill: hex(colour) } : undefined,
      children: [small({ children: [new TextRun({ text: letter(entry), color: "FFFFFF" })] })],
    });
  };
  const keys = legend.flatMap(({ label, colour }, entry) => [
    new TextRun({
      text: `\u00a0${letter(entry) || "\u00a0\u00a0"}\u00a0`,
      color: "FFFFFF",
      shading: { type: "clear", fill: hex(colour) },
    }),
    new TextRun(`\u00a0${label}    `),
  ]);
  return [
    new Paragraph({ heading: "Heading2", text: title }),
    small({ text: yTitle, alignment: "left" }),
    new Table({
      ...frame(0.09, columns.length),
      borders: NO_BORDERS,
      margins: { left: 0, right: 0 },
      rows: [
        ...rows.map(
          (row) => new TableRow({ children: [label(row.label, "right"), ...row.cells.map(patch)] }),
        ),
        new TableRow({ children: ["", ...columns].map((text) => label(text, "center")) }),
      ],
    }),
    small({ text: xTitle }),
    new Paragraph({ style: "Note", children: keys }),
  ];
}
