import type { Values } from "./parameters";

/** Nodes to one year's standard deviation. The error falls with its square. */
export const RESOLUTION = 16;
/** Standard deviations, beyond which lies a probability of 1e-9. */
const REACH = 6;

/** Value grows with profitability, which moves the part that matters up by σ deviations a year. */
function halfWidth(volatility: number, years: number, resolution = RESOLUTION): number {
  return volatility && Math.ceil(resolution * (REACH * Math.sqrt(years) + volatility * years));
}

/** The size of the grid, and the multiplications in one pass over it. */
export function measureGrid({ profit, horizon }: Values): { nodes: number; products: number } {
  let nodes = 0;
  for (let year = 0; year <= horizon; year++) nodes += 2 * halfWidth(profit.volatility, year + 1) + 1;
  return { nodes, products: nodes * (2 * halfWidth(profit.volatility, 1) + 1) };
}

/**
 * Evenly spaced logarithms of profitability, centred on each year's median, with normal weights
 * for a year's move. Year 0 has width too, so that its trigger can be read off.
 */
export class Grid {
  /** By year and node, rising. Today's profitability is the middle node of year 0. */
  readonly levels: Float64Array[];
  readonly today: number;
  private readonly weights: Float64Array;

  constructor({ profit: { start, drift, volatility }, horizon }: Values, resolution: number) {
    const around = (half: number, at: (deviations: number) => number): Float64Array =>
      Float64Array.from({ length: 2 * half + 1 }, (_, node) => at((node - half) / resolution));
    this.today = halfWidth(volatility, 1, resolution);
    this.levels = Array.from({ length: horizon + 1 }, (_, year) =>
      around(
        halfWidth(volatility, year + 1, resolution),
        (deviations) => start * Math.exp((drift - volatility ** 2 / 2) * year + volatility * deviations),
      ),
    );
    const density = around(this.today, (deviations) => Math.exp(-(deviations ** 2) / 2));
    const sum = density.reduce((sum, weight) => sum + weight);
    this.weights = density.map((weight) => weight / sum);
  }

  /** At each node of `year`, the expectation of amounts on the next year's nodes. */
  expect(year: number, next: Float64Array): Float64Array {
    return this.smooth(next, this.levels[year]!.length, next[0]!, next.at(-1)!);
  }

  /** Carries probabilities on the nodes of `year` to the next year's. */
  advance(year: number, probabilities: Float64Array): Float64Array {
    return this.smooth(probabilities, this.levels[year + 1]!.length, 0, 0);
  }

  /** The weights are symmetric, so one convolution serves in both directions. */
  private smooth(amounts: Float64Array, nodes: number, below: number, above: number): Float64Array {
    const { weights, today: reach } = this;
    const padded = new Float64Array(nodes + 2 * reach);
    const margin = (padded.length - amounts.length) / 2;
    padded.fill(below, 0, margin).fill(above, margin).set(amounts, margin);
    const smoothed = new Float64Array(nodes);
    for (let node = 0; node < nodes; node++) {
      let sum = weights[reach]! * padded[node + reach]!;
      for (let move = 0; move < reach; move++) {
        sum += weights[move]! * (padded[node + move]! + padded[node + 2 * reach - move]!);
      }
      smoothed[node] = sum;
    }
    return smoothed;
  }
}
