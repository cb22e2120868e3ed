import { countOf, displayUnit, formatValue, toDisplay, withUnit } from "@hedgerow/parameters";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { type Cell, toCsv } from "@/kit/format/csv";
import { IconButton } from "@/kit/ui/button";
import { download } from "@/kit/ui/download";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import type { Result } from "./result";

const PAGE_SIZE = 15;

export function ResultTable({ table }: { table: Result["tables"][number] }): ReactNode {
  const { label, note, columns, rowCount } = table;
  const rows = table.rows.nodes.map(({ cells }, position) => ({ position, cells: cells as Cell[] }));
  const { shown, pager } = usePage(rows, PAGE_SIZE);
  const numeric = columns.map((_, index) => rows.some(({ cells }) => typeof cells[index] === "number"));
  function save(): void {
    const body = rows.map(({ cells }) =>
      cells.map((cell, index) =>
        typeof cell === "number" ? toDisplay(cell, columns[index]?.unit ?? "") : cell,
      ),
    );
    download(toCsv([columns.map((column) => withUnit(column.label, column.unit)), ...body]), label, "csv");
  }
  return (
    <Stack gap={2}>
      <Row spread>
        <h3>{label}</h3>
        <IconButton label={`Download “${label}” as CSV`} onClick={save}>
          <Download />
        </IconButton>
      </Row>
      <Table label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={column.key} data-numeric={numeric[index]}>
                {column.label}
                <small>{displayUnit(column.unit)}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ position, cells }) => (
            <tr key={position}>
              {columns.map(({ key, unit }, index) => {
                const cell = cells[index];
                return (
                  <td key={key} data-numeric={numeric[index]}>
                    {typeof cell === "string" ? cell : formatValue(cell, unit)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
      {rowCount > rows.length && (
        <Muted small>These are the first of {countOf(rowCount, "row")}. The API gives them all.</Muted>
      )}
      {note && <Muted small>{note}</Muted>}
    </Stack>
  );
}
