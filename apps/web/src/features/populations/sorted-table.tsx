import { displayUnit, formatValue } from "@hedgerow/parameters";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import styles from "./populations.module.css";

/** The operation must declare its variables. */
export const SortedPageFields = graphql(`
  fragment SortedPageFields on Table {
    label note rowCount
    columns { key label unit }
    rows(first: 15, after: $after, sortBy: $sortBy, descending: $descending) {
      nodes { cells }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export interface Order {
  sortBy?: string;
  descending?: boolean;
}

interface SortedTableProps {
  table: ResultOf<typeof SortedPageFields>;
  order: Order;
  onOrder: (order: Order) => void;
  pager: ReactNode;
}

/** One page of a table that the server sorts. Numbers sort from the highest down at first. */
export function SortedTable({ table, order, onOrder, pager }: SortedTableProps): ReactNode {
  const { label, note, columns } = table;
  const rows = table.rows.nodes.map(({ cells }, position) => ({ position, cells }));
  const numeric = columns.map((_, at) => !rows.some(({ cells }) => typeof cells[at] === "string"));
  return (
    <Stack gap={2}>
      <Table label={label}>
        <thead>
          <tr>
            {columns.map(({ key, label: heading, unit }, at) => {
              const isSorted = order.sortBy === key;
              const direction = order.descending ? "descending" : "ascending";
              return (
                <th key={key} data-numeric={numeric[at]} aria-sort={isSorted ? direction : undefined}>
                  <button
                    type="button"
                    className={styles.sort}
                    onClick={() =>
                      onOrder({ sortBy: key, descending: isSorted ? !order.descending : numeric[at] })
                    }
                  >
                    <span>
                      {heading}
                      <small>{displayUnit(unit)}</small>
                    </span>
                    {isSorted && (order.descending ? <ArrowDown /> : <ArrowUp />)}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ position, cells }) => (
            <tr key={position}>
              {columns.map(({ key, unit }, at) => {
                const cell = cells[at];
                return (
                  <td key={key} data-numeric={numeric[at]}>
                    {typeof cell === "string" ? cell : formatValue(cell as number | null, unit)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
      {note && <Muted small>{note}</Muted>}
    </Stack>
  );
}
