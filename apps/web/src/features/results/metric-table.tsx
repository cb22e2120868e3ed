import { displayUnit, formatError, formatFigure, formatValue } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import type { Metric, Solved } from "./result";

/** A table's cell. The `unit` belongs in a heading, and a figure in another, such as an older currency, names its own. */
export function MetricCell({
  metric,
  unit,
  label,
}: {
  metric?: Metric;
  unit?: string;
  label?: string;
}): ReactNode {
  const isVast = Math.abs(metric?.value ?? 0) >= 1e10;
  return (
    <td data-numeric data-label={label}>
      {(metric?.standardError || isVast ? formatFigure : formatValue)(metric?.value, metric?.unit ?? "")}
      {metric && unit !== undefined && metric.unit !== unit && ` ${displayUnit(metric.unit)}`}
      {metric?.standardError ? <small>± {formatError(metric.standardError, metric.unit)}</small> : null}
    </td>
  );
}

export function StandardErrorNote({ metrics }: { metrics: Metric[] }): ReactNode {
  return (
    metrics.some(({ standardError }) => standardError) && (
      <Muted small>± is one standard error of a simulated figure.</Muted>
    )
  );
}

/** Every metric and outcome with its help, a column a design. */
export function MetricTable({ designs }: { designs: Solved<"metrics" | "outcomes">[] }): ReactNode {
  const { metrics = [], outcomes = [] } = designs.at(-1)?.result ?? {};
  return (
    <Stack gap={2}>
      <Table label="All figures">
        <thead>
          <tr>
            <th>Figure</th>
            {designs.map(({ name, colour }) => (
              <th key={name + colour} data-numeric>
                {designs.length > 1 ? <DesignName colour={colour}>{name}</DesignName> : "Value"}
              </th>
            ))}
            <th>Unit</th>
          </tr>
        </thead>
        <tbody>
          {metrics.map(({ key, label, help, unit }) => (
            <tr key={key}>
              <th scope="row">
                {label}
                <small>{help}</small>
              </th>
              {designs.map(({ name, colour, result }) => (
                <MetricCell
                  key={name + colour}
                  unit={unit}
                  metric={result.metrics.find((metric) => metric.key === key)}
                />
              ))}
              <td>{displayUnit(unit)}</td>
            </tr>
          ))}
          {outcomes.map(({ key, label }) => (
            <tr key={key}>
              <th scope="row">{label}</th>
              {designs.map(({ name, colour, result }) => (
                <td key={name + colour} data-numeric>
                  {result.outcomes.find((outcome) => outcome.key === key)?.valueLabel ?? "–"}
                </td>
              ))}
              <td />
            </tr>
          ))}
        </tbody>
      </Table>
      <StandardErrorNote metrics={designs.flatMap(({ result }) => result.metrics)} />
    </Stack>
  );
}
