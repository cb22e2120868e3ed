import { InteriorPoint, Rule, Stage } from "./interior-point";
import { type Means, meansOf } from "./means";
import { allInBank, type Decision } from "./plan";
import { isLeaf, type Problem, type ScenarioNode } from "./problem";

/** An interior point needs room, so a number of farms may pass its limits by this. */
const ROOM = 1e-8;
const FIRST_WEIGHT = 1e-3;

/** A number of farms that must be whole: one purchase, or all on the way to a node and there. */
export class Count {
  private readonly floor: Rule;
  private readonly ceiling: Rule;

  constructor(
    private readonly stage: Stage,
    coefficients: Float64Array,
    readonly most: number,
    readonly node: ScenarioNode,
    readonly isTotal: boolean,
  ) {
    this.floor = new Rule(coefficients, ROOM, 1);
    this.ceiling = new Rule(
      coefficients.map((coefficient) => -coefficient),
      most + ROOM,
      1,
    );
    stage.rules.push(this.floor, this.ceiling);
  }

  get value(): number {
    return this.floor.times(this.stage.x);
  }

  limit(least: number, most: number): void {
    this.floor.constant = ROOM - least;
    this.ceiling.constant = ROOM + most;
  }
}

/** Coefficients on the variables of a path, and a constant. */
type Amount = [Float64Array, number];

/**
 * The plan with divisible farms. A node's variables are its holdings of traded assets and then its purchases,
 * and the bank account takes the rest.
 */
export class Relaxation {
  readonly counts: Count[] = [];
  readonly solver: InteriorPoint;
  private readonly nodes = new Map<ScenarioNode, { stage: Stage; bank: Rule }>();
  private readonly assets: number;

  constructor(private readonly problem: Problem) {
    this.assets = problem.instruments - 1;
    const means = meansOf(problem);
    for (const node of problem.nodes) {
      if (isLeaf(node)) this.addUtility(node);
      else this.addStage(node, means[node.index]!);
    }
    this.solver = new InteriorPoint([...this.nodes.values()].map(({ stage }) => stage));
  }

  /** The last solution, with its farms rounded. */
  decisions(): Decision[] {
    const { assets, problem } = this;
    return problem.nodes.map((node) => {
      if (isLeaf(node)) return { farms: [], weights: [] };
      const { stage, bank } = this.nodes.get(node)!;
      const own = [...stage.x.subarray(stage.shared)];
      const held = [bank.times(stage.x) + bank.constant, ...own.slice(0, assets)].map((amount) =>
        Math.max(amount, 0),
      );
      const invested = held.reduce((sum, amount) => sum + amount);
      return {
        farms: own.slice(assets).map((count) => Math.abs(Math.round(count))),
        weights: invested > 0 ? held.map((amount) => amount / invested) : allInBank(problem.instruments),
      };
    });
  }

  /** Where the purchase of a slot lies among a path's variables. */
  private placeOf(slot: number): number {
    return slot + this.assets * (Math.floor(slot / this.problem.farmCosts.length) + 1);
  }

  private liquidAt({ parent, returns, farms }: ScenarioNode, width: number): Amount {
    const coefficients = new Float64Array(width);
    if (!parent) return [coefficients, this.problem.liquid];
    const { stage, bank } = this.nodes.get(parent)!;
    bank.addTo(coefficients, returns[0]!);
    for (let asset = 0; asset < this.assets; asset++)
      coefficients[stage.shared + asset]! += returns[asset + 1]!;
    for (const [slot, cash] of farms.cash.entries()) coefficients[this.placeOf(slot)]! += cash;
    return [coefficients, returns[0]! * bank.constant + farms.heldCash];
  }

  private addUtility(leaf: ScenarioNode): void {
    const { stage } = this.nodes.get(leaf.parent!)!;
    const { width } = stage;
    const [wealth, liquid] = this.liquidAt(leaf, width);
    for (const [slot, value] of leaf.farms.value.entries()) wealth[this.placeOf(slot)]! += value;
    const gain = liquid + leaf.farms.heldValue - 1;
    const bend = leaf.probability * this.problem.riskAversion;
    stage.constant += leaf.probability * gain - (bend * gain * gain) / 2;
    for (let row = 0; row < width; row++) {
      stage.slope[row]! += (leaf.probability - bend * gain) * wealth[row]!;
      for (let column = 0; column < width; column++)
        stage.curvature[row * width + column]! += bend * wealth[row]! * wealth[column]!;
    }
  }

  private addStage(node: ScenarioNode, { richest, poorest }: Means): void {
    const { assets } = this;
    const { farmCosts, cap } = this.problem;
    const mostFarms = richest.length - 1;
    const mostMoney = Math.max(...richest, 0);
    const most = [...new Array(assets).fill(mostMoney), ...farmCosts.map(() => Math.min(cap, mostFarms))];
    const parent = node.parent ? this.nodes.get(node.parent)!.stage : undefined;
    const stage = new Stage(parent, most, FIRST_WEIGHT * node.probability);
    const { shared, width } = stage;
    const ones = (...places: number[]): Float64Array => {
      const coefficients = new Float64Array(width);
      for (const place of places) coefficients[place] = 1;
      return coefficients;
    };
    const scale = Math.max(mostMoney, ...farmCosts) / 4;

    const [invested, constant] = this.liquidAt(node, width);
    for (const [country, cost] of farmCosts.entries()) {
      const place = shared + assets + country;
      invested[place] = -cost;
      this.counts.push(new Count(stage, ones(place), Math.min(cap, mostFarms), node, false));
    }
    const slots = Array.from({ length: (node.depth + 1) * farmCosts.length }, (_, slot) =>
      this.placeOf(slot),
    );
    const bought = ones(...slots);
    this.counts.push(new Count(stage, bought, mostFarms, node, true));
    const bank = new Rule(invested.slice().fill(-1, shared, shared + assets), constant, scale);
    stage.rules.push(bank);
    for (let asset = 0; asset < assets; asset++) stage.rules.push(new Rule(ones(shared + asset), 0, scale));

    // For each farm short of the most, some money must be left. That keeps the last pennies from a part of a farm.
    const leftOver = Math.min(
      ...poorest.slice(0, mostFarms).map((left, count) => left / (mostFarms - count)),
    );
    if (mostFarms > 0 && leftOver > 0) {
      const coefficients = invested.map((coefficient, place) => coefficient + leftOver * bought[place]!);
      stage.rules.push(new Rule(coefficients, constant - leftOver * mostFarms, scale));
    }
    this.nodes.set(node, { stage, bank });
  }
}
