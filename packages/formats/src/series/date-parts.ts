import { type Cell, cellAt, type Row, textOf, wordOf } from "../cells/grid";
import { type Column, holdsMostly, isHeaded } from "../table/table";
import { readDate } from "../values/dates";
import { monthNamed } from "../values/month-names";

/** Month, week, quarter and half-year, the finest kinds first as a table is searched. */
const KINDS = ["M", "W", "Q", "S"] as const;
type Kind = (typeof KINDS)[number];

/** A period within a year, or the whole of it. */
export type Part = { kind: Kind; number: number } | { kind: "year" };

const RULES: Record<Kind, { most: number; spelling: RegExp; heading: RegExp }> = {
  M: {
    most: 12,
    spelling: /^m(\d\d?)$/,
    heading: /^(?:months?|mo|mon|monate?|mois|mes|mese|maand|miesiac|honap)$/,
  },
  W: {
    most: 53,
    spelling: /^(?:week|woche|[ck]?w)[ #]*(\d\d?)$/,
    heading: /^(?:(?:iso )?week(?: no\.?| number)?|woche|kw|semaine)$/,
  },
  Q: {
    most: 4,
    spelling: /^(?:quarter|qtr|[qtk]) ?0?(\d)$|^(\d)(?:\.|st|nd|rd|th)? ?(?:quarter|quartal|qtr|q)$/,
    heading: /^(?:quarter|qtr|quartal|trimestre)$/,
  },
  S: {
    most: 2,
    spelling: /^(?:half|[sh]) ?0?(\d)$|^(\d)(?:\.|st|nd)? ?(?:half|halbjahr)$/,
    heading: /^(?:half|half.year|semester|halbjahr)$/,
  },
};
const WHOLE_YEAR = /^(?:annual(?: value| average)?|(?:marketing |calendar )?year|jahr|m13|q05|s03|a01)$/;

/** `bare` is the kind that a plain number has, if the heading gives one. */
export function partIn(cell: Pick<Cell, "value">, bare?: Kind): Part | undefined {
  const word = wordOf(cell).replace(/\.$/, "");
  if (WHOLE_YEAR.test(word)) return { kind: "year" };
  const month = monthNamed(word);
  if (month) return { kind: "M", number: month };
  for (const kind of KINDS) {
    const digits = kind === bare && /^\d\d?$/.test(word) ? [word] : RULES[kind].spelling.exec(word)?.slice(1);
    const number = Number(digits?.find(Boolean));
    if (number >= 1 && number <= RULES[kind].most) return { kind, number };
  }
  return undefined;
}

export interface PartColumn {
  column: Column;
  partOf(row: Row): Part | undefined;
}

/** The column that gives the month, week, quarter or half of the year, if there is one. */
export function findPartColumn(columns: Column[], rows: Row[]): PartColumn | undefined {
  const found = columns.flatMap((column) => {
    const bare = KINDS.find((kind) => isHeaded(column, RULES[kind].heading));
    if (!holdsMostly(rows, column.number, (cell) => partIn(cell, bare) !== undefined)) return [];
    const known = new Map<Cell["value"], Part | undefined>();
    const partOf = (row: Row): Part | undefined => {
      const cell = cellAt(row, column.number);
      if (!known.has(cell.value)) known.set(cell.value, partIn(cell, bare));
      return known.get(cell.value);
    };
    for (const row of rows) partOf(row);
    const kinds = new Set([...known.values()].map((part) => part?.kind));
    const rank = KINDS.findIndex((kind) => kinds.has(kind));
    // "MAR" throughout is Morocco.
    return rank >= 0 && (bare || known.size > 1) ? [{ column, partOf, rank }] : [];
  });
  return found.sort((a, b) => a.rank - b.rank)[0];
}

/** The year in a cell, and whether it is a marketing year such as 2010/11. */
export function yearIn(cell: Pick<Cell, "value">): { year: number; spans: boolean } | undefined {
  const date = readDate(cell, "ymd");
  const spans = date?.maySpanYears === true;
  return date && (spans || date.precision === "year") ? { year: date.year, spans } : undefined;
}

/** Spells a year and its part as one date. A year that begins with `firstMonth` runs on into the next. */
export function joinDate(year: Pick<Cell, "value">, part: Part, firstMonth = 1): string {
  const first = yearIn(year)?.year;
  if (first === undefined) return textOf(year);
  if (part.kind === "year") return String(first);
  const number = part.kind === "M" ? String(part.number).padStart(2, "0") : part.number;
  return `${first + (part.kind === "M" && part.number < firstMonth ? 1 : 0)}-${part.kind}${number}`;
}
