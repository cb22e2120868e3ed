import type { ReactNode } from "react";
import styles from "./chart.module.css";
import { designStroke, type Stroke } from "./palette";

export interface LegendEntry extends Stroke {
  label: string;
  /** Drawn as a block of this opacity, not as a line. */
  fill?: number;
}

export function Swatch({ colour, dash, fill }: Omit<LegendEntry, "label">): ReactNode {
  return (
    <svg width="24" height="10" aria-hidden="true">
      <path
        d="M0 5h24"
        stroke={colour}
        strokeWidth={fill ? 10 : 2.5}
        strokeOpacity={fill}
        strokeDasharray={fill ? undefined : dash}
      />
    </svg>
  );
}

/** A design's name, after the line that it has in every chart. */
export function DesignName({ colour, children }: { colour: number; children: ReactNode }): ReactNode {
  return (
    <span className={styles.key}>
      <Swatch {...designStroke(colour)} />
      <span>{children}</span>
    </span>
  );
}
