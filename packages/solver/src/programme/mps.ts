import type { Contents, Programme, Row, VariableOptions } from "./programme";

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
  { columns, rows, starts, indices, coefficients }: Contents,
  sign: number,
): Generator<string> {
  // The terms are stored by row, and the file wants them by column: chain those of each column.
  const first = new Int32Array(columns.length).fill(-1);
  const [next, rowOf] = [new Int32Array(indices.length), new Int32Array(indices.length)];
  for (let term = indices.length - 1, row = rows.length - 1; term >= 0; term--) {
    while (starts[row]! > term) row--;
    rowOf[term] = row;
    next[term] = first[indices[term]!]!;
    first[indices[term]!] = term;
  }
  for (const [index, { name, objective, integer }] of columns.entries()) {
    if (integer && !columns[index - 1]?.integer) yield " marker 'MARKER' 'INTORG'";
    yield ` ${name} objective ${sign * objective}`;
    for (let term = first[index]!; term >= 0; term = next[term]!)
      yield ` ${name} ${rows[rowOf[term]!]!.name} ${coefficients[term]}`;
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
  yield* columnLines({ ...programme.contents, columns }, sign);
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
