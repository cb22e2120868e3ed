import { formatQuantity, isFraction, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Badge } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { ChangeCell, explainIntervals, IntervalLine, scaleFor } from "./change";
import styles from "./comparison.module.css";
import { type Findings, rankedEffects, unitOfChange, yardsticksOf } from "./findings";

/** What each variant does against the baseline: the best first, then by rank. */
export function EffectTable({ findings }: { findings: Findings }): ReactNode {
  const { uptake, cost } = yardsticksOf(findings);
  const rows = rankedEffects(findings);
  const { measure } = findings;
  const other = measure?.key === "uptake" ? null : measure;
  const priceLabel = measure?.better === "LESS" ? "Cost per unit less" : "Cost per additional unit";
  const scales = {
    uptake: scaleFor(uptake.unit, []),
    other: scaleFor(
      other?.unit ?? "",
      rows.map(({ measureChange }) => measureChange?.value),
    ),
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
  const otherUnit = other && isFraction(other.unit) ? unitOfChange(other.unit) : scales.other.unit;
  const ranked = rows.some(({ rank }) => rank !== null);
  const timed = rows.some(({ waitChange }) => waitChange);
  return (
    <Stack gap={2}>
      <Table label="Effects against the baseline" stacked>
        <thead>
          <tr>
            <th>{ranked ? "Rank and design" : "Design"}</th>
            {other && (
              <th data-numeric>
                Change in “{other.label}”<small>{otherUnit}</small>
              </th>
            )}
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
                {priceLabel}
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
              {other && (
                <ChangeCell
                  change={row.measureChange}
                  scale={scales.other}
                  label={withUnit(`Change in “${other.label}”`, otherUnit)}
                />
              )}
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
                <td data-numeric data-label={withUnit(priceLabel, scales.price.unit)}>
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
        {uptake.label !== "Uptake" && `Uptake here is “${uptake.label}”. `}A cost per unit is given only where{" "}
        {other ? `“${other.label}” improves` : "uptake rises"} by enough to matter, and cost rises. The
        windfall share is the part of a design's uptake that would come without it.{" "}
        {timed && "Waiting is a mean over those who invest, so drawing in latecomers can raise it. "}
        {explainIntervals(
          rows.flatMap((row) => [row.additionalUptake, row.measureChange, row.additionalCost]),
        )}{" "}
        <HelpLink to="comparisons#verdicts">How designs are ranked</HelpLink>
      </Muted>
    </Stack>
  );
}
