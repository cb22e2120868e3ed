import type { ReactNode } from "react";
import { Muted, Section, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import type { Brief } from "./brief";
import styles from "./brief.module.css";

type Given = NonNullable<Brief["caveats"]>;

function ErrorTable({ title, note, columns, rows }: NonNullable<Given["errorTable"]>): ReactNode {
  const [corner, ...headings] = columns;
  return (
    <>
      <Table label={title} stacked>
        <thead>
          <tr>
            <th>{corner}</th>
            {headings.map((heading) => (
              <th key={heading} data-numeric>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([place, [name, ...cells]]) => (
            <tr key={place}>
              <th scope="row">{name}</th>
              {headings.map((heading, at) => {
                const [figure, ...errors] = cells[at]?.split("\n") ?? [];
                return (
                  <td key={heading} data-numeric data-label={heading}>
                    {figure}
                    {errors.map((error) => (
                      <small key={error}>{error}</small>
                    ))}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Table>
      <Muted small>{note}</Muted>
    </>
  );
}

/** What a brief always carries, whatever sections its author chose. */
export function Caveats({ limits, errors, errorTable, origins, borrowed }: Given): ReactNode {
  return (
    <Section title="How far to trust it">
      <Stack gap={5}>
        <div className={styles.caveat}>
          <h3>Limits of the model</h3>
          <ul>
            {[...new Set(limits)].map((limit) => (
              <li key={limit}>{limit}</li>
            ))}
          </ul>
        </div>
        <div className={styles.caveat}>
          <h3>Errors of method</h3>
          <p>{errors}</p>
          {errorTable && <ErrorTable {...errorTable} />}
        </div>
        <div className={styles.caveat}>
          <h3>Where the inputs come from</h3>
          <p>{origins}</p>
          {borrowed.map(({ heading, labels }) => (
            <Muted key={heading} small>
              <strong>{heading}:</strong> {labels.join("; ")}.
            </Muted>
          ))}
        </div>
      </Stack>
    </Section>
  );
}
