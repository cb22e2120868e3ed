/** The part of an answer that makes a data frame. */
export interface Rows {
  /** Field names, and places in lists. */
  path: (string | number)[];
  /** Set where it is a `Table`: the field of its columns that names them. */
  heading?: string;
}

type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function headingOf(table: unknown): string | undefined {
  if (!isFields(table) || !Array.isArray(table.columns) || !isFields(table.rows)) return undefined;
  return ["key", "label"].find((name) => name in Object((table.columns as unknown[])[0]));
}

function candidates(value: unknown, path: Rows["path"]): (Rows & { length: number })[] {
  if (isFields(value))
    return Object.entries(value).flatMap(([name, inner]) => candidates(inner, [...path, name]));
  if (!Array.isArray(value) || !isFields(value[0])) return [];
  const heading = headingOf(value[0]);
  return [
    heading ? { path: [...path, 0], heading, length: Number.MAX_VALUE } : { path, length: value.length },
  ];
}

/** The answer's first table, or else its longest list of records. */
export function findRows(data: unknown): Rows | undefined {
  return candidates(data, []).sort((a, b) => b.length - a.length)[0];
}
