import { type CellObject, read, SSF } from "@e965/xlsx";
import { type Cell, type Grid, refuseTooManyCells, rowsOf } from "./grid";

function valueIn(cell: CellObject | undefined, date1904: boolean): Cell["value"] {
  if (cell?.v === undefined) return "";
  // An error must not pass for an empty cell, nor for the number that stands for it.
  if (cell.t === "e") return cell.w ?? "#ERROR";
  if (typeof cell.v !== "number") return String(cell.v);
  const date = cell.z && SSF.is_date(cell.z) && SSF.parse_date_code(cell.v, { date1904 });
  return date ? new Date(Date.UTC(date.y, date.m - 1, date.d, date.H, date.M, date.S)) : cell.v;
}

/** The sheets of an xls file. */
export function readOldWorkbook(bytes: Uint8Array): Grid[] {
  const book = read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false });
  const date1904 = book.Workbook?.WBProps?.date1904 === true;
  let cells = 0;
  return book.SheetNames.map((sheet) => {
    const records = Array.from(book.Sheets[sheet]?.["!data"] ?? [], (record = []) => {
      cells += record.length;
      refuseTooManyCells(cells);
      return Array.from(record, (cell) => valueIn(cell, date1904));
    });
    return { sheet, rows: rowsOf(records), commaSeparated: false };
  });
}
