import { formatQuantity, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import chartStyles from "@/kit/charts/chart.module.css";
import { ACCENT, INK } from "@/kit/charts/palette";
import { BottomAxis } from "@/kit/charts/plot-parts";
import { useWidth } from "@/kit/charts/use-width";
import { Muted } from "@/kit/ui/layout";
import type { Outline } from "./distributions";

const [TOP, BASE, HEIGHT] = [22, 96, 130];

interface PictureProps {
  outline: Outline;
  label: string;
  unit: string;
  /** The value that every investor would have without the spread. */
  present?: number;
}

export function SpreadPicture({
  outline: { points, quantiles, isCut },
  label,
  unit,
  present,
}: PictureProps): ReactNode {
  const [width, ref] = useWidth();
  const shown = (value: number): number => toDisplay(value, unit);
  const values = [...points.map(([value]) => value), ...(present === undefined ? [] : [present])].map(shown);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = scaleLinear([low - (high - low) / 12, high + (high - low) / 12], [16, width - 16]);
  const edge = points.map(
    ([value, height]) => `${x(shown(value)).toFixed(1)} ${(BASE - height * (BASE - TOP)).toFixed(1)}`,
  );
  const [lower, middle, upper] = quantiles.map((value) => formatQuantity(value, unit));
  const reading = `Nine investors in ten lie between ${lower} and ${upper}, and half below ${middle}.`;
  return (
    <div ref={ref}>
      <svg
        className={chartStyles.drawn}
        width={width}
        height={HEIGHT}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label={`Distribution of ${label}`}
      >
        <path
          d={`M${x(values[0] ?? 0)} ${BASE}L${edge.join("L")}V${BASE}`}
          fill={ACCENT}
          fillOpacity={0.18}
          stroke={ACCENT}
          strokeWidth={1.5}
        />
        {present !== undefined && (
          <g transform={`translate(${x(shown(present))})`}>
            <path d={`M0 ${TOP - 6}V${BASE}`} stroke={INK} strokeDasharray="3 3" />
            <text y={11} fill={INK} textAnchor="middle">
              Scenario
            </text>
          </g>
        )}
        <BottomAxis scale={x} ticks={x.ticks(5)} y={BASE} />
      </svg>
      <p className={chartStyles.axis} data-axis="x">
        {withUnit(label, unit)}
      </p>
      <Muted small>
        {reading}
        {isCut && " It is cut to the values that the parameter allows."}
      </Muted>
    </div>
  );
}
