import { displayUnit, formatBriefly, formatError, formatFigure, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Columns, Stack } from "@/kit/ui/layout";
import { lacksMethodError, type Metric, type Solved } from "./result";
import styles from "./results.module.css";

export function Answer({ small, children }: { small?: boolean; children: string }): ReactNode {
  return (
    <p className={styles.answer} data-small={small}>
      {children.replaceAll(" %", "\u00a0%")}
    </p>
  );
}

function Before({ name, metric }: { name: string; metric?: Metric }): ReactNode {
  const text =
    typeof metric?.value === "number" ? formatQuantity(metric.value, metric.unit, formatBriefly) : "–";
  return (
    <span className={styles.aside}>
      {name}: {text}
    </span>
  );
}

interface FiguresProps {
  metrics: Metric[];
  small?: boolean;
  /** The method has an error, which these metrics do not state. */
  unmeasured?: boolean;
  /** Another design, whose figures stand beneath. */
  before?: { name: string; metrics: Metric[] };
}

/** The headline metrics, large. */
export function Figures({ metrics, small, unmeasured, before }: FiguresProps): ReactNode {
  return (
    <dl className={styles.figures} data-small={small}>
      {metrics
        .filter(({ headline }) => headline)
        .map(({ key, label, help, unit, value, standardError, methodError }) => (
          <div key={key} className={styles.figure} title={help}>
            <dt>{label}</dt>
            <dd>
              <span className={styles.value}>{formatFigure(value, unit)}</span>{" "}
              <span className={styles.unit}>{value === null ? "does not apply" : displayUnit(unit)}</span>
              {standardError ? (
                <span className={styles.aside}>standard error {formatError(standardError, unit)}</span>
              ) : null}
              {methodError ? (
                <span className={styles.aside}>method's error {formatError(methodError, unit)}</span>
              ) : null}
              {unmeasured && value !== null && standardError === null && (
                <span className={styles.aside}>method's error not known</span>
              )}
              {before && (
                <Before name={before.name} metric={before.metrics.find((metric) => metric.key === key)} />
              )}
            </dd>
          </div>
        ))}
    </dl>
  );
}

/** Each design's answer and headline figures, side by side. */
export function Headlines({ designs }: { designs: Solved<"answer" | "metrics">[] }): ReactNode {
  const [only] = designs;
  if (only && designs.length === 1)
    return (
      <Stack>
        <Answer>{only.result.answer}</Answer>
        <Figures metrics={only.result.metrics} unmeasured={lacksMethodError(only)} />
      </Stack>
    );
  return (
    <Columns>
      {designs.map(({ name, colour, result, approximate }) => (
        <div key={name + colour} className={styles.summary}>
          <h3>
            <DesignName colour={colour}>{name}</DesignName>
          </h3>
          <Answer small>{result.answer}</Answer>
          <Figures metrics={result.metrics} unmeasured={lacksMethodError({ approximate, result })} />
        </div>
      ))}
    </Columns>
  );
}
