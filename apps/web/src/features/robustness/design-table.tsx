import { displayUnit, formatValue, isFraction } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { formatShare, type Robustness } from "./robustness";

export function DesignTable({
  findings: { designs, leader, measure, publicCost },
}: {
  findings: Robustness;
}): ReactNode {
  const money = { unit: publicCost.unit, heading: displayUnit(publicCost.unit) };
  const gain = {
    unit: measure.unit,
    heading: isFraction(measure.unit) ? "percentage points" : displayUnit(measure.unit),
  };
  const columns = [
    { key: "meanNetBenefit", label: "Mean net benefit", ...money },
    { key: "meanRegret", label: "Mean regret", ...money },
    { key: "worstRegret", label: "Worst regret", ...money },
    { key: "meanGain", label: "Mean gain", ...gain },
    { key: "meanAdditionalCost", label: "Mean additional cost", ...money },
  ] as const;
  return (
    <Stack gap={2}>
      <Table label="Designs over all futures" stacked>
        <thead>
          <tr>
            <th>Design</th>
            <th data-numeric>Chance of being best</th>
            {columns.map(({ key, label, heading }) => (
              <th key={key} data-numeric>
                {label}
                <small>{heading}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...designs.entries()].map(([index, design]) => (
            <tr key={index} data-chosen={index === leader}>
              <th scope="row">
                <DesignName colour={design.colour}>{design.name}</DesignName>
                {index === leader && <small>Leads, with the highest mean net benefit</small>}
              </th>
              <td data-numeric data-label="Chance of being best">
                {formatShare(design.chanceBest)}
              </td>
              {columns.map(({ key, label, unit, heading }) => (
                <td key={key} data-numeric data-label={`${label} (${heading})`}>
                  {formatValue(design[key], unit)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      <Muted small>
        A gain is the {measure.better === "LESS" ? "fall" : "rise"} in “{measure.label}” against the baseline.
        Net benefit is the worth of that gain, less the additional public cost. Regret is how far a design
        falls short of the best one in the same future. No figure here allows for an error of the method or of
        a simulation.
      </Muted>
    </Stack>
  );
}
