import { createStream } from "@hedgerow/stochastic/random";
import { createSobol } from "@hedgerow/stochastic/sampling";
import { type Model, schemaOf } from "../contract";
import {
  applyKnownChanges,
  drawsOf,
  findParameter,
  type InvestorRow,
  type JsonObject,
  type ParameterChange,
  type Population,
  populationOf,
  quantileOf,
  rowName,
  rowsOf,
  withoutPopulation,
} from "../parameters";

/** One draw of one row. */
export interface Investor {
  row: number;
  draw: number;
  count: number;
  /** A value for each spread. */
  drawn: number[];
  /** The row's, then the drawn ones, then its group's. */
  changes: ParameterChange[];
}

export function ownChanges(
  { targeting }: Population,
  row: InvestorRow,
  drawn: ParameterChange[] = [],
): ParameterChange[] {
  const targeted = targeting.filter(({ group }) => group === row.group);
  return [...row.changes, ...drawn, ...targeted.map(({ path, value }) => ({ path, value }))];
}

export function investorName(population: Population, index: number): string {
  const draws = drawsOf(population);
  const row = Math.floor(index / draws);
  if (population.investors.length === 0) return `Investor ${index + 1}`;
  const name = rowName(population.investors[row]!, row);
  return draws > 1 ? `${name}, draw ${(index % draws) + 1}` : name;
}

export function seedOf(values: JsonObject): number {
  return typeof values.seed === "number" ? values.seed : 1;
}

/** A row's draws go by its name, so they stay as they are when other rows come, go or move. */
function drawKeys(rows: InvestorRow[]): string[] {
  const seen = new Map<string, number>();
  return rows.map(({ name }) => `${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)} ${name}`);
}

/** Gives the investors from `first` up to `end`, counted over the draws of all rows. */
export function investorsOf(model: Model, values: JsonObject): (first?: number, end?: number) => Investor[] {
  const [schema, base, population] = [schemaOf(model), withoutPopulation(values), populationOf(values)];
  const [rows, draws, { spread }] = [rowsOf(population), drawsOf(population), population];
  const keys = spread.length > 0 ? drawKeys(rows) : [];
  const targets = spread.map(({ path }) => findParameter(schema, base, path)!);

  function drawerFor(index: number): (draw: number) => number[] {
    if (spread.length === 0) return () => [];
    const own = applyKnownChanges(schema, base, rows[index]!.changes);
    const quantiles = spread.map((law, place) => {
      // Where a row has no such parameter, the drawn change names the fault when the investor is solved.
      const found = law.relative && findParameter(schema, own, law.path);
      return quantileOf(found && typeof found.value === "number" ? found : targets[place]!, law);
    });
    const scramble = Math.floor(createStream(seedOf(base), "population", keys[index]!).uniform() * 2 ** 32);
    const sobol = createSobol(spread.length, scramble);
    return (draw) => sobol(draw).map((chance, place) => quantiles[place]!(chance));
  }

  return (first = 0, end = rows.length * draws) => {
    const investors: Investor[] = [];
    for (let row = Math.floor(first / draws); row * draws < end; row++) {
      const drawAt = drawerFor(row);
      const count = rows[row]!.count / draws;
      for (let draw = Math.max(0, first - row * draws); draw < Math.min(draws, end - row * draws); draw++) {
        const drawn = drawAt(draw);
        const settings = drawn.map((value, place) => ({ path: spread[place]!.path, value }));
        investors.push({ row, draw, count, drawn, changes: ownChanges(population, rows[row]!, settings) });
      }
    }
    return investors;
  };
}
