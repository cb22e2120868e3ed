import { countOf, formatTick, toDisplay, withUnit } from "@hedgerow/parameters";
import { scaleLinear } from "d3-scale";
import { type ReactNode, useState } from "react";
import { axisWidth, positionAxis } from "@/kit/charts/axes";
import styles from "@/kit/charts/chart.module.css";
import { ChartFrame } from "@/kit/charts/chart-frame";
import { designStroke, INK, INK_SOFT, RULE } from "@/kit/charts/palette";
import { BottomAxis } from "@/kit/charts/plot-parts";
import { useWidth } from "@/kit/charts/use-width";
import { Field, Select } from "@/kit/ui/inputs";
import { Stack } from "@/kit/ui/layout";
import type { Robustness } from "./robustness";
import layout from "./robustness.module.css";

const BOTTOM = 262;
const BOX = { label: "Where its losses gather", colour: INK, dash: "6 3" };
const FAILED = { label: "Failed (crosses)", colour: "#a32a1d", fill: 1 };

/** The places of the assumptions: those that bound the box first, and then those that matter most. */
function byInterest({ assumptions, losing, importance }: Robustness): number[] {
  const interest = (index: number): number =>
    Number(losing?.limits.some(({ path }) => path === assumptions[index]?.path) ?? 0) +
    (importance[index]?.total ?? 0);
  return [...assumptions.keys()].sort((a, b) => interest(b) - interest(a));
}

function describe({ losing, scatter, futures }: Robustness, drawnPaths: (string | undefined)[]): string {
  const loses = scatter.some(({ leaderLoses }) => leaderLoses);
  const unseen = losing?.limits.filter(({ path }) => !drawnPaths.includes(path)).length ?? 0;
  const parts = [
    losing?.sentence ??
      (loses
        ? "No box of assumptions gathers the leader's losses."
        : "The leader loses in none of these futures."),
    unseen > 0 && `The box also limits ${countOf(unseen, "assumption")} that these axes do not show.`,
    futures.solved > scatter.length && `The first ${countOf(scatter.length, "future")} are drawn.`,
  ];
  return parts.filter(Boolean).join(" ");
}

