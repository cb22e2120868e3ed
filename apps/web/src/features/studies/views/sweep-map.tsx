import { toDisplay, withUnit } from "@hedgerow/parameters";
import { type ReactNode, useMemo, useState } from "react";
import { colourScale } from "../charts/colour-scale";
import { HeatMap, type Place } from "../charts/heat-map";
import type { Study } from "../study";
import { ChosenPoint } from "./chosen-point";
import { cellIndex, changesAt, labelAxis, settingsAt } from "./grid";
import {
  outcomeColour,
  pointOf,
  readCell,
  type Slice,
  type Sweep,
  type SweptMetric,
  type SweptOutcome,
} from "./sweep";

interface SweepMapProps {
  study: Study;
  sweep: Sweep;
  slice: Slice;
  shown: SweptMetric | SweptOutcome;
}

const FAILED = { label: "Failed", colour: "#1e2420", fill: 1 };
const NO_VALUE = { label: "No value", colour: "#b4b2aa", fill: 1 };
const ONE_ROW = { title: "", ticks: [""] };

function paint(sweep: Sweep, slice: Slice, shown: SweepMapProps["shown"]) {
  const [across = ONE_ROW, up = ONE_ROW] = [slice.across, slice.by ?? -1].map((at) => {
    const axis = sweep.axes[at];
    return axis && labelAxis(axis);
  });
  const cells = up.ticks.flatMap((_, row) =>
    across.ticks.map((_, column) => cellIndex(sweep.axes, pointOf(slice, column, row))),
  );
  const names = "shares" in shown ? shown.shares : [];
  const numbers =
    "unit" in shown
      ? shown.values.map((value) => (value === null ? null : toDisplay(value, shown.unit)))
      : [];
  // The scale spans the whole grid, so that a colour means the same wherever the other axes are held.
  const known = numbers.filter((value) => value !== null);
  const scale = known.length > 0 ? colourScale(known) : undefined;
  const colours = cells.map((cell) => {
    if (sweep.cells[cell] !== "SOLVED") return sweep.cells[cell] === "FAILED" ? FAILED.colour : undefined;
    const [number, name] = [numbers[cell], names.findIndex(({ value }) => value === shown.values[cell])];
    if (typeof number === "number") return scale?.colourOf(number);
    return name < 0 ? NO_VALUE.colour : outcomeColour(name);
  });
  const legend = [
    ...names.map(({ label }, index) => ({ label, colour: outcomeColour(index), fill: 1 })),
    FAILED,
    NO_VALUE,
  ].filter(({ colour }) => colours.includes(colour));
  return { across, up, cells, numbers, scale, colours, legend };
}

/** A sweep's plane as a heat map, and the point that is chosen on it. */
export function SweepMap({ study, sweep, slice, shown }: SweepMapProps): ReactNode {
  const [chosen, choose] = useState<Place>();
  const { cells, numbers, ...drawn } = useMemo(() => paint(sweep, slice, shown), [sweep, slice, shown]);
  const title = "unit" in shown ? withUnit(shown.label, shown.unit) : shown.label;
  function describe(place: Place): { label: string; text: string }[] {
    const at = pointOf(slice, ...place);
    return [
      ...settingsAt(sweep.axes, at),
      { label: shown.label, text: readCell(sweep, shown, cellIndex(sweep.axes, at)) },
    ];
  }
  const rows = () => [
    [drawn.across.title, drawn.up.title, title],
    ...cells.map((cell, index) => {
      const columns = drawn.across.ticks.length;
      const at = pointOf(slice, index % columns, Math.floor(index / columns));
      const settings = [slice.across, slice.by ?? -1].map((drawnAxis) => {
        const [axis, step = 0] = [sweep.axes[drawnAxis], at[drawnAxis]];
        return axis?.numeric ? toDisplay(Number(axis.values[step]), axis.unit) : axis?.texts[step];
      });
      return [...settings, "unit" in shown ? numbers[cell] : readCell(sweep, shown, cell)];
    }),
  ];
  const at = chosen && pointOf(slice, ...chosen);
  return (
    <>
      <HeatMap
        {...drawn}
        title={title}
        note={`Each cell is one point: click it to choose it.${drawn.colours.includes(undefined) ? " Hatched cells are not solved yet." : ""}`}
        describe={describe}
        chosen={chosen}
        onChoose={choose}
        rows={rows}
      />
      {chosen && at && (
        <ChosenPoint
          study={study}
          readings={describe(chosen)}
          changes={
            sweep.cells[cellIndex(sweep.axes, at)] === "FAILED" ? undefined : changesAt(study, sweep.axes, at)
          }
        />
      )}
    </>
  );
}
