import type { ReactNode } from "react";
import { MetricHelp } from "@/features/results/help";
import { DesignName } from "@/kit/charts/swatch";
import { Table } from "@/kit/ui/table";
import { formatChange, IntervalLine, scaleFor } from "./change";
import styles from "./comparison.module.css";
import type { ComparedMetric, Findings } from "./findings";

type Designs = Findings["designs"];

interface SideBySideProps {
  label: string;
  corner: string;
  designs: Designs;
  children: ReactNode;
}

function SideBySide({ label, corner, designs, children }: SideBySideProps): ReactNode {
  return (
    <Table label={label}>
      <thead>
        <tr>
          <th className={styles.corner}>{corner}</th>
          {designs.map(({ index, name, colour }) => (
            <th key={index} data-numeric className={styles.column}>
              <DesignName colour={colour}>{name}</DesignName>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </Table>
  );
}

/** A long unit may break after a slash. */
function TextRow({
  designs,
  label,
  cells,
}: { designs: Designs } & Pick<Findings["inputs"][number], "label" | "cells">): ReactNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      {designs.map(({ index }, at) => (
        <td key={index} className={styles.text} data-differs={cells[at]?.differs}>
          {cells[at]?.text.replaceAll("/", "/\u200b")}
        </td>
      ))}
    </tr>
  );
}

export function InputTable({ findings: { designs, inputs } }: { findings: Findings }): ReactNode {
  return (
    <SideBySide label="Inputs that differ" corner="Parameter" designs={designs}>
      {inputs.map(({ path, ...input }) => (
        <TextRow key={path} designs={designs} {...input} />
      ))}
    </SideBySide>
  );
}

function FigureRow({ designs, metric }: { designs: Designs; metric: ComparedMetric }): ReactNode {
  const { label, help, unit, cells } = metric;
  const scale = scaleFor(
    unit,
    cells.map(({ value }) => value),
  );
  return (
    <tr className={styles.figures}>
      <th scope="row" title={help}>
        {label} <MetricHelp metric={metric} />
        <small>{scale.unit}</small>
      </th>
      {designs.map(({ index }, at) => {
        const { value, methodError, difference: change } = cells[at] ?? {};
        return (
          <td key={index} data-numeric>
            {scale.format(value)}
            {methodError ? <small>method ± {scale.format(Number(methodError.toPrecision(2)))}</small> : null}
            {change && change.value !== 0 && (
              <>
                <small className={styles.change} data-noise={change.withinNoise}>
                  {formatChange(change.value, scale)}
                </small>
                <IntervalLine interval={change.interval} scale={scale} />
              </>
            )}
          </td>
        );
      })}
    </tr>
  );
}

interface FigureTableProps {
  label: string;
  designs: Designs;
  metrics: ComparedMetric[];
  outcomes?: Findings["outcomes"];
}

/** Each design's figures, with their differences from the baseline's beneath. */
export function FigureTable({ label, designs, metrics, outcomes = [] }: FigureTableProps): ReactNode {
  return (
    <SideBySide label={label} corner="Figure" designs={designs}>
      {metrics.map((metric) => (
        <FigureRow key={metric.key} designs={designs} metric={metric} />
      ))}
      {outcomes.map(({ key, ...outcome }) => (
        <TextRow key={key} designs={designs} {...outcome} />
      ))}
    </SideBySide>
  );
}
