import { formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ReferenceLine } from "recharts";
import { designStroke, INK } from "@/kit/charts/palette";
import { SeriesChart } from "@/kit/charts/series-chart";
import { type Robustness, worthScale } from "./robustness";

/** Each design's chance of being best against the worth, with a line at the worth that is in use. */
export function WorthChart({ findings, worth }: { findings: Robustness; worth: number }): ReactNode {
  const { designs, chanceByWorth, measure, publicCost } = findings;
  const { unit, shown } = worthScale(measure.unit, publicCost.unit);
  return (
    <SeriesChart
      kind="LINE"
      title="Which design is best, at each worth"
      note={`The upright line is at ${formatQuantity(shown(worth), unit)}.`}
      xLabel="Worth"
      xUnit={unit}
      yLabel="Chance of being best"
      unit="fraction"
      traces={designs.map(({ name, colour }, design) => ({
        label: name,
        ...designStroke(colour),
        x: chanceByWorth.map((step) => shown(step.worth)),
        y: chanceByWorth.map(({ chances }) => chances[design] ?? null),
      }))}
    >
      <ReferenceLine x={shown(worth)} stroke={INK} />
    </SeriesChart>
  );
}
