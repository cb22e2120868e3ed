import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import { valueAxis } from "@/kit/charts/axes";
import styles from "@/kit/charts/chart.module.css";
import { ChartFrame } from "@/kit/charts/chart-frame";
import { ACCENT, INK } from "@/kit/charts/palette";
import { BottomAxis, clip } from "@/kit/charts/plot-parts";
import { useWidth } from "@/kit/charts/use-width";
import { formatShare, type Robustness } from "./robustness";

const ROW = 46;
const MOST_ROWS = 12;
const TITLE = "What moves the result";
const BARS = [
  { key: "total", label: "With its interactions", colour: ACCENT, fill: 0.75, y: 24 },
  { key: "first", label: "By itself", colour: ACCENT, fill: 0.3, y: 34 },
] as const;

/** Sobol indices with their intervals, the largest first. */
export function ImportanceChart({
  findings: { importance, importanceOf },
}: {
  findings: Robustness;
}): ReactNode {
  const [width, ref] = useWidth();
  if (!importanceOf) return null;
  const ranked = importance.toSorted((a, b) => b.total - a.total);
  const drawn = ranked.slice(0, MOST_ROWS);
  const axis = valueAxis([10, ...drawn.map(({ totalInterval }) => 100 * totalInterval.high)], true);
  const scale = scaleLinear(axis.domain, [20, width - 24]);
  const x = (share: number): number => scale(100 * share);
  const texts = drawn.map(({ label, total, totalInterval: { low, high } }) => {
    const [from, to] = [low, high].map(formatShare);
    return `${label}: ${formatShare(total)}${from === to ? "" : ` (${from} to ${to})`}`;
  });
  const note = [
    `These Sobol indices share out the variance of ${importanceOf.text}. Whiskers are 95 % intervals.`,
    `The fit behind them accounts for ${formatShare(importanceOf.explained)} of it.`,
    ranked.length > MOST_ROWS && `The ${MOST_ROWS} largest of ${ranked.length} are drawn.`,
  ];
  return (
    <ChartFrame
      title={TITLE}
      xTitle="Share of the variance (%)"
      yTitle="Assumption"
      legend={BARS.map(({ label, colour, fill }) => ({ label, colour, fill }))}
      note={note.filter(Boolean).join(" ")}
      rows={() => [
        [
          "Assumption",
          ...BARS.flatMap(({ label }) => [`${label} (%)`, `${label}, from (%)`, `${label}, to (%)`]),
        ],
        ...ranked.map((indices) => [
          indices.label,
          ...BARS.flatMap(({ key }) => {
            const { low, high } = indices[`${key}Interval`];
            return [indices[key], low, high].map((share) => 100 * share);
          }),
        ]),
      ]}
    >
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={drawn.length * ROW + 28}
          viewBox={`0 0 ${width} ${drawn.length * ROW + 28}`}
          role="img"
          aria-label={`${TITLE}. ${texts.join(". ")}.`}
        >
          <BottomAxis scale={scale} ticks={axis.ticks} y={drawn.length * ROW} top={0} />
          {drawn.map((indices, row) => (
            <g key={indices.path} transform={`translate(0 ${row * ROW})`}>
              <text x={22} y={13} fill={INK}>
                {clip(texts[row] ?? "", width - 22)}
              </text>
              {BARS.map(({ key, colour, fill, y }) => {
                const { low, high } = indices[`${key}Interval`];
                return (
                  <g key={key}>
                    <path
                      d={`M${x(0)} ${y}H${x(indices[key])}`}
                      stroke={colour}
                      strokeOpacity={fill}
                      strokeWidth={9}
                    />
                    {high > low && (
                      <path d={`M${x(low)} ${y - 3}v6m0 -3H${x(high)}m0 -3v6`} stroke={INK} fill="none" />
                    )}
                  </g>
                );
              })}
            </g>
          ))}
        </svg>
      </div>
    </ChartFrame>
  );
}
