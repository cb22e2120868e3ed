/** What is done at one time: along one process by `regions`, or over two by `cells[second][first]`. */
export interface Slice {
  year: number;
  detail: string;
  regions?: Region[] | null;
  cells?: number[][] | null;
}

/** `move` is a place in the map's legend. Null is an open end. */
export interface Region {
  move: number;
  from: number | null;
  to: number | null;
}

export interface Process {
  label: string;
  unit: string;
  low: number;
  high: number;
}

/** Quantiles of a process over time, from the lowest to the highest. */
export type Fan = { x: number[]; y: (number | null)[] }[];

export type Column = Slice & { left: number; right: number };

/** A column around each slice's year. Years in which nothing can be decided stay empty. */
export function columnsOf(slices: Slice[]): Column[] {
  const gaps = slices.slice(1).map(({ year }, index) => year - (slices[index]?.year ?? 0));
  const usual = gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1] ?? 1;
  const reach = (gap = usual): number => Math.min(gap, usual) / 2;
  return slices.map((slice, index) => ({
    ...slice,
    left: slice.year - reach(gaps[index - 1]),
    right: slice.year + reach(gaps[index]),
  }));
}

export function thresholdsOf({ regions }: Slice): number[] {
  return regions?.flatMap(({ to }) => to ?? []) ?? [];
}

/** Lines through the thresholds, as [year, value]. One runs on for as long as it parts the same two moves. */
export function thresholdLines(columns: Column[]): [number, number][][] {
  const lines: [number, number][][] = [];
  let open = new Map<string, [number, number][]>();
  for (const { regions, left, right } of columns) {
    const continued: typeof open = new Map();
    for (const [index, { move, to }] of (regions ?? []).entries()) {
      if (to === null) continue;
      let key = `${move} ${regions?.[index + 1]?.move}`;
      while (continued.has(key)) key += " again";
      const earlier = open.get(key);
      const line = earlier && Math.abs((earlier.at(-1)?.[0] ?? 0) - left) < 1e-6 ? earlier : [];
      if (line.length === 0) lines.push(line);
      line.push([left, to], [right, to]);
      continued.set(key, line);
    }
    open = continued;
  }
  return lines;
}

/** The edges between cells of different moves, as two corners each, in cells from the low ends. */
export function cellBorders(cells: number[][]): [number, number, number, number][] {
  return cells.flatMap((row, up) =>
    row.flatMap((move, across) => {
      const differs = (other = -1): boolean => move >= 0 && other >= 0 && other !== move;
      const edges: [number, number, number, number][] = [];
      if (differs(row[across + 1])) edges.push([across + 1, up, across + 1, up + 1]);
      if (differs(cells[up + 1]?.[across])) edges.push([across, up + 1, across + 1, up + 1]);
      return edges;
    }),
  );
}

/** Each quantile at a time, between its points. */
export function fanAt(fan: Fan, year: number): number[] {
  return fan.flatMap(({ x, y }) => {
    const next = x.findIndex((time) => time >= year - 1e-9);
    const last = Math.max(0, next - 1);
    const [from, to, before, after] = [x[last] ?? 0, x[next], y[last], y[next]];
    if (to === undefined || before == null || after == null) return [];
    return to === from ? after : before + ((after - before) * (year - from)) / (to - from);
  });
}
