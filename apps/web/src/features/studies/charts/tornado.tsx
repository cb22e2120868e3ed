import { formatQuantity, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import { positionAxis } from "@/kit/charts/axes";
import styles from "@/kit/charts/chart.module.css";
import { ChartFrame } from "@/kit/charts/chart-frame";
import { INK, INK_SOFT, PAPER } from "@/kit/charts/palette";
import { BottomAxis, clip, textWidth } from "@/kit/charts/plot-parts";
import { useWidth } from "@/kit/charts/use-width";
import type { MetricLabel } from "../study";

interface End {
  text: string;
  value: number | null;
  error: string | null;
}

interface TornadoProps {
  metric: MetricLabel;
  base: number;
  bars: { path: string; label: string; baseText: string; low: End; high: End }[];
}

const ENDS = [
  { end: "low", label: "Low setting", colour: "#c08a2b", side: -1 },
  { end: "high", label: "High setting", colour: "#31688e", side: 1 },
] as const;
const ROW = 52;
const BAR = 24;
/** Keeps a label legible where it crosses a line. */
const HALO = { stroke: PAPER, strokeWidth: 4, paintOrder: "stroke" };

export function Tornado({ metric, base, bars }: TornadoProps): ReactNode {
  const [width, ref] = useWidth();
  const shown = (value: number | null): number | null =>
    value === null ? null : toDisplay(value, metric.unit);
  const ends = bars.flatMap(({ low, high }) => [low, high]);
  const caption = ({ text, error }: End): string => (error ? `${text}, failed` : text);
  const margin = Math.min(textWidth(ends.map(caption)) + 8, width * 0.3);
  const axis = positionAxis(
    [base, ...ends.map(({ value }) => value ?? base)].map((value) => toDisplay(value, metric.unit)),
  );
  const scale = scaleLinear(axis.domain, [margin, width - margin]);
  const x = (value: number | null): number => scale(toDisplay(value ?? base, metric.unit));
  const xTitle = withUnit(metric.label, metric.unit);
  const title = `What moves “${metric.label}”`;
  const bottom = bars.length * ROW;

  function drawBar(bar: TornadoProps["bars"][number]): ReactNode {
    const sides = ENDS.map(({ end, side }) => Math.sign(Math.round(x(bar[end].value) - x(base))) || side);
    // Ends that go the same way would hide each other, so they share the bar's height.
    const split = sides[0] === sides[1];
    return ENDS.map(({ end, colour }, index) => {
      const [y, reached, side = 1] = [
        20 + (split ? 6 + 13 * index : BAR / 2),
        x(bar[end].value),
        sides[index],
      ];
      return (
        <g key={end}>
          <path d={`M${x(base)} ${y}H${reached}`} stroke={colour} strokeWidth={split ? BAR / 2 : BAR} />
          <text x={reached + 5 * side} y={y + 4} fill={INK_SOFT} textAnchor={side < 0 ? "end" : "start"}>
            {clip(caption(bar[end]), (side < 0 ? reached : width - reached) - 5)}
          </text>
        </g>
      );
    });
  }

  return (
    <ChartFrame
      title={title}
      xTitle={xTitle}
      yTitle="Parameter, with its low and high setting"
      legend={ENDS.map(({ label, colour }) => ({ label, colour, fill: 1 }))}
      note={`The upright line is the result with nothing moved: ${formatQuantity(base, metric.unit)}. Each parameter moves alone, so a bar's width depends on the settings chosen for it.`}
      rows={() => [
        [
          "Parameter",
          "Low setting",
          "Own setting",
          "High setting",
          ...["low", "own", "high"].map((end) => `${xTitle}, ${end}`),
        ],
        ...bars.map(({ label, low, baseText, high }) => [
          label,
          low.text,
          baseText,
          high.text,
          shown(low.value),
          shown(base),
          shown(high.value),
        ]),
      ]}
    >
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={bottom + 28}
          role="img"
          aria-label={`${title}, as a tornado chart`}
        >
          <BottomAxis scale={scale} ticks={axis.ticks} y={bottom} top={0} />
          <path d={`M${x(base)} 0V${bottom}`} stroke={INK} />
          {bars.map((bar, index) => {
            const label = clip(bar.label, width);
            const half = textWidth([label]) / 2;
            return (
              <g key={bar.path} transform={`translate(0 ${index * ROW})`}>
                <text
                  x={Math.max(half, Math.min(width - half, x(base)))}
                  y={14}
                  fill={INK}
                  fontWeight={600}
                  textAnchor="middle"
                  {...HALO}
                >
                  {label}
                </text>
                {drawBar(bar)}
              </g>
            );
          })}
        </svg>
      </div>
    </ChartFrame>
  );
}
