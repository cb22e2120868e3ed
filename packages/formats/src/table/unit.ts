import { type Cell, cellsOf, type Row, sampleOf, textOf } from "../cells/grid";
import type { Place } from "../file-error";
import type { ReadOptions } from "../options";
import { commonUnit, isMissing } from "../values/numbers";
import { currenciesIn, nameCurrency, refuseOtherCurrency, unitInHeading } from "../values/units";
import type { Column, Table } from "./table";
import { valuesIn } from "./where";

export interface StatedUnit {
  /** As the file writes it, such as "€/MWh". */
  unit: string | undefined;
  /** An ISO 4217 code. */
  currency: string | undefined;
}

const UNIT_HEADING = /^(?:units?|unit (?:of )?measure|unit desc|uom|einheit|unite|unidad|jednostka)(?:$|:)/;
const CURRENCY_HEADING = /^(?:currency|currency code|ccy|wahrung|devise|moneda|waluta|penznem)(?:$|:)/;

interface Statement {
  unit: string | undefined;
  currencies: string[];
  place: Place;
}

const within = (text: string, place: Place): Statement => {
  const unit = unitInHeading(text);
  return { unit, currencies: currenciesIn(unit ?? ""), place };
};

/**
 * The unit of some amounts, from the nearest place that states one: their cells, their headings, a column of
 * units, a label such as "Producer Price (USD/tonne)", or the title. Another currency than the scenario's is refused.
 */
export function unitOfAmounts(
  table: Table,
  amounts: { cells: Iterable<Cell>; columns: Column[]; rows: Row[] },
  options: ReadOptions,
): StatedUnit {
  const inCells = commonUnit(amounts.cells);
  const headed = amounts.columns.slice(0, 1).map(({ heading, number }) => {
    const place = { row: table.header[0]?.number, column: number };
    return { ...within(heading, place), currencies: currenciesIn(heading) };
  });
  const [named, described]: [Statement[], Statement[]] = [[], []];
  const others = new Set(table.columns);
  for (const column of amounts.columns) others.delete(column);
  for (const column of [...others].slice(0, 100)) {
    const isUnit = UNIT_HEADING.test(column.word);
    const isNamed = isUnit || CURRENCY_HEADING.test(column.word);
    const values = valuesIn(isNamed ? amounts.rows : sampleOf(amounts.rows), column).filter(
      (value) => !isMissing({ value }),
    );
    const place = { row: amounts.rows[0]?.number, column: column.number };
    if (isNamed)
      for (const value of values.slice(0, 20))
        named.push({ unit: isUnit ? value : undefined, currencies: currenciesIn(value), place });
    else if (values.length === 1) described.push(within(values[0] ?? "", place));
  }
  const statements = [
    ...(inCells ? [{ unit: inCells.unit, currencies: currenciesIn(inCells.unit), place: inCells.cell }] : []),
    ...headed,
    ...named,
    ...described,
    ...table.title
      .slice(-20)
      .flatMap(cellsOf)
      .slice(0, 200)
      .map((cell) => within(textOf(cell), cell)),
  ];
  const money = statements.find(({ currencies }) => currencies.length > 0);
  // Rows of several currencies must not hide behind the first.
  for (const { currencies, place } of money ? (named.includes(money) ? named : [money]) : [])
    refuseOtherCurrency(currencies, place, options);
  const units = statements.flatMap(({ unit }) => unit ?? []);
  // "USD/tonne" says more than "USD".
  const fuller = units.find((unit) => unit.startsWith(units[0] ?? "") && /\/| per /.test(unit));
  return { unit: fuller ?? units[0], currency: money && nameCurrency(money.currencies) };
}
