// Beside a root, as in if(x > 0, sqrt(x), 0), a value has no finite slope, and the Euler-Maclaurin formula fails.
// Navot (1961) extends it: over nodes at θ, θ + 1, … from the break, a sum misses -ζ(-α, θ) of the power t^α.
// So each side is probed at four points, which fit the powers 0, ½, 1 and 1½.

/** The probes' distances from the break, in nodes, are the squares of these. */
const ROOTS = [0.25, 0.5, 0.75, 1];
export const PROBES: readonly number[] = ROOTS.map((root) => root * root);

const TERMS = 8;

/** -ζ(-power, first), by Euler and Maclaurin's series for Hurwitz's function. */
function missedOf(power: number, first: number): number {
  const end = first + TERMS;
  let sum = end ** power / 2 - end ** (power + 1) / (power + 1) - (power * end ** (power - 1)) / 12;
  sum += (power * (power - 1) * (power - 2) * end ** (power - 3)) / 720;
  for (let term = 0; term < TERMS; term++) sum += (first + term) ** power;
  return -sum;
}

/** By probe: its weight in what the sum over one side's nodes misses. The nearest node lies `first` from the break. */
export function probeWeights(first: number): number[] {
  const missed = ROOTS.map((_, degree) => missedOf(degree / 2, first));
  return ROOTS.map((own) => {
    const [a, b, c] = ROOTS.filter((root) => root !== own) as [number, number, number];
    const lagrange = [-a * b * c, a * b + a * c + b * c, -(a + b + c), 1];
    const sum = lagrange.reduce((total, coefficient, degree) => total + coefficient * missed[degree]!, 0);
    return sum / ((own - a) * (own - b) * (own - c));
  });
}
