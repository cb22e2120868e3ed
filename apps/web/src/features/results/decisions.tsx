import { formatNumber } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import type { Fan } from "@/kit/charts/decision-layout";
import { DecisionMap } from "@/kit/charts/decision-map";
import type { Mapped } from "@/kit/charts/decision-parts";
import { DecisionPlane } from "@/kit/charts/decision-plane";
import { describeSlice, nameYear } from "@/kit/charts/decision-words";
import { designStroke, NO_MOVE, partStroke } from "@/kit/charts/palette";
import { Field, Select, Slider } from "@/kit/ui/inputs";
import { Stack } from "@/kit/ui/layout";
import type { Solved } from "./result";
import styles from "./results.module.css";

type Design = Solved<"decisions" | "series">;

const PERCENTILES = [5, 25, 50, 75, 95];

function fanOf({ result }: Design, process: string): Fan {
  return PERCENTILES.flatMap((at) => result.series.filter(({ key }) => key === `fan_${process}_${at}`));
}

/** `moveKeys` gives a move one colour in every design. */
function inState({ name, colour, result: { decisions } }: Design, state: string, moveKeys: string[]): Mapped {
  const slices = decisions?.states.find(({ key }) => key === state)?.slices ?? [];
  return {
    name,
    stroke: designStroke(colour),
    processes: decisions?.axes ?? [],
    moves: (decisions?.moves ?? []).map(({ key, label }, index) => ({
      label,
      colour: index === 0 ? NO_MOVE : partStroke(moveKeys.indexOf(key)).colour,
    })),
    slices: slices.map((slice) => ({ ...slice, cells: slice.cells as number[][] | null })),
  };
}

/** The first year's rule, which is the one that an investor can act on. */
function describeStart(own: Mapped, others: Mapped[]): string {
  const [first] = own.slices;
  if (!first) return "";
  const unit = own.processes[0]?.unit;
  const rules = [own, ...others].flatMap(({ name, moves, slices }) => {
    const slice = slices.find(({ year }) => year === first.year);
    return slice ? `${describeSlice(slice, moves, unit)}${others.length > 0 ? ` (${name})` : ""}.` : [];
  });
  return `${nameYear(first)}: ${rules.join(" ")}`;
}

/**
 * At which prices a written model's investor makes each move. The last design is drawn, with the thresholds
 * of the others over it. Nothing for a result that has no map.
 */
export function Decisions({ designs }: { designs: Design[] }): ReactNode {
  const [wanted, setWanted] = useState<{ state?: string; year?: number }>({});
  const chosen = designs.at(-1);
  const map = chosen?.result.decisions;
  const state = map?.states.find(({ key }) => key === wanted.state) ?? map?.states[0];
  if (!chosen || !map || !state) return null;

  const axesOf = ({ result }: Design): string | undefined =>
    result.decisions?.axes.map(({ key, unit }) => `${key} ${unit}`).join();
  const moveKeys = [
    ...new Set(designs.flatMap(({ result }) => result.decisions?.moves.slice(1).map(({ key }) => key) ?? [])),
  ];
  const own = inState(chosen, state.key, moveKeys);
  const others = designs
    .filter((design) => design !== chosen && axesOf(design) === axesOf(chosen))
    .map((design) => inState(design, state.key, moveKeys))
    .filter(({ slices }) => slices.length > 0);
  const fans = map.axes.map(({ key }) => fanOf(chosen, key));
  const place = Math.max(
    0,
    own.slices.findIndex(({ year }) => year === wanted.year),
  );
  const slice = map.axes.length > 1 ? own.slices[place] : undefined;
  const title = `The move made from “${state.label}”${slice ? ` in year ${formatNumber(slice.year)}` : ""}${designs.length > 1 ? `: ${chosen.name}` : ""}`;
  const note = [
    slice &&
      "The ring is that year's median. The thick bars hold half of the futures, and the thin ones nine in ten.",
    slice?.detail && `It is drawn for ${slice.detail}, the likeliest case.`,
    !slice &&
      own.slices.some(({ detail }) => detail) &&
      "Each year shows its likeliest age, memory and regimes.",
    map.note,
  ]
    .filter(Boolean)
    .join(" ");
  const hasYears = slice && own.slices.length > 1;
  return (
    <Stack gap={3}>
      {(map.states.length > 1 || hasYears) && (
        <div className={styles.mapControls} data-screen-only>
          {map.states.length > 1 && (
            <Field label="The investor's state">
              <Select
                value={state.key}
                onChange={({ target }) => setWanted({ ...wanted, state: target.value })}
              >
                {map.states.map(({ key, label }) => (
                  <option key={key} value={key}>
                    {label}
                  </option>
                ))}
              </Select>
            </Field>
          )}
          {hasYears && (
            <Stack gap={1}>
              <strong aria-hidden>Year {formatNumber(slice.year)}</strong>
              <Slider
                label="Year of the map"
                value={place}
                valueText={`Year ${formatNumber(slice.year)}`}
                min={0}
                max={own.slices.length - 1}
                step={1}
                onChange={(at) => setWanted({ ...wanted, year: own.slices[at]?.year })}
              />
            </Stack>
          )}
        </div>
      )}
      {slice ? (
        <DecisionPlane title={title} note={note} own={own} slice={slice} others={others} fans={fans} />
      ) : (
        <DecisionMap
          title={title}
          note={`${describeStart(own, others)} ${note}`}
          own={own}
          others={others}
          fan={fans[0] ?? []}
        />
      )}
    </Stack>
  );
}
