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

/**
 * Free-format MPS. Solvers disagree on OBJSENSE (cbc ignores it) and on the sign of an objective's constant,
 * so the file always minimises, with a maximum negated, and carries the constant on a column fixed at 1.
 */
export function toMps(programme: Programme, title: string, comments: readonly string[] = []): string {
  const { columns: own, rows } = programme.contents;
  const sign = programme.sense === "maximise" ? -1 : 1;
  const columns = [
    ...own,
    { name: "constant", lower: 1, upper: 1, integer: false, objective: programme.offset },
  ];
  const entries = columns.map(({ name, objective }) => [` ${name} objective ${sign * objective}`]);
  for (const { name, terms } of rows)
    for (const [coefficient, variable] of terms)
      entries[variable]!.push(` ${columns[variable]!.name} ${name} ${coefficient}`);
  const columnLines = columns.flatMap(({ integer }, index) => [
    ...(integer && !columns[index - 1]?.integer ? [" marker 'MARKER' 'INTORG'"] : []),
    ...entries[index]!,
    ...(integer && !columns[index + 1]?.integer ? [" marker 'MARKER' 'INTEND'"] : []),
  ]);
  return [
    ...comments.map((comment) => `* ${comment}`),
    ...(sign < 0 ? ["* This file minimises the negated objective: the maximum is minus its optimum."] : []),
    `NAME ${title} FREE`,
    "ROWS",
    " N objective",
    ...rows.map((row) => ` ${rowType(row)} ${row.name}`),
    "COLUMNS",
    ...columnLines,
    "RHS",
    ...rows.flatMap(({ name, lower, upper }) => {
      const side = [lower, upper].find(Number.isFinite);
      return side ? [` rhs ${name} ${side}`] : [];
    }),
    "RANGES",
    ...rows.flatMap(({ name, lower, upper }) =>
      lower < upper && Number.isFinite(upper - lower) ? [` range ${name} ${upper - lower}`] : [],
    ),
    "BOUNDS",
    ...columns.flatMap(boundLines),
    "ENDATA",
    "",
  ].join("\n");
}
