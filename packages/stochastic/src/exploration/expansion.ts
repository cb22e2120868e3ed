import { mean } from "../statistics";

const MOST_CANDIDATES = 1500;
const MOST_TERMS = 120;
const HIGHEST_DEGREE = 24;

/** A product of Legendre polynomials, as pairs of an input and a degree. */
type Factors = [input: number, degree: number][];

export interface Expansion {
  /** In the order in which they were chosen, so the strongest tend to come first. */
  terms: { inputs: number[]; coefficient: number }[];
  /** The variance that they leave unexplained. */
  residual: number;
}

/** Every product whose Σ degree^0.75 is within the budget, which favours those of few inputs. Stops at too many. */
function productsWithin(inputs: number, budget: number): Factors[] {
  const found: Factors[] = [];
  const extend = (factors: Factors, from: number, left: number): void => {
    for (let input = from; input < inputs; input++) {
      for (let degree = 1; degree ** 0.75 <= left + 1e-9 && found.length <= MOST_CANDIDATES; degree++) {
        found.push([...factors, [input, degree]]);
        extend(found.at(-1)!, input + 1, left - degree ** 0.75);
      }
    }
  };
  extend([], 0, budget);
  return found;
}

function candidatesFor(inputs: number, count: number): Factors[] {
  const highest = Math.min(HIGHEST_DEGREE, Math.floor(Math.sqrt(count)));
  // Among too many candidates for the points, some would fit by chance.
  const most = Math.min(MOST_CANDIDATES, 4 * count);
  let degree = 1;
  while (degree < highest && productsWithin(inputs, (degree + 1) ** 0.75).length <= most) degree++;
  const candidates = productsWithin(inputs, degree ** 0.75);
  // A threshold in one input takes high degrees, however many inputs there are.
  for (let higher = degree + 1; higher <= highest; higher++)
    for (let input = 0; input < inputs; input++) candidates.push([[input, higher]]);
  return candidates;
}

/** By degree, at each point. They are orthonormal for a uniform input. */
function legendre(points: readonly (readonly number[])[], input: number): Float64Array[] {
  const x = Float64Array.from(points, (point) => 2 * point[input]! - 1);
  const plain = [x.map(() => 1), x];
  for (let n = 2; n <= HIGHEST_DEGREE; n++)
    plain.push(
      x.map((at, row) => ((2 * n - 1) * at * plain[n - 1]![row]! - (n - 1) * plain[n - 2]![row]!) / n),
    );
  return plain.map((values, degree) => values.map((value) => value * Math.sqrt(2 * degree + 1)));
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < first.length; row++) sum += first[row]! * second[row]!;
  return sum;
}

function subtract(from: Float64Array, times: number, part: Float64Array): void {
  for (let row = 0; row < from.length; row++) from[row]! -= times * part[row]!;
}

/**
 * A sparse polynomial chaos expansion of values at points of the unit cube, by orthogonal matching pursuit. A term
 * joins only while it explains more than the best of so many candidates would explain of pure noise.
 */
export function expand(points: readonly (readonly number[])[], values: readonly number[]): Expansion {
  const count = values.length;
  const polynomials = points[0]!.map((_, input) => legendre(points, input));
  const candidates = candidatesFor(polynomials.length, count).map((factors) => {
    const column = new Float64Array(count).fill(1);
    for (const [input, degree] of factors) {
      const factor = polynomials[input]![degree]!;
      for (let row = 0; row < count; row++) column[row]! *= factor[row]!;
    }
    const centre = mean(column);
    for (let row = 0; row < count; row++) column[row]! -= centre;
    return { inputs: factors.map(([input]) => input), column, size: Math.sqrt(dot(column, column)) };
  });

  const centre = mean(values);
  const left = Float64Array.from(values, (value) => value - centre);
  const negligible = 1e-8 * dot(left, left);
  const chosen: { inputs: number[]; direction: Float64Array; loadings: number[]; coefficient: number }[] = [];
  while (chosen.length < Math.min(MOST_TERMS, count / 4) && dot(left, left) > negligible) {
    const fits = candidates.map(({ column, size }) => Math.abs(dot(column, left)) / size);
    const { inputs, column } = candidates[fits.indexOf(Math.max(...fits))]!;
    const direction = column.slice();
    const loadings = chosen.map((earlier) => {
      const loading = dot(direction, earlier.direction);
      subtract(direction, loading, earlier.direction);
      return loading;
    });
    const length = Math.sqrt(dot(direction, direction));
    for (let row = 0; row < count; row++) direction[row]! /= length;
    const coefficient = dot(direction, left);
    const noise = (dot(left, left) - coefficient ** 2) / (count - chosen.length - 2);
    if (!(coefficient ** 2 > 2 * Math.log(candidates.length + 1) * noise)) break;
    subtract(left, coefficient, direction);
    chosen.push({ inputs, direction, loadings: [...loadings, length], coefficient });
  }
  // Back from the orthogonal directions to the polynomials.
  for (let term = chosen.length - 1; term >= 0; term--) {
    const own = chosen[term]!;
    own.coefficient /= own.loadings[term]!;
    for (let earlier = 0; earlier < term; earlier++)
      chosen[earlier]!.coefficient -= own.loadings[earlier]! * own.coefficient;
  }
  return {
    terms: chosen.map(({ inputs, coefficient }) => ({ inputs, coefficient })),
    residual: dot(left, left) / (count - chosen.length - 1),
  };
}
