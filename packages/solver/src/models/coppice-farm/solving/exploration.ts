import type { PriceNode } from "../prices";
import type { Choices } from "./choices";
import type { DecisionProblem } from "./problem";

/** A joint state in one year: on a grid at all its points, and on a tree at the children of one node. */
interface Row {
  states: number[];
  /** Proven. */
  upper: number[];
  /** Of the best choices opened so far, and a cautious guess where none is. */
  likely: number[];
  /** How much each place matters to the bounds at the root, in this round. */
  weights: number[];
  cells: (Cell | undefined)[];
  /** On a tree, its places' nodes. */
  nodes: number[] | undefined;
  round: number;
}

interface Option {
  choice: number;
  earnings: number;
  row: Row | undefined;
  upper: number;
  likely: number;
}

/** A joint state at a node, with the choices that have been opened. */
interface Cell {
  options: Option[];
  best: Option;
  /** For the other choices: their highest ceiling, and the most that any can gain over `anchor`. */
  ceiling: number;
  regret: number;
  anchor: Option;
}

const unopened = ({ ceiling, regret, anchor }: Cell): number =>
  regret === -Infinity ? regret : Math.min(ceiling, anchor.upper + regret);

/**
 * The joint states that matter, found in rounds. A round goes forward along every choice that may still be the
 * best, opening new ones, and then backward to tighten the bounds. All that is left out counts at its ceiling.
 */
export class Exploration {
  /** Numbers held and steps taken, which limit the search without a clock. */
  size = 0;
  work = 0;
  private readonly rows: Map<number, Row>[];
  private readonly root: Row;
  private rounds = 0;

  constructor(
    private readonly problem: DecisionProblem,
    private readonly choices: Choices,
  ) {
    this.rows = problem.calendar.map(() => new Map());
    this.root = this.rowFor(
      0,
      0,
      problem.values.farm.plots.map(() => 0),
    );
  }

  get upper(): number {
    return this.root.upper[0]!;
  }

  get likely(): number {
    return this.root.likely[0]!;
  }

  /** Follows up all that could move the bounds at the root by more than `least`. Says whether anything was new. */
  round(least: number, opens: boolean, poll: () => void): boolean {
    const { years } = this.problem.prices;
    const before = this.size;
    this.rounds++;
    this.root.weights[0] = 1;
    const visited: Row[][] = [[this.root]];
    for (let date = 0; date < years.length; date++) {
      poll();
      const reached: Row[] = [];
      for (const row of visited[date]!)
        for (let at = 0; at < row.weights.length; at++) {
          const weight = row.weights[at]!;
          row.weights[at] = 0;
          if (weight * (row.upper[at]! - row.likely[at]!) > least)
            this.visit(date, row, at, weight, opens ? least / weight : Infinity, reached);
        }
      visited.push(reached);
    }
    for (let date = years.length - 1; date >= 0; date--)
      for (const row of visited[date]!)
        for (let at = 0; at < row.cells.length; at++) if (row.cells[at]) this.backUp(date, row, at);
    return this.size > before;
  }

  /** The best choice found, if the search came this way. On a tree, `parent` is the node before. */
  choiceAt(date: number, node: number, parent: number, states: readonly number[]): number | undefined {
    const row = this.rows[date]!.get(this.keyOf(date, parent, states));
    return row?.cells[row.nodes ? row.nodes.indexOf(node) : node]?.best.choice;
  }

  /** What a choice at a point of a grid is likely worth, if the search knows where it leads. */
  worthOf(date: number, node: number, states: readonly number[], choice: number): number | undefined {
    const earnings = this.choices.earnings(date, node, states, choice);
    const row = this.rows[date + 1]!.get(this.keyOf(date + 1, node, this.choices.next));
    if (!row) return undefined;
    const { successors, chances } = this.problem.prices.years[date]![node]!;
    return successors.reduce((sum, successor, at) => sum + chances[at]! * row.likely[successor]!, earnings);
  }

  private keyOf(date: number, parent: number, states: readonly number[]): number {
    const count = this.problem.calendar[date]!.length;
    let key = this.problem.prices.tree ? parent : 0;
    for (let plot = 0; plot < states.length; plot++) key = key * count + states[plot]!;
    return key;
  }

  private rowFor(date: number, parent: number, states: readonly number[]): Row {
    const key = this.keyOf(date, parent, states);
    let row = this.rows[date]!.get(key);
    if (row) return row;
    const { years, tree } = this.problem.prices;
    const nodes = tree && date > 0 ? years[date - 1]![parent]!.successors : undefined;
    const count = (nodes ?? years[date]!).length;
    const doubt = this.choices.doubt(date, states);
    row = { states: states.slice(), upper: [], likely: [], weights: [], cells: [], nodes, round: 0 };
    row.upper = new Array(count);
    row.likely = new Array(count);
    row.weights = new Array(count).fill(0);
    row.cells = new Array(count);
    for (let at = 0; at < count; at++) {
      row.upper[at] = this.choices.ceilings.before(date, nodes ? nodes[at]! : at, states);
      row.likely[at] = row.upper[at]! - doubt;
    }
    this.size += 50 + 4 * count;
    this.work += 4 * count;
    this.rows[date]!.set(key, row);
    return row;
  }

