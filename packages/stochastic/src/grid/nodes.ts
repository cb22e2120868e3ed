import { meanShift } from "../processes";
import { type Axis, type Lattice, nodesAt } from "./lattice";

function along(
  { first, count, spacing }: Axis,
  step: number,
  loading: number,
  logarithmic: boolean,
): number[] {
  const parts: number[] = [];
  for (let node = 0; node < count[step]!; node++) {
    const deviation = loading * spacing * (first[step]! + node);
    parts.push(logarithmic ? Math.exp(deviation) : deviation);
  }
  return parts;
}

/** The values of the processes at a step's nodes, `[process][node]`. An exponential is taken once along each axis. */
export function valuesAtNodes(lattice: Lattice, step: number): Float64Array[] {
  const { law, loadings, outer, inner } = lattice;
  return law.diffusions.map((diffusion, index) => {
    const { start, logarithmic } = diffusion;
    const shift = meanShift(diffusion, step * law.stepLength);
    const [onOuter, onInner] = loadings[index]!;
    const columns = along(inner, step, onInner, logarithmic);
    const values = new Float64Array(nodesAt(lattice, step));
    let node = 0;
    for (const row of along(outer, step, onOuter, logarithmic)) {
      const level = logarithmic ? start * Math.exp(shift) * row : 0;
      for (let column = 0; column < columns.length; column++)
        values[node++] = logarithmic ? level * columns[column]! : start + (shift + (row + columns[column]!));
    }
    return values;
  });
}
