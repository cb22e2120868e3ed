import { type ReactNode, useMemo } from "react";
import { setParams, useParam } from "@/kit/ui/address";
import { Field, Select } from "@/kit/ui/inputs";
import type { Axis } from "./grid";
import type { Slice } from "./sweep";

/** The plane that the address names, as far as the grid has it. Other axes start at their middle. */
export function useSlice(axes: Axis[]): Slice {
  const [acrossParam, byParam, heldParam] = [useParam("across"), useParam("by"), useParam("held")];
  return useMemo(() => {
    const places = [...axes.keys()];
    const named = (text?: string): number | undefined => places.find((place) => String(place) === text);
    const across =
      named(acrossParam) ??
      Math.max(
        0,
        axes.findIndex(({ numeric }) => numeric),
      );
    const by = [named(byParam), ...places].find((place) => place !== undefined && place !== across);
    const wanted = heldParam?.split("-").map(Number) ?? [];
    const held = axes.map(({ texts }, axis) => {
      const index = wanted[axis] ?? -1;
      return texts[index] === undefined ? Math.floor((texts.length - 1) / 2) : index;
    });
    return { across, by, held };
  }, [axes, acrossParam, byParam, heldParam]);
}

interface PlaceSelectProps {
  label: string;
  texts: string[];
  value: number;
  onChange: (place: number) => void;
}

function PlaceSelect({ label, texts, value, onChange }: PlaceSelectProps): ReactNode {
  return (
    <Field label={label}>
      <Select value={value} onChange={(event) => onChange(Number(event.target.value))}>
        {[...texts.entries()].map(([place, text]) => (
          <option key={place} value={place}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** Which axes are drawn, and where the others are held. Choosing the other drawn axis swaps the two. */
export function SliceControls({
  axes,
  slice,
  byLabel,
}: {
  axes: Axis[];
  slice: Slice;
  byLabel: string;
}): ReactNode {
  const { across, by, held } = slice;
  if (by === undefined) return null;
  const texts = axes.map(({ label }) => label);
  return (
    <>
      <PlaceSelect
        label="Across"
        texts={texts}
        value={across}
        onChange={(next) => setParams({ across: next, by: next === by ? across : by })}
      />
      <PlaceSelect
        label={byLabel}
        texts={texts}
        value={by}
        onChange={(next) => setParams({ by: next, across: next === across ? by : across })}
      />
      {axes.map(
        (axis, place) =>
          place !== across &&
          place !== by && (
            <PlaceSelect
              key={axis.path}
              label={`${axis.label}, held at`}
              texts={axis.texts}
              value={held[place] ?? 0}
              onChange={(index) => setParams({ held: held.with(place, index).join("-") })}
            />
          ),
      )}
    </>
  );
}
