import type { Highs, ModelData } from "highs";

/** A column's index. The brand keeps it from being mixed up with a coefficient. */
export type Variable = number & { readonly brand: "variable" };

export type Term = readonly [coefficient: number, variable: Variable];

export interface VariableOptions {
  name?: string;
  /** 0 unless given. */
  lower?: number;
  upper?: number;
  integer?: boolean;
  objective?: number;
}

export type Bounds = { atLeast?: number; atMost?: number } | { equals: number };

export interface Row {
  name: string;
  lower: number;
  upper: number;
}

export interface Contents {
  columns: readonly Readonly<Required<VariableOptions>>[];
  rows: readonly Row[];
  /** Where each row's terms begin in `indices`, which names their columns, and in `coefficients`. */
  starts: readonly number[];
  indices: readonly number[];
  coefficients: readonly number[];
}

/** A linear or mixed-integer programme, built row by row into HiGHS's sparse form. */
export class Programme {
  /** The objective's constant. */
  offset = 0;
  private readonly columns: Required<VariableOptions>[] = [];
  private readonly rows: Row[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly coefficients: number[] = [];

  constructor(readonly sense: "maximise" | "minimise") {}

  get size(): { variables: number; constraints: number; nonzeros: number } {
    return { variables: this.columns.length, constraints: this.rows.length, nonzeros: this.indices.length };
  }

  get integerVariables(): Variable[] {
    return this.columns.flatMap(({ integer }, index) => (integer ? [index as Variable] : []));
  }

  /** The programme as it stands, for writing it to a file. */
  get contents(): Contents {
    const { columns, rows, starts, indices, coefficients } = this;
    return { columns, rows, starts, indices, coefficients };
  }

  variable(options: VariableOptions = {}): Variable {
    const index = this.columns.length;
    const { name = `x${index}`, lower = 0, upper = Infinity, integer = false, objective = 0 } = options;
    this.columns.push({ name, lower, upper, integer, objective });
    return index as Variable;
  }

  addToObjective(terms: Iterable<Term>): void {
    for (const [coefficient, variable] of terms) this.columns[variable]!.objective += coefficient;
  }

  /** A variable may appear in several terms. */
  constrain(terms: Iterable<Term>, bounds: Bounds, name = `r${this.rows.length}`): void {
    const summed = new Map<Variable, number>();
    for (const [coefficient, variable] of terms)
      summed.set(variable, (summed.get(variable) ?? 0) + coefficient);
    for (const [variable, coefficient] of summed) {
      if (coefficient === 0) continue;
      this.indices.push(variable);
      this.coefficients.push(coefficient);
    }
    this.starts.push(this.indices.length);
    const [lower = -Infinity, upper = Infinity] =
      "equals" in bounds ? [bounds.equals, bounds.equals] : [bounds.atLeast, bounds.atMost];
    this.rows.push({ name, lower, upper });
  }

  /** `relaxed` drops integrality. Names cost time, so they are passed only for files. */
  toModelData(highs: Highs, { relaxed = false, named = false, objectiveUnit = 1 } = {}): ModelData {
    const { columns, rows } = this;
    const { maximize, minimize } = highs.constants.objectiveSense;
    const isMixedInteger = !relaxed && columns.some(({ integer }) => integer);
    return {
      numCols: columns.length,
      numRows: rows.length,
      sense: this.sense === "maximise" ? maximize : minimize,
      offset: this.offset / objectiveUnit,
      colCost: columns.map(({ objective }) => objective / objectiveUnit),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        format: "csr",
        numRows: rows.length,
        numCols: columns.length,
        starts: this.starts,
        indices: this.indices,
        values: this.coefficients,
      },
      ...(isMixedInteger && { integrality: columns.map(({ integer }) => (integer ? 1 : 0)) }),
      ...(named && { colNames: columns.map(({ name }) => name), rowNames: rows.map(({ name }) => name) }),
    };
  }
}
