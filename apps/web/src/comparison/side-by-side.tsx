import type { ReactNode } from "react";
import { DesignName } from "@/charts/swatch";
import { displayUnit, formatFigure } from "@/format/numbers";
import { Table } from "@/ui/table";
import { formatChange, IntervalLine } from "./change";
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

function TextRow({
  designs,
  label,
  cells,
}: { designs: Designs } & Omit<Findings["inputs"][number], "path">): ReactNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      {designs.map(({ index }, at) => (
        <td key={index} className={styles.text} data-differs={cells[at]?.differs}>
          {cells[at]?.text}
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

function FigureCell({ cell, unit }: { cell?: ComparedMetric["cells"][number]; unit: string }): ReactNode {
  const change = cell?.difference;
  return (
    <td data-numeric>
      {formatFigure(cell?.value, unit)}
      {change && change.value !== 0 && (
        <>
          <small className={styles.change} data-noise={change.withinNoise}>
            {formatChange(change.value, unit)}
          </small>
          <IntervalLine interval={change.interval} unit={unit} />
        </>
      )}
    </td>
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
      {metrics.map(({ key, label: name, help, unit, cells }) => (
        <tr key={key} className={styles.figures}>
          <th scope="row" title={help}>
            {name}
            <small>{displayUnit(unit)}</small>
          </th>
          {designs.map(({ index }, at) => (
            <FigureCell key={index} cell={cells[at]} unit={unit} />
          ))}
        </tr>
      ))}
      {outcomes.map(({ key, ...outcome }) => (
        <TextRow key={key} designs={designs} {...outcome} />
      ))}
    </SideBySide>
  );
}
