import { covarianceAt, type JointLaw } from "../processes";
import { bandWidth } from "./band";

export interface LatticeOptions {
  /** Divides the spacing. */
  fineness: number;
  /** How many standard deviations the nodes reach to either side. */
  reach: number;
  /** Gives every step the nodes of the widest, although the first steps cannot reach them. */
  wide?: boolean;
}

/** Nodes lie at whole multiples of `spacing`, and a step takes x to `persistence` x plus a normal shock. */
export interface Axis {
  spacing: number;
  persistence: number;
  shock: number;
  /** How far one step reaches, in its standard deviations. */
  stepReach: number;
  logarithmic: boolean;
  /** By step: the first node, and how many there are. */
  first: Int32Array;
  count: Int32Array;
}

/**
 * Nodes for up to two diffusions. The outer axis is the first one's deviation from its mean level. The inner is
 * what the second's has beyond the part that shares the first's shocks, so the axes' shocks are independent and
 * a step factors. One diffusion, or two that move as one, need the inner axis alone.
 */
export interface Lattice {
  law: JointLaw;
  axes: 0 | 1 | 2;
  outer: Axis;
  inner: Axis;
  /** Each diffusion's deviation, as multiples of the outer and the inner coordinate. */
  loadings: [number, number][];
  /** What the outer coordinate adds to the inner one's next mean. Unequal reversions cause it. */
  coupling: number;
}

type Direction = number[];

const product = (matrix: number[][], left: Direction, right: Direction): number =>
  left.reduce(
    (sum, a, row) => sum + right.reduce((part, b, column) => part + a * b * matrix[row]![column]!, 0),
    0,
  );

/** Nodes in a standard deviation of one step and of the widest step, and the most between two log prices. */
const DENSITY = {
  1: { step: 2.5, leastStep: 1.25, whole: 8, logSpacing: 0.12 },
  2: { step: 1.1, leastStep: 0.85, whole: 4.5, logSpacing: 0.3 },
};
/** With many steps, one step's shock is small against the whole, and needs fewer nodes. */
const MANY_STEPS = { 1: 100, 2: 30 };

function stillAxis(steps: number): Axis {
  const [first, count] = [new Int32Array(steps + 1), new Int32Array(steps + 1).fill(1)];
  return { spacing: 1, persistence: 1, shock: 0, stepReach: 0, logarithmic: false, first, count };
}

/** `direction` gives the coordinate from the deviations, and `loadings` the deviations from the coordinate. */
function layAxis(
  law: JointLaw,
  options: LatticeOptions,
  axes: 1 | 2,
  own: number,
  direction: Direction,
  loadings: number[],
): Axis {
  const { diffusions, steps, stepLength } = law;
  const spreads: { below: number; above: number; deviation: number }[] = [];
  // The spread changes smoothly, so with many steps each takes that of a step a little later.
  const spreadAt = (step: number): (typeof spreads)[number] => {
    const covariance = covarianceAt(law, step * stepLength);
    const deviation = Math.sqrt(Math.max(0, product(covariance, direction, direction)));
    // A lognormal mean draws on nodes that lie a covariance away from the middle.
    const pulls = diffusions.map(({ logarithmic }, index) =>
      logarithmic ? direction.reduce((sum, part, row) => sum + part * covariance[row]![index]!, 0) : 0,
    );
    const reach = options.reach * deviation;
    return { deviation, below: Math.min(0, ...pulls) - reach, above: Math.max(0, ...pulls) + reach };
  };
  for (let step = 0; step <= steps; step++) {
    const last = Math.min(steps, step + Math.floor(step / 32));
    const spread = spreadAt(last);
    for (spreads.push(spread); step < last; step++) spreads.push(spread);
  }
  const widest = spreads.reduce((most, spread) => (spread.deviation > most.deviation ? spread : most));
  const shock = spreads[1]!.deviation;
  const density = DENSITY[axes];
  const perStep = Math.max(density.leastStep, density.step * Math.min(1, MANY_STEPS[axes] / steps) ** 0.25);
  const logLoading = Math.max(
    ...loadings.map((loading, index) => (diffusions[index]!.logarithmic ? Math.abs(loading) : 0)),
  );
  const spacing =
    Math.min(
      // Near a correlation of 1, the inner shock is no measure of how far the inner coordinate spreads.
      Math.max(shock, widest.deviation / Math.sqrt(steps) / 1.5) / perStep,
      widest.deviation / density.whole,
      density.logSpacing / logLoading,
    ) / options.fineness;
  const axis = stillAxis(steps);
  for (let step = options.wide ? 0 : 1; step <= steps; step++) {
    const { below, above } = options.wide ? widest : spreads[step]!;
    axis.first[step] = Math.min(-2, Math.floor(below / spacing));
    axis.count[step] = Math.min(2 ** 30, Math.max(2, Math.ceil(above / spacing)) - axis.first[step]! + 1);
  }
  const { reversion, logarithmic } = diffusions[own]!;
  const stepReach = options.reach + (axes === 1 ? 0.5 : 0) + logLoading * shock;
  return { ...axis, spacing, shock, stepReach, logarithmic, persistence: Math.exp(-reversion * stepLength) };
}

