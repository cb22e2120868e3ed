import type { ModelDefinition } from "@hedgerow/language";
import type { DecisionMap, DecisionSlice, Table } from "../../contract";

/** Gives the map's axes, moves and states the labels that their keys have in the text. */
export function labelDecisions(definition: ModelDefinition, map: DecisionMap): DecisionMap {
  const labelIn = (list: { name: string; label: string }[], key: string): string =>
    list.find(({ name }) => name === key)?.label ?? key;
  return {
    ...map,
    axes: map.axes.map((axis) => ({ ...axis, label: labelIn(definition.processes, axis.key) })),
    moves: map.moves.map((move, index) => {
      const suffix = move.chosen ? ` (${move.chosen})` : "";
      const label = labelIn(definition.moves, move.key.slice(0, move.key.length - suffix.length)) + suffix;
      return index === 0 ? { key: "none", label: "No move" } : { ...move, label };
    }),
    states: map.states.map((state) => ({ ...state, label: labelIn(definition.states, state.key) })),
  };
}

type Row = Table["rows"][number];

/** With two axes: for each move, its extent along the first in the middle row of cells that has it. */
function rowsOfCells({ axes, moves }: DecisionMap, cells: number[][]): Row[] {
  const edge = (axis: number, cell: number): number => {
    const { low, high } = axes[axis]!;
    return Number((low + ((high - low) * cell) / cells.length).toPrecision(3));
  };
  return moves.flatMap(({ label }, move) => {
    const having = [...cells.keys()].filter((row) => cells[row]!.includes(move));
    if (move === 0 || having.length === 0) return [];
    const row = having[having.length >> 1]!;
    const [from, to] = [cells[row]!.indexOf(move), cells[row]!.lastIndexOf(move) + 1];
    return [
      [
        label,
        from === 0 ? null : edge(0, from),
        to === cells.length ? null : edge(0, to),
        edge(1, row + 0.5),
      ],
    ];
  });
}

/** The map as a table, for a reader without charts. */
export function tabulateDecisions(map: DecisionMap): Table {
  const [first, second] = map.axes;
  const rowsOf = ({ regions = [], cells }: DecisionSlice): Row[] =>
    cells
      ? rowsOfCells(map, cells)
      : regions
          .filter(({ move }) => move > 0)
          .map(({ move, from, to }) => [map.moves[move]!.label, ...(first ? [from, to] : [])]);
  const hasDetails = map.states.some(({ slices }) => slices.some(({ detail }) => detail));
  return {
    key: "thresholds",
    label: "When each move is made",
    note: [
      hasDetails && "For the likeliest age, memory and regimes of each state and year.",
      first && "An empty bound is open.",
      second && "The bounds are rough, and hold at the given value of the second process.",
      map.note,
    ]
      .filter(Boolean)
      .join(" "),
    columns: [
      { key: "state", label: "State", unit: "" },
      { key: "year", label: "Year", unit: "" },
      ...(hasDetails ? [{ key: "detail", label: "With", unit: "" }] : []),
      { key: "move", label: "Move", unit: "" },
      ...(first
        ? ["from", "to"].map((key) => ({ key, label: `${first.label} ${key}`, unit: first.unit }))
        : []),
      ...(second ? [{ key: "at", label: `${second.label} at`, unit: second.unit }] : []),
    ],
    rows: map.states.flatMap(({ label, slices }) =>
      slices.flatMap((slice) =>
        rowsOf(slice).map((row) => [label, slice.year, ...(hasDetails ? [slice.detail] : []), ...row]),
      ),
    ),
  };
}
