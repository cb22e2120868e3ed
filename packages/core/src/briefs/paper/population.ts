import type { Block } from "@hedgerow/formats";
import { displayUnit, formatFigure } from "@hedgerow/parameters";
import type { Table } from "@hedgerow/solver";
import type { Snapshot } from "../content";
import { cell, section, table, words } from "./blocks";

const MOST_ROWS = 120;

/** Its first two columns, the design and who is meant, name a row together. */
function inWords({ label, note, columns, rows }: Table): Block[] {
  const [, whom, ...figures] = columns;
  return [
    ...words("subheading", label),
    ...words("body", note),
    ...table({
      columns: [whom?.label ?? "", ...figures.map((column) => cell(column.label, displayUnit(column.unit)))],
      rows: rows.slice(0, MOST_ROWS).map(([design, who, ...values]) => [
        cell(String(who), String(design)),
        ...figures.map(({ unit }, at) => {
          const value = values[at];
          return typeof value === "string" ? value : formatFigure(value, unit);
        }),
      ]),
      note: rows.length > MOST_ROWS ? `These are the first ${MOST_ROWS} of ${rows.length} rows.` : "",
    }),
  ];
}

export function population({ findings: { tables } }: Snapshot): Block[] {
  const own = tables.filter(({ key }) => key === "takers" || key === "groups");
  return own.length > 0 ? section("Who gains", ...own.map(inWords)) : [];
}
