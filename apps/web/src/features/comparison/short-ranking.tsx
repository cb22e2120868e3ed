import { formatBriefly, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import styles from "./comparison.module.css";
import { type Findings, rankedEffects } from "./findings";

/** For a phone, whose screen holds only two rows of the table of effects. */
export function ShortRanking({ findings }: { findings: Findings }): ReactNode {
  return (
    <ul className={styles.ranking} aria-label="Ranking">
      {rankedEffects(findings).map(({ index, name, rank, best, costPerUnit, verdictLabel }) => (
        <li key={index} data-best={best}>
          <span>
            {rank !== null && `${rank}. `}
            {name}
          </span>
          <span>
            {costPerUnit === null
              ? verdictLabel
              : formatQuantity(costPerUnit, findings.costPerUnitUnit, formatBriefly)}
          </span>
        </li>
      ))}
    </ul>
  );
}
