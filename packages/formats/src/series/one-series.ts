import { type Cell, type Row, textOf } from "../cells/grid";
import { FileError, quoted } from "../file-error";
import { type Column, choiceOfColumn, holdsMostly, isHeaded } from "../table/table";
import { ANY, choiceOfValues, labelIn, listValues, valuesIn } from "../table/where";
import { isDate } from "../values/dates";
import { isMissing, isNumeric } from "../values/numbers";
import { partIn } from "./date-parts";
import * as HEADED from "./headings";
import { type Layout, MOST_COLUMNS_SEARCHED } from "./layout";

/** Rows in the order of their dates. */
export interface DatedRows {
  rows: Row[];
  /** Whether a row is for the same moment as the one before it. */
  repeats(index: number): boolean;
}

const FLAG = /^(?:[a-z*]|provisional|preliminary|estimated?|final|revised|forecast|actual|[a-z]{1,2}s?t)$/;

function tellsSeriesApart(
  column: Column,
  { rows, repeats }: DatedRows,
  { priceColumns, dateColumns }: Layout,
): boolean {
  const holds = (test: (cell: Cell) => boolean): boolean =>
    column.part === undefined && holdsMostly(rows, column.number, test);
  const isAboutTime = isHeaded(column, HEADED.TIME) && !isHeaded(column, HEADED.DIMENSION);
  const isNamed = !isAboutTime && (isHeaded(column, HEADED.DIMENSION) || isHeaded(column, HEADED.CODE));
  const isNumber = holds(isNumeric);
  const isPartOfDate = dateColumns.includes(column);
  if (isHeaded(column, HEADED.REMARK) && !isHeaded(column, /^source$/)) return false;
  if (isNumber && (!holds((cell) => /^'?\d+$/.test(textOf(cell))) || isHeaded(column, HEADED.PRICE)))
    return false;
  // Only a year beside a marketing year makes the column of periods one that tells series apart.
  if (
    isPartOfDate
      ? !holds((cell) => partIn(cell) !== undefined)
      : isAboutTime || (!isNamed && !isNumber && holds(isDate))
  )
    return false;

  const values = new Set<string>();
  let [clashes, runs, before, lastFilled] = [0, 0, "", ""];
  for (const [index, row] of rows.entries()) {
    const label = labelIn(row, column);
    if (index > 0 && label !== before && repeats(index)) clashes++;
    before = label;
    if (label === lastFilled || (label !== "NA" && isMissing({ value: label }))) continue;
    values.add(label);
    lastFilled = label;
    runs++;
  }
  const pricesEach = (rows.length * priceColumns.length) / values.size;
  if (clashes > 0 && pricesEach >= (isNumber ? 3 : 2) && (isNamed || clashes > rows.length / 20)) return true;
  // Series that share no date follow one another in blocks.
  if (
    values.size < 2 ||
    isPartOfDate ||
    isHeaded(column, HEADED.REMARK) ||
    (isNumber && !isHeaded(column, HEADED.CODE))
  )
    return false;
  if (isNamed) return pricesEach >= 2;
  const areFlags = [...values].every(
    (value) => FLAG.test(value) || FLAG.test(value.length > 1 ? value.toLowerCase() : ""),
  );
  return runs === values.size && pricesEach >= 3 && !areFlags && !holds((cell) => partIn(cell) !== undefined);
}

/** A long table may hold many series, which must be neither spliced nor averaged unless the user says so. */
export function refuseSeveralSeries(layout: Layout, dated: DatedRows): void {
  const { table, priceColumns, selection } = layout;
  const settled = new Set([...priceColumns, ...selection.columns]);
  const pooled = selection.columns.filter((column) => valuesIn(dated.rows, column).length > 1);
  // A code says no more than the name beside it, so pooling the names pools the codes.
  const followsPooled = (column: Column): boolean =>
    pooled.some(
      (other) =>
        new Set(dated.rows.map((row) => `${labelIn(row, other)}\n${labelIn(row, column)}`)).size ===
        valuesIn(dated.rows, other).length,
    );
  // Beside dates that run across, a column without a heading holds flags, as does FAOSTAT's "Y1991F".
  const isFlags = ({ word, number }: Column): boolean =>
    priceColumns.length > 1 && number > (priceColumns[0]?.number ?? 0) && /^$|\d{4}/.test(word);
  const telling = table.columns
    .filter((column) => !settled.has(column) && !isFlags(column))
    .slice(0, MOST_COLUMNS_SEARCHED)
    .filter((column) => tellsSeriesApart(column, dated, layout) && !followsPooled(column));
  const worded = telling.filter(
    (column) =>
      !isHeaded(column, HEADED.CODE) &&
      (column.part !== undefined || !holdsMostly(dated.rows, column.number, isNumeric)),
  );
  const listed = (worded.length > 0 ? worded : telling).slice(0, 5);
  const [first] = listed;
  if (!first) return;
  const inFileOrder = dated.rows.toSorted((a, b) => a.number - b.number);
  const lists = listed.map(
    (column) =>
      `${quoted(choiceOfColumn(table.columns, column).label)} has ${listValues(valuesIn(inFileOrder, column))}`,
  );
  const settlement = choiceOfValues(table, first, valuesIn(inFileOrder, first));
  settlement.choices.push({
    value: `${choiceOfColumn(table.columns, first).value}=${ANY}`,
    label: "They are all one series",
  });
  const message = `The table holds several series: ${lists.join("; ")}. Choose one.`;
  throw new FileError(
    "several-series",
    { row: table.header[0]?.number, column: first.number },
    message,
    settlement,
  );
}
