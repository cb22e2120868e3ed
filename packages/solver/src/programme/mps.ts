import type { Programme, Row, VariableOptions } from "./programme";

function rowType({ lower, upper }: Row): string {
  if (lower === upper) return "E";
  if (Number.isFinite(lower)) return "G";
  return Number.isFinite(upper) ? "L" : "N";
}

function boundLines({ name, lower, upper, integer }: Required<VariableOptions>): string[] {
  if (lower === upper) return [` FX bound ${name} ${lower}`];
  const lines: string[] = [];
  if (lower !== 0) lines.push(Number.isFinite(lower) ? ` LO bound ${name} ${lower}` : ` MI bound ${name}`);
  if (Number.isFinite(upper)) lines.push(` UP bound ${name} ${upper}`);
  // Some readers take an integer without bounds to be binary.
  else if (integer) lines.push(` PL bound ${name}`);
  return lines;
}

function* columnLines(
  columns: Required<VariableOptions>[],
  rows: readonly Row[],
  sign: number,
): Generator<string> {
  // For each column, the index of a row and then its coefficient: far smaller than the lines that they become.
  const entries = columns.map((): number[] => []);
  for (const [index, { terms }] of rows.entries())
    for (const [coefficient, variable] of terms) entries[variable]!.push(index, coefficient);
  for (const [index, { name, objective, integer }] of columns.entries()) {
    if (integer && !columns[index - 1]?.integer) yield " marker 'MARKER' 'INTORG'";
    yield ` ${name} objective ${sign * objective}`;
    const own = entries[index]!;
    for (let place = 0; place < own.length; place += 2)
      yield ` ${name} ${rows[own[place]!]!.name} ${own[place + 1]}`;
    if (integer && !columns[index + 1]?.integer) yield " marker 'MARKER' 'INTEND'";
  }
}

function* linesOf(programme: Programme, title: string, comments: readonly string[]): Generator<string> {
  const { columns: own, rows } = programme.contents;
  const sign = programme.sense === "maximise" ? -1 : 1;
  const columns = [
    ...own,
    { name: "constant", lower: 1, upper: 1, integer: false, objective: programme.offset },
  ];
  yield* comments.map((comment) => `* ${comment}`);
  if (sign < 0) yield "* This file minimises the negated objective: the maximum is minus its optimum.";
  yield* [`NAME ${title} FREE`, "ROWS", " N objective"];
  for (const row of rows) yield ` ${rowType(row)} ${row.name}`;
  yield "COLUMNS";
  yield* columnLines(columns, rows, sign);
  yield "RHS";
  for (const { name, lower, upper } of rows) {
    const side = [lower, upper].find(Number.isFinite);
    if (side) yield ` rhs ${name} ${side}`;
  }
  yield "RANGES";
  for (const { name, lower, upper } of rows)
    if (lower < upper && Number.isFinite(upper - lower)) yield ` range ${name} ${upper - lower}`;
  yield "BOUNDS";
  for (const column of columns) yield* boundLines(column);
  yield "ENDATA";
}

/** Lines are joined as they come, since millions of them take many times the memory of their text. */
const LINES_A_CHUNK = 4096;

/**
 * Free-format MPS. Solvers disagree on OBJSENSE (cbc ignores it) and on the sign of an objective's constant,
 * so the file always minimises, with a maximum negated, and carries the constant on a column fixed at 1.
 */
export function toMps(programme: Programme, title: string, comments: readonly string[] = []): string {
  const [chunks, lines]: [string[], string[]] = [[], []];
  for (const line of linesOf(programme, title, comments))
    if (lines.push(line) === LINES_A_CHUNK) chunks.push(lines.splice(0).join("\n"));
  return [...chunks, ...lines, ""].join("\n");
}
