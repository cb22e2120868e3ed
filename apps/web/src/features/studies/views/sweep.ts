import { formatQuantity } from "@hedgerow/parameters";
import { designStroke } from "@/kit/charts/palette";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { AxisFields } from "./grid";

export const SweepQuery = graphql(
  `
    query SweepFindings($id: ID!, $metrics: [String!], $mostCells: Int) {
      study(id: $id) {
        sweep(metrics: $metrics, mostCells: $mostCells) {
          sentence cells thinnedFrom
          axes { ...AxisFields }
          metrics { key label unit values }
          outcomes { key label values shares { value label count share } }
          settled { index text within reference }
        }
      }
    }
  `,
  [AxisFields],
);

export type Sweep = NonNullable<ResultOf<typeof SweepQuery>["study"]["sweep"]>;
export type SweptMetric = Sweep["metrics"][number];
export type SweptOutcome = Sweep["outcomes"][number];

/** The plane of a grid that is on show. */
export interface Slice {
  across: number;
  /** The axis up a heat map, or with a line for each value. */
  by?: number;
  /** An index into every axis. Those of the drawn ones are ignored. */
  held: number[];
}

export function pointOf({ across, by, held }: Slice, column: number, row: number): number[] {
  return held.map((index, axis) => (axis === across ? column : axis === by ? row : index));
}

export function outcomeColour(index: number): string {
  return designStroke(index + 1).colour;
}

/** What a cell holds, in words. */
export function readCell(sweep: Sweep, shown: SweptMetric | SweptOutcome, cell: number): string {
  if (sweep.cells[cell] === "PENDING") return "not solved yet";
  if (sweep.cells[cell] === "FAILED") return "failed";
  if ("shares" in shown)
    return shown.shares.find(({ value }) => value === shown.values[cell])?.label ?? "no value";
  const value = shown.values[cell] ?? null;
  return value === null ? "no value" : formatQuantity(value, shown.unit);
}
