import { toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import { resultAxis } from "./axes";
import styles from "./chart.module.css";
import { ChartFrame } from "./chart-frame";
import { ACCENT, INK } from "./palette";
import { BottomAxis, clip } from "./plot-parts";
import { useWidth } from "./use-width";

interface BarListProps {
  title: string;
  /** What the bars are, and what their length is. */
  category: string;
  measure: string;
  unit: string;
  /** The least that its axis spans. */
  reach?: number;
  bars: { label: string; value: number | null; text: string; colour?: string }[];
}

const ROW = 42;

/** A bar for each of a few named things. */
export function BarList({ title, category, measure, unit, reach = 0, bars }: BarListProps): ReactNode {
  const [width, ref] = useWidth();
  const lengths = bars.map(({ value }) => (value === null ? null : toDisplay(value, unit)));
  const axis = resultAxis(
    lengths.map((length) => length ?? 0),
    true,
    toDisplay(reach, unit),
  );
  const x = scaleLinear(axis.domain, [20, width - 24]);
  const height = bars.length * ROW + 28;
  const xTitle = withUnit(measure, unit);
  return (
    <ChartFrame
      title={title}
      xTitle={xTitle}
      yTitle={category}
      legend={[]}
      rows={() => [[category, xTitle], ...bars.map(({ label }, index) => [label, lengths[index]])]}
    >
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={height}
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label={`${title}. ${bars.map(({ label, text }) => `${label}: ${text}.`).join(" ")}`}
        >
          <BottomAxis scale={x} ticks={axis.ticks} y={bars.length * ROW} top={0} />
          {bars.map(({ label, text, colour = ACCENT }, index) => (
            <g key={label + colour} transform={`translate(0 ${index * ROW})`}>
              <text x={22} y={13} fill={INK}>
                {clip(`${label}: ${text}`, width - 22)}
              </text>
              <path d={`M${x(0)} 26H${x(lengths[index] ?? 0)}`} stroke={colour} strokeWidth={15} />
            </g>
          ))}
        </svg>
      </div>
    </ChartFrame>
  );
}
