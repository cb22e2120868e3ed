import { formatExact, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { FanChart } from "@/kit/charts/fan-chart";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Notice } from "@/kit/ui/feedback";
import { Columns, Facts, Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import styles from "./data.module.css";
import { ExcerptFields, TableExcerpt } from "./table-excerpt";

export const SeriesFields = graphql(
  `
    fragment SeriesFields on FittedSeries {
      notes warnings observations
      target { label unit }
      facts { label value }
      leftOut { reason places }
      table { ...ExcerptFields }
      history(most: 4000) { date time price }
      fan { times quantiles { probability prices } }
      estimates { key label unit value standardError }
    }
  `,
  [ExcerptFields],
);

export function FittedSeries({ series }: { series: ResultOf<typeof SeriesFields> }): ReactNode {
  const { history, target, estimates, observations } = series;
  const thinned =
    "The chart and its data keep only the peaks and troughs of this long history. The fit uses every price.";
  return (
    <>
      <Columns>
        <TableExcerpt table={series.table} />
        <FanChart
          history={history}
          fan={series.fan}
          label={target.label}
          unit={target.unit}
          note={history.length < observations ? thinned : undefined}
        />
      </Columns>
      <Columns>
        <div className={styles.leftOut}>
          <Stack gap={3}>
            <h3>What was read</h3>
            <Facts facts={[...series.facts, { label: "Prices", value: formatExact(observations) }]} />
            {series.leftOut.map(({ reason, places }) => (
              <Muted key={reason}>
                Left out: {places} ({reason}).
              </Muted>
            ))}
            {series.notes.map((note) => (
              <Muted key={note}>{note}</Muted>
            ))}
          </Stack>
        </div>
        <Stack gap={3}>
          <h3>The fit</h3>
          <Table label="Estimates">
            <thead>
              <tr>
                <th>Parameter</th>
                <th data-numeric>Estimate</th>
                <th data-numeric>Standard error</th>
              </tr>
            </thead>
            <tbody>
              {estimates.map(({ key, label, unit, value, standardError }) => (
                <tr key={key}>
                  <th scope="row">{label}</th>
                  <td data-numeric>{formatQuantity(value, unit)}</td>
                  <td data-numeric>{formatQuantity(standardError, unit)}</td>
                </tr>
              ))}
            </tbody>
          </Table>
          <Muted small>The true value may well lie up to two standard errors from its estimate.</Muted>
          {series.warnings.map((warning) => (
            <Notice key={warning} tone="warning">
              {warning}
            </Notice>
          ))}
        </Stack>
      </Columns>
    </>
  );
}
