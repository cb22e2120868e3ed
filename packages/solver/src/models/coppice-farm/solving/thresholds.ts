import type { Menu } from "./joint-states";

/** What the dynamic programme knows of one point of a year's grid. */
export interface SolvedPoint {
  /** By next year's joint state. */
  expected: Float64Array;
  /** By this year's. */
  values: Float64Array;
  choices: Uint8Array | Uint16Array;
  /** What a tonne earns above the floor. */
  premium: number;
}

/**
 * Where a year's decisions turn between neighbouring points of the grid. A point stands for the cell around it,
 * so giving a whole cell to one side makes uptake and cost err by the spacing, while values err by its square.
 */
export class Thresholds {
  /** Ascending: the lower point times the number of joint states, plus the joint state. */
  private readonly cells: number[] = [];
  /** How far from the lower point to the upper, from 0 to 1. */
  private readonly places: number[] = [];

  constructor(
    private readonly menus: Menu[],
    private readonly states: number,
    private readonly nextStates: number,
  ) {}

  /** Call it for each pair of neighbours, from the lowest up. */
  placeBetween(point: number, lower: SolvedPoint, upper: SolvedPoint): void {
    const size = lower.choices.length;
    for (let joint = 0; joint < size; joint++) {
      const below = lower.choices[joint]!;
      const above = upper.choices[joint]!;
      if (below === above) continue;
      const lostBelow = Math.max(lower.values[joint]! - this.worth(lower, joint, above), 0);
      const lostAbove = Math.max(upper.values[joint]! - this.worth(upper, joint, below), 0);
      this.cells.push(point * size + joint);
      this.places.push(lostBelow + lostAbove > 0 ? lostBelow / (lostBelow + lostAbove) : 0.5);
    }
  }

  /** The place of the threshold above a point, which must have one. */
  above(point: number, joint: number): number {
    const cell = point * this.states ** this.menus.length + joint;
    let [low, high] = [0, this.cells.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.cells[middle]! < cell) low = middle + 1;
      else high = middle;
    }
    return this.places[low]!;
  }

  private worth({ expected, premium }: SolvedPoint, joint: number, choice: number): number {
    let [cash, following, step, rest] = [0, 0, 1, joint];
    for (let digit = 0; digit < this.menus.length; digit++) {
      const menu = this.menus[digit]!;
      const move = 3 * (rest % this.states) + ((choice >> (2 * digit)) & 3);
      cash += menu.cash[move]! + premium * menu.slope[move]!;
      following += step * menu.next[move]!;
      step *= this.nextStates;
      rest = Math.floor(rest / this.states);
    }
    return cash + expected[following]!;
  }
}