function Plot({ findings, across, up }: { findings: Robustness; across: number; up?: number }): ReactNode {
  const { assumptions, designs, leader, losing, scatter, failedFutures } = findings;
  const [width, ref] = useWidth();
  const all = [...scatter, ...failedFutures];
  const [first, second] = [assumptions[across], assumptions[up ?? -1]];
  const shown = (values: number[], index: number): number =>
    toDisplay(values[index] ?? 0, assumptions[index]?.unit ?? "");
  const horizontal = positionAxis(all.map(({ values }) => shown(values, across)));
  const upright =
    up === undefined
      ? { domain: [0, 1] as [number, number], ticks: [] }
      : positionAxis(all.map(({ values }) => shown(values, up)));
  const [left, right] = [axisWidth(upright) + 4, width - 24];
  const x = scaleLinear(horizontal.domain, [left + 6, right - 6]).clamp(true);
  const y = scaleLinear(upright.domain, [BOTTOM - 8, 10]).clamp(true);
  // With one assumption the dots are spread upwards, only so that they do not hide each other.
  const placeOf = ({ values }: { values: number[] }, index: number): string =>
    `M${x(shown(values, across)).toFixed(1)} ${y(up === undefined ? (index * 0.618034) % 1 : shown(values, up)).toFixed(1)}`;

  const clouds = designs
    .map(({ name, colour }, design) => {
      const leads = design === leader;
      const dots = scatter.flatMap((future, index) =>
        (future.leaderLoses ? future.best : leader) === design ? `${placeOf(future, index)}h0` : [],
      );
      const look = {
        label: `${name} ${leads ? "holds (small dots)" : "wins"}`,
        colour: designStroke(colour).colour,
        fill: leads ? 0.4 : 1,
      };
      return {
        design,
        look,
        dots: dots.join(""),
        size: (leads ? 4.5 : 7.5) * (scatter.length > 400 ? 0.7 : 1),
      };
    })
    .filter(({ dots }) => dots !== "")
    .sort((a, b) => a.size - b.size);

  const sides = (assumption: typeof first, scale: typeof x, open: [number, number]): number[] => {
    const limit = losing?.limits.find(({ path }) => path === assumption?.path);
    return [limit?.above, limit?.below].map((end, side) =>
      typeof end === "number" ? scale(toDisplay(end, assumption?.unit ?? "")) : (open[side] ?? 0),
    );
  };
  const [[x1, x2], [y1, y2]] = [sides(first, x, [left, right]), sides(second, y, [BOTTOM - 2, 2])];
  const showsBox = losing?.limits.some(({ path }) => path === first?.path || path === second?.path);
  const titles = assumptions.map(({ label, unit }) => withUnit(label, unit));
  const note = describe(findings, [first?.path, second?.path]);
  return (
    <ChartFrame
      title="Where the leader loses"
      xTitle={titles[across] ?? ""}
      yTitle={titles[up ?? -1] ?? "Futures, spread out to be seen"}
      legend={[
        ...clouds.map(({ look }) => look),
        ...(failedFutures.length > 0 ? [FAILED] : []),
        ...(showsBox ? [BOX] : []),
      ]}
      note={note}
      rows={() => [
        [...titles, "Best design"],
        ...all.map((future) => [
          ...titles.map((_, index) => shown(future.values, index)),
          "best" in future ? designs[future.best]?.name : "failed",
        ]),
      ]}
    >
      <div ref={ref}>
        <svg
          className={styles.drawn}
          width={width}
          height={BOTTOM + 28}
          viewBox={`0 0 ${width} ${BOTTOM + 28}`}
          role="img"
          aria-label="A dot for each future, in the colour of the design that is best in it"
        >
          {upright.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${y(tick)})`}>
              <path d={`M${left} 0H${right}`} stroke={RULE} />
              <text x={left - 8} y={4} fill={INK_SOFT} textAnchor="end">
                {formatTick(tick)}
              </text>
            </g>
          ))}
          <BottomAxis scale={x} ticks={horizontal.ticks} y={BOTTOM} />
          {clouds.map(({ design, look, dots, size }) => (
            <path
              key={design}
              d={dots}
              stroke={look.colour}
              strokeOpacity={look.fill}
              strokeWidth={size}
              strokeLinecap="round"
            />
          ))}
          <path
            d={failedFutures.map((future, index) => `${placeOf(future, index)}m-3 -3l6 6m0 -6l-6 6`).join("")}
            stroke={FAILED.colour}
            strokeWidth={1.5}
          />
          {showsBox && (
            <path
              d={`M${x1} ${y1}H${x2}V${y2}H${x1}z`}
              fill="none"
              stroke={BOX.colour}
              strokeDasharray={BOX.dash}
              strokeWidth={1.5}
            />
          )}
        </svg>
      </div>
    </ChartFrame>
  );
}

/** The futures on two assumptions of the reader's choice, under the box in which the leader loses. */
export function FuturesChart({ findings }: { findings: Robustness }): ReactNode {
  const [chosen, choose] = useState<number[]>();
  const [across = 0, up] = chosen ?? byInterest(findings);
  const options = findings.assumptions.map(({ path, label }, index) => (
    <option key={path} value={index}>
      {label}
    </option>
  ));
  return (
    <Stack gap={3}>
      <Plot findings={findings} across={across} up={up} />
      {up !== undefined && options.length > 2 && (
        <div className={layout.pair} data-screen-only>
          <Field label="Across">
            <Select
              value={across}
              onChange={({ target }) =>
                choose([Number(target.value), Number(target.value) === up ? across : up])
              }
            >
              {options}
            </Select>
          </Field>
          <Field label="Up">
            <Select
              value={up}
              onChange={({ target }) =>
                choose([Number(target.value) === across ? up : across, Number(target.value)])
              }
            >
              {options}
            </Select>
          </Field>
        </div>
      )}
    </Stack>
  );
}
