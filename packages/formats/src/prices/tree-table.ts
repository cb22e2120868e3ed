import type { TreeNode } from "@hedgerow/solver";
import {
  type Cell,
  cellAt,
  cellsOf,
  findHeading,
  type Grid,
  type Row,
  refuseOverflow,
  textOf,
  wordOf,
} from "../cells/grid";
import { FileError, quoted, settledBy } from "../file-error";
import type { ReadOptions } from "../options";
import { tableBelow } from "../table/table";
import { unitOfAmounts } from "../table/unit";
import { isMissing, isNumeric, numberReader } from "../values/numbers";

const HEADINGS = {
  id: /^(?:id|node|node[ _]?id)$/,
  parent: /^(?:parent|parent[ _]?(?:id|node)|ancestor|predecessor)$/,
  year: /^(?:year|stage|period|t)$/,
  probability: /^(?:(?:un)?conditional[ _])?prob(?:ability)?(?: ?[([].*)?$/,
  price: /^price\b/,
};

export interface TreeTable {
  nodes: TreeNode[];
  /** Where a node's field came from. */
  placeOf(index: number, field: string): Cell | undefined;
}

export function isTreeHeader(row: Row): boolean {
  return cellsOf(row).some((cell) => HEADINGS.parent.test(wordOf(cell)));
}

/** Whether the children of every node add up to 1, as they cannot in an unconditional tree that branches before its end. */
function looksConditional(nodes: TreeNode[]): boolean {
  const totals = new Map<number | null, number>();
  for (const { parent, probability } of nodes) totals.set(parent, (totals.get(parent) ?? 0) + probability);
  const isOne = (probability: number): boolean => Math.abs(probability - 1) < 1e-5;
  return (
    [...totals.values()].every(isOne) &&
    nodes.some(({ id, probability }) => totals.has(id) && !isOne(probability))
  );
}

function unconditional(nodes: TreeNode[]): TreeNode[] {
  const reached = new Map<number | null, number>();
  for (const { id, parent, probability } of nodes.toSorted((a, b) => a.year - b.year)) {
    reached.set(id, probability * (reached.get(parent) ?? 1));
  }
  return nodes.map((node) => ({ ...node, probability: reached.get(node.id) ?? 0 }));
}

export function readTree(grid: Grid, header: Row, options: ReadOptions): TreeTable {
  const columns = new Map(
    Object.entries(HEADINGS).map(([field, pattern]) => {
      const heading = findHeading(header, pattern);
      if (heading) return [field, heading.column];
      const message = `A tree needs the columns ${Object.keys(HEADINGS).join(", ")}. This one has no ${field}.`;
      throw new FileError("layout", { row: header.number }, message);
    }),
  );
  const cellIn = (row: Row, field: string): Cell => cellAt(row, columns.get(field) ?? 0);
  // A lone cell of words is a note.
  const isNote = (row: Row): boolean => row.values.length === 1 && !isNumeric(cellAt(row, 1));
  const rows = grid.rows.filter((row) => row.number > header.number && !isNote(row));
  if (rows.length === 0)
    throw new FileError("empty", { row: header.number }, "The tree has no nodes below its header.");
  refuseOverflow(header, rows);
  const column = (field: string): Cell[] => rows.map((row) => cellIn(row, field));
  const hasNames = !column("id").every(isNumeric);
  const numberFields = hasNames ? ["year", "probability", "price"] : [...columns.keys()];
  const read = numberReader(numberFields.flatMap(column), grid, options);
  const table = tableBelow(grid, [header]);
  const priced = table.columns.filter(({ number }) => number === columns.get("price"));
  unitOfAmounts(table, { cells: column("price"), columns: priced, rows }, options);

  const numbered = new Map(column("id").map((cell, index) => [wordOf(cell), index]));
  const idOf = (cell: Cell): number => {
    const id = hasNames && cell.value !== "" ? numbered.get(wordOf(cell)) : read(cell);
    if (id === undefined) throw new FileError("tree", cell, `No node is named ${quoted(textOf(cell))}.`);
    return id;
  };
  const firstYear = column("year").reduce(
    (first, cell) => Math.min(first, read(cell)),
    Number.POSITIVE_INFINITY,
  );
  let nodes = rows.map((row): TreeNode => {
    const parent = cellIn(row, "parent");
    return {
      id: idOf(cellIn(row, "id")),
      parent: isMissing(parent) || wordOf(parent) === "-1" ? null : idOf(parent),
      year: read(cellIn(row, "year")) - firstYear + 1,
      probability: read(cellIn(row, "probability")),
      price: read(cellIn(row, "price")),
    };
  });
  if (options.probabilities) nodes = unconditional(nodes);
  else if (looksConditional(nodes)) {
    const settlement = settledBy("probabilities", { conditional: "They are conditional on the parent" });
    const message =
      "The children of every node add up to 1, not to their parent's probability. Are the probabilities conditional?";
    throw new FileError("tree", cellIn(header, "probability"), message, settlement);
  }
  return { nodes, placeOf: (index, field) => rows[index] && cellIn(rows[index], field) };
}
