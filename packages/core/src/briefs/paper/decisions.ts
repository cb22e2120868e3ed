import type { Block } from "@hedgerow/formats";
import { formatNumber, formatValue, partColour, withUnit } from "@hedgerow/parameters";
import type { DecisionMap, DecisionSlice } from "@hedgerow/solver";
import type { MappedDesign, Snapshot } from "../content";
import { section, words } from "./blocks";

const ROWS = 16;
const MOST_COLUMNS = 16;
const NO_MOVE = "#e4dfd2";

type Axis = DecisionMap["axes"][number];

/** The middles of `count` even steps from 0 to 1. */
const middles = (count: number): number[] => Array.from({ length: count }, (_, at) => (at + 0.5) / count);
const along = ({ low, high }: Axis, share: number): number => low + share * (high - low);

function pick<Item>(items: Item[] | undefined, share: number): Item | undefined {
  return items?.[Math.floor(share * items.length)];
}

function moveAt({ regions }: DecisionSlice, value: number): number {
  return regions?.find(({ from, to }) => value >= (from ?? value) && value <= (to ?? value))?.move ?? -1;
}

/** The first state's map: over the years with one process, and in the first year with two. */
function mosaic(
  { name, decisions: { axes, moves, states, note } }: MappedDesign,
  moveKeys: string[],
): Block[] {
  const [[first, second], [state]] = [axes, states];
  const [start] = state?.slices ?? [];
  if (!state || !start) return [];
  const legend = moves.map(({ key, label }, at) => ({
    label,
    colour: at === 0 ? NO_MOVE : partColour(moveKeys.indexOf(key)),
  }));
  const every = Math.ceil(state.slices.length / MOST_COLUMNS);
  const slices = state.slices.filter((_, at) => at % every === 0);
  const across = middles(10);
  const upright = second ?? first;
  const rows = middles(upright ? ROWS : 1)
    .toReversed()
    .map((share) => ({
      label: upright ? formatValue(along(upright, share), upright.unit) : "",
      cells: second
        ? across.map((place) => pick(pick(start.cells, share), place) ?? -1)
        : slices.map((slice) => moveAt(slice, first ? along(first, share) : 0)),
    }));
  const horizontal =
    first && second
      ? {
          xTitle: withUnit(first.label, first.unit),
          columns: across.map((place) => formatValue(along(first, place), first.unit)),
        }
      : { xTitle: "Year", columns: slices.map(({ year }) => formatNumber(year)) };
  const title = `The move made from “${state.label}”${second ? ` in year ${formatNumber(start.year)}` : ""}: ${name}`;
  const yTitle = upright ? withUnit(upright.label, upright.unit) : "";
  const likeliest = start.detail && "It is drawn for the likeliest age, memory and regimes.";
  return [
    { kind: "mosaic", title, yTitle, ...horizontal, rows, legend },
    ...words("note", [likeliest, note].filter(Boolean).join(" ")),
  ];
}

export function decisions({ maps = [] }: Snapshot): Block[] {
  const moveKeys = [...new Set(maps.flatMap((map) => map.decisions.moves.slice(1).map(({ key }) => key)))];
  return section("When the investor acts", ...maps.map((map) => mosaic(map, moveKeys)));
}
