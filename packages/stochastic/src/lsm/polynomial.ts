import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { mean, variance } from "../statistics";
import { type Basis, type Curve, ROUNDING } from "./basis";

interface Standard {
  centre: number;
  scale: number;
}

/** Four terms written out, which is far quicker than a loop. */
class Cubic implements Curve {
  private readonly terms = new Float64Array(6);

  constructor({ centre, scale }: Standard, coefficients: number[]) {
    this.terms.set(coefficients);
    this.terms.set([centre, scale], 4);
  }

  at(state: number): number {
    const { terms } = this;
    const x = (state - terms[4]!) * terms[5]!;
    return terms[0]! + x * (terms[1]! + x * (terms[2]! + x * terms[3]!));
  }

  atAll(states: Float64Array, count: number, into: Float64Array): void {
    const { terms } = this;
    for (let at = 0; at < count; at++) {
      const x = (states[at]! - terms[4]!) * terms[5]!;
      into[at] = terms[0]! + x * (terms[1]! + x * (terms[2]! + x * terms[3]!));
    }
  }
}

function polynomial(standard: Standard, coefficients: number[]): Curve {
  if (coefficients.length <= 4) return new Cubic(standard, coefficients);
  return {
    at(state) {
      const x = (state - standard.centre) * standard.scale;
      let sum = 0;
      for (let power = coefficients.length - 1; power >= 0; power--) sum = coefficients[power]! + x * sum;
      return sum;
    },
  };
}

const STATES_TO_STANDARDISE = 256;

/** Centring and scaling keeps the normal equations well conditioned. Roughly is enough, so a sample serves. */
function standardise(states: Float64Array): Standard {
  const sample = states.subarray(0, STATES_TO_STANDARDISE);
  const centre = mean(sample);
  const spread = Math.sqrt(variance(sample));
  return { centre, scale: spread > ROUNDING * Math.abs(centre) ? 1 / spread : 0 };
}

/** Sums weight × x^power for the powers below `count`, seven at a time: all that a cubic needs, in one pass. */
function sumPowers(
  states: Float64Array,
  { centre, scale }: Standard,
  count: number,
  weights?: Float64Array,
): number[] {
  const sums: number[] = [];
  for (let lowest = 0; lowest < count; lowest += 7) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let sum4 = 0;
    let sum5 = 0;
    let sum6 = 0;
    for (let index = 0; index < states.length; index++) {
      const x = (states[index]! - centre) * scale;
      const square = x * x;
      const cube = square * x;
      let term = weights ? weights[index]! : 1;
      for (let power = 0; power < lowest; power++) term *= x;
      const high = term * cube;
      sum0 += term;
      sum1 += term * x;
      sum2 += term * square;
      sum3 += high;
      sum4 += high * x;
      sum5 += high * square;
      sum6 += high * cube;
    }
    sums.push(sum0, sum1, sum2, sum3, sum4, sum5, sum6);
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
    const solve = (values: Float64Array): number[] =>
      normalEquations.solve(Matrix.columnVector(sumPowers(states, standard, terms, values))).getColumn(0);
    const fit = (values: Float64Array): Curve => polynomial(standard, solve(values));
    return {
      fit,
      hedgeAgainst: (surprises) => (values) => {
        const derivative = solve(values).map((coefficient, power) => coefficient * power * standard.scale);
        const slope = polynomial(standard, derivative.slice(1));
        for (let index = 0; index < states.length; index++) {
          values[index]! -= slope.at(states[index]!) * surprises[index]!;
        }
        return fit(values);
      },
    };
  };
}
