import { countOf } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Muted, Stack } from "@/kit/ui/layout";
import styles from "./data.module.css";

export const ExcerptFields = graphql(`
  fragment ExcerptFields on TableExcerpt {
    rowCount columnCount
    columns { letter heading role }
    rows { number cells used }
  }
`);

const ROLES: Record<string, string> = { date: "Dates", price: "Prices", filter: "Filter" };

/** The table as it was read, with the chosen columns marked. */
export function TableExcerpt({ table }: { table: ResultOf<typeof ExcerptFields> }): ReactNode {
  const columns = table.columns.map((column) => ({ ...column, key: `${column.letter} ${column.heading}` }));
  return (
    <Stack gap={2}>
      <h3>The table as read</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <div className={styles.excerpt} tabIndex={0}>
        <table aria-label="The table as read">
          <thead>
            <tr>
              <th>Row</th>
              {columns.map(({ key, letter, heading, role }) => (
                <th key={key} data-role={role ?? undefined}>
                  <small>{role ? `${letter} · ${ROLES[role]}` : letter}</small>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ number, cells, used }) => (
              <tr key={number} data-used={used}>
                <th scope="row">{number}</th>
                {columns.map(({ key, role }, index) => (
                  <td key={key} data-role={(used && role) || undefined}>
                    {cells[index]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Muted small>
        Showing {table.rows.length} of {countOf(table.rowCount, "row")} and {columns.length} of{" "}
        {countOf(table.columnCount, "column")}. Shaded cells were used.
      </Muted>
    </Stack>
  );
}
