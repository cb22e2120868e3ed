import { formatQuantity, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Badge } from "@/kit/ui/feedback";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { ChangeCell, explainIntervals, IntervalLine, scaleFor } from "./change";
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
  const scales = {
    uptake: scaleFor(uptake.unit, []),
    cost: scaleFor(
      cost.unit,
      rows.map(({ additionalCost }) => additionalCost?.value),
    ),
    price: scaleFor(
      findings.costPerUnitUnit,
      rows.map(({ costPerUnit }) => costPerUnit),
    ),
    wait: scaleFor("years", []),
  };
  const ranked = rows.some(({ rank }) => rank !== null);
  const timed = rows.some(({ waitChange }) => waitChange);
  return (
    <Stack gap={2}>
      <Table label="Effects against the baseline" stacked>
        <thead>
          <tr>
            <th>{ranked ? "Rank and design" : "Design"}</th>
            <th data-numeric>
              Additional uptake
              <small>{unitOfChange(uptake.unit)}</small>
            </th>
            <th data-numeric>
              Additional public cost
              <small>{scales.cost.unit}</small>
            </th>
            {ranked && (
              <th data-numeric>
                Cost per additional unit
                <small>{scales.price.unit}</small>
              </th>
            )}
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
                  <strong>
                    {row.rank !== null && `${row.rank}. `}
                    {row.name}
                  </strong>{" "}
                  {row.best && <Badge tone="good">Most for the money</Badge>}
                </DesignName>
                <small>{row.verdictLabel}</small>
              </th>
              <ChangeCell
                change={row.additionalUptake}
                scale={scales.uptake}
                label={withUnit("Additional uptake", unitOfChange(uptake.unit))}
              />
              <ChangeCell
                change={row.additionalCost}
                scale={scales.cost}
                label={withUnit("Additional public cost", scales.cost.unit)}
              />
              {ranked && (
                <td data-numeric data-label={withUnit("Cost per additional unit", scales.price.unit)}>
                  {scales.price.format(row.costPerUnit)}
                  <IntervalLine interval={row.costPerUnitInterval} scale={scales.price} />
                </td>
              )}
              <td data-numeric data-label="Windfall share">
                {row.windfallShare === null ? "–" : formatQuantity(row.windfallShare, "fraction")}
              </td>
              {timed && (
                <ChangeCell change={row.waitChange} scale={scales.wait} label="Change in waiting (years)" />
              )}
            </tr>
          ))}
        </tbody>
      </Table>
      <Muted small>
        Uptake here is “{uptake.label}”. A cost per unit is given only where uptake and cost both rise. The
        windfall share is the part of a design's uptake that would come without it.{" "}
        {timed && "Waiting is a mean over those who invest, so drawing in latecomers can raise it. "}
        {explainIntervals(rows.flatMap((row) => [row.additionalUptake, row.additionalCost]))}
      </Muted>
    </Stack>
  );
}