  private visit(date: number, row: Row, at: number, weight: number, slack: number, reached: Row[]): void {
    const node = row.nodes ? row.nodes[at]! : at;
    const market = this.problem.prices.years[date]![node]!;
    let cell = row.cells[at];
    if (!cell) {
      const listed = this.choices.list(date, node, row.states);
      const best = this.open(date, node, row.states, this.choices.likeliest(date, node, row.states, listed));
      const rest = listed.length > 1 ? Infinity : -Infinity;
      cell = { options: [best], best, anchor: best, ceiling: rest, regret: rest };
      if (listed.length > 1) this.widen(date, node, row.states, cell, Infinity, listed);
      row.cells[at] = cell;
      this.size += 20;
    } else if (unopened(cell) > cell.best.likely + slack) {
      this.widen(date, node, row.states, cell, slack, this.choices.list(date, node, row.states));
    }
    for (const option of cell.options) {
      const excess = option.upper - cell.best.likely;
      if (!option.row || (option !== cell.best && !(excess > slack))) continue;
      // A rival needs only as much care as it takes to rule it out.
      const share = option === cell.best ? 1 : Math.min(1, excess / (option.upper - option.likely));
      if (option.row.round !== this.rounds) reached.push(option.row);
      option.row.round = this.rounds;
      const { weights, nodes } = option.row;
      const { successors, chances } = market;
      for (let next = 0; next < chances.length; next++)
        weights[nodes ? next : successors[next]!]! += share * weight * chances[next]!;
      this.work += 1 + chances.length / 16;
    }
  }

  /** Opens the most promising of the choices that could beat the best by `slack`, and bounds the rest anew. */
  private widen(
    date: number,
    node: number,
    states: number[],
    cell: Cell,
    slack: number,
    listed: number[],
  ): void {
    const { choices } = this;
    const { best, options } = cell;
    const rivals = [];
    for (const choice of listed) {
      if (options.some((option) => option.choice === choice)) continue;
      const regret = choices.regret(date, node, states, choice, best.choice);
      const ceiling = choices.ceiling(date, node, states, choice);
      let upper = Math.min(ceiling, best.upper + regret);
      if (slack < Infinity)
        for (let at = 0; at < options.length && upper > best.likely + slack; at++)
          upper = Math.min(
            upper,
            options[at]!.upper + choices.regret(date, node, states, choice, options[at]!.choice),
          );
      if (ceiling > -Infinity) rivals.push({ choice, regret, ceiling, upper });
    }
    if (slack < Infinity) rivals.sort((a, b) => b.ceiling - a.ceiling);
    const most = 2 * options.length + 1;
    cell.anchor = best;
    cell.ceiling = cell.regret = -Infinity;
    for (const { choice, regret, upper } of rivals) {
      if (upper > best.likely + slack && options.length < most)
        options.push(this.open(date, node, states, choice));
      else {
        cell.ceiling = Math.max(cell.ceiling, upper);
        cell.regret = Math.max(cell.regret, regret);
      }
    }
    this.work += 4 * listed.length;
  }

  private open(date: number, node: number, states: readonly number[], choice: number): Option {
    const { years } = this.problem.prices;
    const earnings = this.choices.earnings(date, node, states, choice);
    const row = date + 1 < years.length ? this.rowFor(date + 1, node, this.choices.next) : undefined;
    const option = { choice, earnings, row, upper: earnings, likely: earnings };
    this.appraise(option, years[date]![node]!);
    this.size += 15;
    return option;
  }

  private appraise(option: Option, { successors, chances }: PriceNode): void {
    if (!option.row) return;
    const { upper, likely, nodes } = option.row;
    let high = option.earnings;
    let low = option.earnings;
    for (let next = 0; next < chances.length; next++) {
      const place = nodes ? next : successors[next]!;
      high += chances[next]! * upper[place]!;
      low += chances[next]! * likely[place]!;
    }
    option.upper = high;
    option.likely = low;
    this.work += 1 + chances.length / 16;
  }

  private backUp(date: number, row: Row, at: number): void {
    const cell = row.cells[at]!;
    const market = this.problem.prices.years[date]![row.nodes ? row.nodes[at]! : at]!;
    const { tie } = this.choices;
    let upper = -Infinity;
    let best = cell.options[0]!;
    for (const option of cell.options) {
      if (option.row?.round === this.rounds) this.appraise(option, market);
      upper = Math.max(upper, option.upper);
      // Of two equals, the one that waits on the last plot in which they differ.
      if (option.likely > best.likely + (option.choice < best.choice ? -tie : tie)) best = option;
    }
    cell.best = best;
    row.upper[at] = Math.min(row.upper[at]!, Math.max(upper, unopened(cell)));
    row.likely[at] = Math.min(best.likely, row.upper[at]!);
  }
}