/** Every diffusion must have some volatility. */
export function layLattice(law: JointLaw, options: LatticeOptions): Lattice {
  const { diffusions, steps, stepLength } = law;
  const still = stillAxis(steps);
  const line = (loadings: number[]): Lattice => ({
    law,
    axes: 1,
    outer: still,
    inner: layAxis(law, options, 1, 0, [1, 0].slice(0, loadings.length), loadings),
    loadings: loadings.map((loading) => [0, loading]),
    coupling: 0,
  });
  if (diffusions.length === 0 || steps === 0)
    return { law, axes: 0, outer: still, inner: still, loadings: diffusions.map(() => [0, 0]), coupling: 0 };
  if (diffusions.length === 1) return line([1]);
  const step = covarianceAt(law, stepLength);
  const shared = step[0]![1]! / step[0]![0]!;
  const rest = [-shared, 1];
  const whole = covarianceAt(law, steps * stepLength);
  if (product(whole, rest, rest) <= 1e-12 * whole[1]![1]!) return line([1, shared]);
  const outer = layAxis(law, options, 2, 0, [1, 0], [1, shared]);
  const inner = layAxis(law, options, 2, 1, rest, [0, 1]);
  const loadings: Lattice["loadings"] = [
    [1, 0],
    [shared, 1],
  ];
  return { law, axes: 2, outer, inner, loadings, coupling: shared * (inner.persistence - outer.persistence) };
}

/** Nodes are numbered along the inner axis first. */
export function nodesAt({ outer, inner }: Lattice, step: number): number {
  return outer.count[step]! * inner.count[step]!;
}

/** The products that one node's expectation takes. */
export function stepWork({ axes, outer, inner }: Lattice): number {
  const width = ({ shock, spacing, stepReach }: Axis): number => bandWidth(shock / spacing, stepReach);
  return axes === 0 ? 1 : width(inner) + (axes === 2 ? width(outer) : 0);
}

/** Places on a step's nodes, counted from its first node along each axis. They need not be whole. */
export interface Places {
  outer: Float64Array;
  inner: Float64Array;
}

export function deviationsAt(
  { outer, inner, loadings }: Lattice,
  step: number,
  places: Places,
  count: number,
  deviations: Float64Array[] = loadings.map(() => new Float64Array(count)),
): Float64Array[] {
  const [outerFirst, innerFirst] = [outer.first[step]!, inner.first[step]!];
  for (const [index, [onOuter, onInner]] of loadings.entries()) {
    const row = deviations[index]!;
    for (let at = 0; at < count; at++) {
      row[at] =
        onOuter * outer.spacing * (outerFirst + places.outer[at]!) +
        onInner * inner.spacing * (innerFirst + places.inner[at]!);
    }
  }
  return deviations;
}

/** The inverse of `deviationsAt`. */
export function placesAt(
  lattice: Lattice,
  step: number,
  deviations: readonly Float64Array[],
  count: number,
): Places {
  const { axes, outer, inner, loadings } = lattice;
  const places = { outer: new Float64Array(count), inner: new Float64Array(count) };
  for (let at = 0; at < count && axes > 0; at++) {
    const first = deviations[0]![at]!;
    const rest = axes === 1 ? first : deviations[1]![at]! - loadings[1]![0] * first;
    if (axes === 2) places.outer[at] = first / outer.spacing - outer.first[step]!;
    places.inner[at] = rest / inner.spacing - inner.first[step]!;
  }
  return places;
}
