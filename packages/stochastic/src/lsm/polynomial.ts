import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { type Basis, type Curve, ROUNDING } from "./basis";

class Polynomial implements Curve {
  constructor(
    private readonly centre: number,
    private readonly scale: number,
    private readonly coefficients: Float64Array,
  ) {}

  at(state: number): number {
    const { coefficients } = this;
    const x = (state - this.centre) * this.scale;
    let sum = 0;
    for (let power = coefficients.length - 1; power >= 0; power--) sum = sum * x + coefficients[power]!;
    return sum;
  }

  derivative(): Polynomial {
    const coefficients = this.coefficients.subarray(1).map((term, below) => term * (below + 1) * this.scale);
    return new Polynomial(this.centre, this.scale, coefficients);
  }
}

/** Centring and scaling the states keeps the normal equations well conditioned. */
function standardise(states: Float64Array): { centre: number; scale: number } {
  const first = states[0]!;
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < states.length; index++) {
    const offset = states[index]! - first;
    sum += offset;
    squares += offset * offset;
  }
  const shift = sum / states.length;
  const spread = Math.sqrt(squares / states.length - shift ** 2);
  return { centre: first + shift, scale: spread > ROUNDING * Math.abs(first) ? 1 / spread : 0 };
}

/** Sums weight × x^power for the powers below `count`, four at a time so that the sums stay in registers. */
function sumPowers(
  states: Float64Array,
  { centre, scale }: { centre: number; scale: number },
  count: number,
  weights?: Float64Array,
): number[] {
  const sums: number[] = [];
  for (let lowest = 0; lowest < count; lowest += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let index = 0; index < states.length; index++) {
      const x = (states[index]! - centre) * scale;
      const square = x * x;
      let term = weights ? weights[index]! : 1;
      for (let power = 0; power < lowest; power += 4) term *= square * square;
      first += term;
      second += term * x;
      third += term * square;
      fourth += term * square * x;
    }
    sums.push(first, second, third, fourth);
  }
  return sums.slice(0, count);
}

/** Powers of the state up to `degree`. */
export function polynomialBasis(degree: number): Basis {
  return (states) => {
    const standard = standardise(states);
    const terms = degree + 1;
    const moments = sumPowers(states, standard, 2 * degree + 1);
    // The pseudo-inverse also answers when there are fewer distinct states than terms.
    const normalEquations = new SingularValueDecomposition(
      Array.from({ length: terms }, (_, row) => moments.slice(row, row + terms)),
    );
    const fit = (values: Float64Array): Polynomial => {
      const solution = normalEquations.solve(Matrix.columnVector(sumPowers(states, standard, terms, values)));
      return new Polynomial(standard.centre, standard.scale, Float64Array.from(solution.getColumn(0)));
    };
    return {
      fit,
      hedge(values, surprises) {
        const slope = fit(values).derivative();
        for (let index = 0; index < states.length; index++) {
          values[index]! -= slope.at(states[index]!) * surprises[index]!;
        }
      },
    };
  };
}
