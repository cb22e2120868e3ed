import { formatTick, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { type Axis, axisWidth, valueAxis } from "@/kit/charts/axes";
import styles from "@/kit/charts/chart.module.css";
import { ChartFrame, ChartTip } from "@/kit/charts/chart-frame";
import { ACCENT, INK, INK_SOFT, PAPER, RULE } from "@/kit/charts/palette";
import { Beside, BottomAxis, pointerAt } from "@/kit/charts/plot-parts";
import { useWidth } from "@/kit/charts/use-width";
import { hasIntervals, INTERVALS, type MixedDesign, nameOfError, rangesOf } from "../frontier-design";
import type { MetricLabel } from "../study";

interface FrontierChartProps {
  uptake: MetricLabel;
  publicCost: MetricLabel;
  designs: (MixedDesign & { onFrontier: boolean; nearFrontier: boolean })[];
  frontier: MixedDesign[];
  asked: { budget?: number; uptake?: number };
  describe: (design: MixedDesign) => { label: string; text: string }[];
  chosen?: MixedDesign;
  onChoose: (design: MixedDesign) => void;
}

const BOTTOM = 340;
const REACH = 24;
const BEATEN = { label: "Beaten designs", colour: "#8c8f84", fill: 0.6 };
const NEAR = { label: "Beaten only within", colour: ACCENT, fill: 0.45 };
const BUDGET = { label: "Budget", colour: "#d55e00", dash: "6 3" };
const WANTED = { label: "Uptake wanted", colour: "#0072b2", dash: "2 3" };

export function FrontierChart({
  uptake,
  publicCost,
  designs,
  frontier,
  asked,
  describe,
  chosen,
  onChoose,
}: FrontierChartProps): ReactNode {
  const [width, ref] = useWidth();
  const [hovered, setHovered] = useState<MixedDesign>();
  const { across, up, xScale, yScale, x, y, clouds } = useMemo(() => {
    const axisOf = (key: "uptake" | "publicCost", unit: string): Axis => {
      const ends = frontier.flatMap((design) => rangesOf(design)[key] ?? []);
      return valueAxis(
        [...designs.map((design) => design[key]), ...ends].map((value) => toDisplay(value, unit)),
      );
    };
    const [across, up] = [axisOf("publicCost", publicCost.unit), axisOf("uptake", uptake.unit)];
    const xScale = scaleLinear(across.domain, [axisWidth(up) + 4, width - 24]);
    const yScale = scaleLinear(up.domain, [BOTTOM - 10, 10]);
    const x = (cost: number): number => xScale(toDisplay(cost, publicCost.unit));
    const y = (amount: number): number => yScale(toDisplay(amount, uptake.unit));
    // Round-capped strokes of no length: one element, however many designs there are.
    const clouds = [BEATEN, NEAR].map((look) => {
      const dots = designs
        .filter(({ nearFrontier }) => nearFrontier === (look === NEAR))
        .map((design) => `M${x(design.publicCost).toFixed(0)} ${y(design.uptake).toFixed(0)}h0`);
      return { look, dots: [...new Set(dots)].join("") };
    });
    return { across, up, xScale, yScale, x, y, clouds };
  }, [designs, frontier, uptake.unit, publicCost.unit, width]);
  const [left = 0, right = 0] = xScale.range();
  const centre = (design: MixedDesign) => ({ cx: x(design.publicCost), cy: y(design.uptake) });
  const steps = frontier
    .map(centre)
    .map(({ cx, cy }, index) => (index === 0 ? `M${cx} ${cy}` : `H${cx}V${cy}`));
  const whiskers = frontier.map((design) => {
    const [{ cx, cy }, ranges] = [centre(design), rangesOf(design)];
    const upright = ranges.uptake
      ? `M${cx - 4} ${y(ranges.uptake[0])}h8m-4 0V${y(ranges.uptake[1])}m-4 0h8`
      : "";
    const level = ranges.publicCost
      ? `M${x(ranges.publicCost[0])} ${cy - 4}v8m0 -4H${x(ranges.publicCost[1])}m0 -4v8`
      : "";
    return upright + level;
  });
  const budgetAt = asked.budget === undefined ? undefined : x(asked.budget);
  const wantedAt = asked.uptake === undefined ? undefined : y(asked.uptake);
  const showsBudget = budgetAt !== undefined && budgetAt >= left && budgetAt <= right;
  const showsWanted = wantedAt !== undefined && wantedAt >= 0 && wantedAt <= BOTTOM;
  const [xTitle, yTitle] = [withUnit(publicCost.label, publicCost.unit), withUnit(uptake.label, uptake.unit)];

  /** The frontier's designs come first, and so win where several lie on one spot. */
  function nearest(event: MouseEvent): MixedDesign | undefined {
    const [pointerX, pointerY] = pointerAt(event);
    let best: { design?: MixedDesign; distance: number } = { distance: REACH };
    for (const design of [...frontier, ...designs]) {
      const { cx, cy } = centre(design);
      const distance = Math.hypot(cx - pointerX, cy - pointerY);
      if (distance < best.distance) best = { design, distance };
    }
    return best.design;
  }

  return (
    <ChartFrame
      title={`${uptake.label} against public cost`}
      xTitle={xTitle}
      yTitle={yTitle}
      legend={[
        { label: "Frontier", colour: ACCENT },
        ...clouds
          .filter(({ dots }) => dots !== "")
          .map(({ look }) =>
            look === NEAR ? { ...look, label: `${look.label} ${nameOfError(frontier)}` } : look,
          ),
        ...(showsBudget ? [BUDGET] : []),
        ...(showsWanted ? [WANTED] : []),
      ]}
      note={`Each dot is a design, and cheaper ones lie further left. Click one to choose it. Nothing between the values tried is known. ${hasIntervals(frontier) ? `A whisker is ${INTERVALS}.` : ""}`}
      rows={() => [
        ["Design", yTitle, xTitle, "On the frontier"],
        ...designs.map((design) => [
          describe(design)
            .slice(0, design.at.length)
            .map(({ label, text }) => `${label}: ${text}`)
            .join(", "),
          toDisplay(design.uptake, uptake.unit),
          toDisplay(design.publicCost, publicCost.unit),
          design.onFrontier ? "yes" : design.nearFrontier ? "within error" : "no",
        ]),
      ]}
    >
      <div ref={ref}>
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the tables below offer every design to a keyboard. */}
        <svg
          className={styles.drawn}
          width={width}
          height={BOTTOM + 28}
          role="img"
          aria-label={`${uptake.label} against public cost, for every design`}
          onMouseMove={(event) => setHovered(nearest(event))}
          onMouseLeave={() => setHovered(undefined)}
          onClick={(event) => {
            const design = nearest(event);
            if (design) onChoose(design);
          }}
        >
          {up.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${yScale(tick)})`}>
              <path d={`M${left} 0H${right}`} stroke={RULE} />
              <text x={left - 10} y={4} fill={INK_SOFT} textAnchor="end">
                {formatTick(tick)}
              </text>
            </g>
          ))}
          <BottomAxis scale={xScale} ticks={across.ticks} y={BOTTOM} />
          {clouds.map(({ look, dots }) => (
            <path
              key={look.label}
              d={dots}
              stroke={look.colour}
              strokeOpacity={look.fill}
              strokeWidth={designs.length > 1000 ? 3 : 6}
              strokeLinecap="round"
            />
          ))}
          {showsBudget && (
            <path
              d={`M${budgetAt} 0V${BOTTOM}`}
              stroke={BUDGET.colour}
              strokeDasharray={BUDGET.dash}
              strokeWidth={2}
            />
          )}
          {showsWanted && (
            <path
              d={`M${left} ${wantedAt}H${right}`}
              stroke={WANTED.colour}
              strokeDasharray={WANTED.dash}
              strokeWidth={2}
            />
          )}
          <path d={steps.join("")} fill="none" stroke={ACCENT} strokeWidth={2} />
          <path d={whiskers.join("")} fill="none" stroke={INK} />
          {frontier.map((design) => (
            <circle
              key={design.at.join()}
              {...centre(design)}
              r={frontier.length > 80 ? 2.5 : 5}
              fill={ACCENT}
              stroke={PAPER}
            />
          ))}
          {hovered && <circle {...centre(hovered)} r={8} fill="none" stroke={INK} />}
          {chosen && <circle {...centre(chosen)} r={8} fill="none" stroke={INK} strokeWidth={2} />}
        </svg>
        {hovered && (
          <Beside x={centre(hovered).cx} y={centre(hovered).cy} width={width}>
            <ChartTip title="Click to choose this design" readings={describe(hovered)} />
          </Beside>
        )}
      </div>
    </ChartFrame>
  );
}
