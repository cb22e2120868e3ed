import type { ReactNode } from "react";
import { DesignName } from "@/charts/swatch";
import { displayUnit, formatFigure, formatQuantity } from "@/format/numbers";
import { Badge } from "@/ui/feedback";
import { Muted, Stack } from "@/ui/layout";
import { Table } from "@/ui/table";
import { ChangeCell, explainIntervals, IntervalLine } from "./change";
import styles from "./comparison.module.css";
import { type Findings, unitOfChange, yardsticksOf } from "./findings";

/** What each variant does against the baseline: the best first, then by rank. */
export function EffectTable({ findings }: { findings: Findings }): ReactNode {
  const { uptake, cost } = yardsticksOf(findings);
  const rows = findings.designs
    .flatMap(({ effect, ...design }) => (effect ? [{ ...design, ...effect }] : []))
    .sort(
      (a, b) =>
        Number(b.best) - Number(a.best) || (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE),
    );
  const timed = rows.some(({ waitChange }) => waitChange);
  return (
    <Stack gap={2}>
      <Table label="Effects against the baseline">
        <thead>
          <tr>
            <th>Design</th>
            <th data-numeric>
              Additional uptake
              <small>{unitOfChange(uptake.unit)}</small>
            </th>
            <th data-numeric>
              Additional public cost
              <small>{displayUnit(cost.unit)}</small>
            </th>
            <th data-numeric>
              Cost per additional unit
              <small>{findings.costPerUnitUnit}</small>
            </th>
            <th data-numeric>Rank</th>
            <th data-numeric>Windfall share</th>
            {timed && (
              <th data-numeric>
                Change in waiting
                <small>years</small>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.index} data-chosen={row.best}>
              <th scope="row" className={styles.design}>
                <DesignName colour={row.colour}>
                  <strong>{row.name}</strong> {row.best && <Badge tone="good">Most for the money</Badge>}
                </DesignName>
                <small>{row.verdictLabel}</small>
              </th>
              <ChangeCell change={row.additionalUptake} unit={uptake.unit} />
              <ChangeCell change={row.additionalCost} unit={cost.unit} />
              <td data-numeric>
                {formatFigure(row.costPerUnit, "")}
                <IntervalLine interval={row.costPerUnitInterval} unit="" />
              </td>
              <td data-numeric>{row.rank ?? "–"}</td>
              <td data-numeric>
                {row.windfallShare === null ? "–" : formatQuantity(row.windfallShare, "fraction")}
              </td>
              {timed && <ChangeCell change={row.waitChange} unit="years" />}
            </tr>
          ))}
        </tbody>
      </Table>
      <Muted small>
        Uptake here is “{uptake.label}”. A cost per unit is given and ranked only where uptake and cost both
        rise. The windfall share is the part of a design's uptake that would come without it.{" "}
        {timed && "Waiting is a mean over those who invest, so drawing in latecomers can raise it. "}
        {explainIntervals(rows.flatMap((row) => [row.additionalUptake, row.additionalCost]))}
      </Muted>
    </Stack>
  );
}
