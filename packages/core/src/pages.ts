import type { Database } from "@hedgerow/db";
import { InputError, type Table as ResultTable } from "@hedgerow/solver";
import { and, asc, desc, gt, lt, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { groupedBy } from "./rows";

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export const DEFAULT_PAGE = 50;
const LARGEST_PAGE = 500;

function readRequest({ first, after }: PageRequest, largest: number): { size: number; cursor?: number } {
  const size = first ?? DEFAULT_PAGE;
  if (size < 0 || size > largest)
    throw InputError.at("first", `A page holds from 0 to ${largest} items, not ${size}.`);
  if (after === null || after === undefined) return { size };
  if (!/^\d{1,15}$/.test(after))
    throw InputError.at("after", "This is not a cursor. Pass a page's endCursor.");
  return { size, cursor: Number(after) };
}

/** A page of a list that is already in memory. */
export function pageOfList<Node>(list: readonly Node[], request: PageRequest, largest = 10_000): Page<Node> {
  const { size, cursor: start = 0 } = readRequest(request, largest);
  const nodes = list.slice(start, start + size);
  const end = start + nodes.length;
  return {
    nodes,
    pageInfo: { hasNextPage: end < list.length, endCursor: nodes.length > 0 ? String(end) : null },
  };
}

/** "Farm 9" comes before "Farm 10". */
const compareTexts = new Intl.Collator("en-GB", { numeric: true }).compare;

/** A table's rows in the order of one column. Empty cells come last either way. */
export function sortRows(
  { columns, rows }: ResultTable,
  key: string,
  descending: boolean,
): ResultTable["rows"] {
  const at = columns.findIndex((column) => column.key === key);
  if (at < 0) {
    const known = columns.map((column) => column.key).join(", ");
    throw InputError.at("sortBy", `There is no column "${key.slice(0, 80)}". The columns are ${known}.`);
  }
  return rows.toSorted(({ [at]: a = null }, { [at]: b = null }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" && typeof b === "number" ? a - b : compareTexts(String(a), String(b));
    return descending ? -order : order;
  });
}

interface PagedList<Table extends PgTable> {
  table: Table;
  parent: keyof Table["$inferSelect"] & keyof Table;
  /** A number that is unique within a parent. */
  order: keyof Table["$inferSelect"] & keyof Table;
  oldestFirst?: boolean;
  where?: SQL;
}

/** A page of each parent's children, in one statement that reads no more than those pages. */
export async function pagesByParent<Table extends PgTable>(
  db: Database,
  { table, parent, order, oldestFirst, where }: PagedList<Table>,
  parentIds: readonly string[],
  request: PageRequest,
): Promise<Page<Table["$inferSelect"]>[]> {
  const { size, cursor } = readRequest(request, LARGEST_PAGE);
  const [parentColumn, orderColumn] = [table[parent] as PgColumn, table[order] as PgColumn];
  const direction = (oldestFirst ? asc : desc)(orderColumn);
  const beyondCursor =
    cursor === undefined ? undefined : (oldestFirst ? gt : lt)(orderColumn, sql`${cursor}::bigint`);
  const rows = (await db
    .select()
    .from(table as PgTable)
    .where(
      sql`(${parentColumn}, ${orderColumn}) in (
        select parents.id, page.place
        from unnest(${sql.param([...new Set(parentIds)])}::text[]) as parents(id), lateral (
          select ${orderColumn} as place from ${table}
          where ${and(sql`${parentColumn} = parents.id`, where, beyondCursor)}
          order by ${direction} limit ${size + 1}
        ) as page)`,
    )
    .orderBy(direction)) as Table["$inferSelect"][];
  return groupedBy(parentIds, rows, (row) => row[parent]).map((children) => {
    const nodes = children.slice(0, size);
    const last = nodes.at(-1);
    return {
      nodes,
      pageInfo: { hasNextPage: children.length > size, endCursor: last ? String(last[order]) : null },
    };
  });
}
