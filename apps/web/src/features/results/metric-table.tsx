import { displayUnit, formatError, formatFigure, formatValue } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Stack } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import { MetricHelp, type NamedModel } from "./help";
import { lacksMethodError, type Metric, type Solved } from "./result";

/** A table's cell. The `unit` belongs in a heading, and a figure in another, such as an older currency, names its own. */
export function MetricCell({
  metric,
  unit,
  label,
  unmeasured,
}: {
  metric?: Metric;
  unit?: string;
  label?: string;
  /** The method has an error, which the metric does not state. */
  unmeasured?: boolean;
}): ReactNode {
  const isVast = Math.abs(metric?.value ?? 0) >= 1e10;
  return (
    <td data-numeric data-label={label}>
      {(metric?.standardError || isVast ? formatFigure : formatValue)(metric?.value, metric?.unit ?? "")}
      {metric && unit !== undefined && metric.unit !== unit && ` ${displayUnit(metric.unit)}`}
      {metric?.standardError ? <small>± {formatError(metric.standardError, metric.unit)}</small> : null}
      {metric?.methodError ? <small>method ± {formatError(metric.methodError, metric.unit)}</small> : null}
      {unmeasured && typeof metric?.value === "number" && metric.standardError === null && (
        <small>method's error not known</small>
      )}
    </td>
  );
}

export function ErrorNote({ metrics }: { metrics: Metric[] }): ReactNode {
  const notes = [
    metrics.some(({ standardError }) => standardError) && "± is one standard error of a simulated figure.",
    metrics.some(({ methodError }) => methodError) &&
      "“Method ±” is how far a figure from a tree, grid or lattice may lie from the converged one.",
  ].filter(Boolean);
  return (
    notes.length > 0 && (
      <Muted small>
        {notes.join(" ")} <HelpLink to="reading-results#how-sure-a-figure-is">About errors</HelpLink>
      </Muted>
    )
  );
}

/** Every metric and outcome with its help, a column a design. */
export function MetricTable({
  designs,
  model,
}: {
  designs: Solved<"metrics" | "outcomes">[];
  model?: NamedModel;
}): ReactNode {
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
                {label} <MetricHelp metric={{ key, label }} model={model} />
                <small>{help}</small>
              </th>
              {designs.map(({ name, colour, result, approximate }) => (
                <MetricCell
                  unmeasured={lacksMethodError({ approximate, result })}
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
      <ErrorNote metrics={designs.flatMap(({ result }) => result.metrics)} />
    </Stack>
  );
}
