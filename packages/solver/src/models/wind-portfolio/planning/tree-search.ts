import { Allocator, Position } from "./allocation";
import { type Prices, priceLiquidity, surplus } from "./dual-bound";
import { type Decision, evaluatePlan, type Solution } from "./plan";
import { dot, type Problem } from "./problem";

/** What a node's ancestors have settled. */
interface Terms {
  /** The shadow price of liquid wealth on arrival. The root has none, as its wealth is known. */
  price: number | null;
  /** The most farms that may still be bought: along a path, or at a node in a country. */
  cap: number;
  /** The most liquid wealth with which any allocation could arrive. */
  richest: number;
}

/** A bound on a node's surplus that is linear in its purchases, whatever is decided below. */
interface Plane {
  constant: number;
  slopes: number[];
}

interface Candidate {
  farms: number[];
  bound: number;
}

const MOST_ROUNDS = 3;
const MOST_CANDIDATES = 2000;
/** The search allocates at most this many nodes, then settles for the bound that it has. */
const MOST_VISITS = 3e6;
const ROUNDING = 1e-12;

const total = (farms: readonly number[]): number => farms.reduce((sum, count) => sum + count, 0);

/**
 * Branch and bound over whole farms, node by node. Once a node's purchases are fixed and its
 * children's liquid wealth is priced, the children's subtrees are independent, so their searches
 * add up where those of a general solver multiply. Every bound holds by weak duality.
 */
class TreeSearch {
  private readonly allocator: Allocator;
  private visits = 0;

  constructor(
    private readonly problem: Problem,
    /** A bound this close to the best is not explored. */
    private readonly tolerance: number,
  ) {
    this.allocator = new Allocator(problem.instruments, tolerance / 100);
  }

  solve(): Solution {
    const { problem } = this;
    const root = new Position(problem.nodes[0]!, problem);
    root.liquid = problem.liquid;
    const bound = this.search(root, { price: null, cap: problem.cap, richest: problem.liquid });
    this.allocator.allocate(root);
    const decisions: Decision[] = [];
    const collect = (position: Position): void => {
      decisions.push(position);
      position.children.forEach(collect);
    };
    collect(root);
    return { plan: evaluatePlan(problem, decisions), bound };
  }

  /** Bounds the surplus over all purchases from here down, and leaves the best that it found in place. */
  private search(position: Position, terms: Terms): number {
    const { farmCosts } = this.problem;
    const none = farmCosts.map(() => 0);
    const fits = position.spend <= Math.min(position.liquid, terms.richest);
    const first = fits ? [...position.farms] : none;
    let { bound, plane } = this.tryPurchase(position, first, terms, -Infinity);
    let best = { bound, purchases: this.purchasesFrom(position) };
    const listed = this.listCandidates(plane, terms, bound + this.tolerance);
    const open = listed.candidates.filter(({ farms }) => farms.some((count, at) => count !== first[at]));

    while (open.length > 0) {
      let highest = 0;
      for (let at = 1; at < open.length; at++) if (open[at]!.bound > open[highest]!.bound) highest = at;
      const next = open.splice(highest, 1)[0]!;
      if (next.bound <= best.bound + this.tolerance || this.visits > MOST_VISITS) {
        bound = Math.max(bound, next.bound);
        break;
      }
      const tried = this.tryPurchase(position, next.farms, terms, best.bound);
      plane = tried.plane;
      bound = Math.max(bound, Math.min(tried.bound, next.bound));
      if (tried.bound > best.bound && position.spend <= position.liquid + ROUNDING)
        best = { bound: tried.bound, purchases: this.purchasesFrom(position) };
      for (const other of open)
        other.bound = Math.min(other.bound, plane.constant + dot(plane.slopes, other.farms));
    }
    this.restore(position, best.purchases, 0);
    return Math.max(bound, listed.restBound);
  }

  /** Bounds the surplus with these purchases here and any below, giving up once that falls to `enough`. */
  private tryPurchase(
    position: Position,
    farms: number[],
    terms: Terms,
    enough: number,
  ): { bound: number; plane: Plane } {
    const { problem } = this;
    position.buy(farms, problem.farmCosts);
    const capBelow = problem.capIsTotal ? terms.cap - total(farms) : terms.cap;
    if (problem.capIsTotal) this.trimBelow(position, capBelow);
    let bound = Infinity;
    for (let round = 1; ; round++) {
      this.visits += position.size;
      this.allocator.allocate(position);
      const prices = priceLiquidity(problem, position);
      const scale = terms.price === null ? 1 : terms.price / prices.price;
      // Past the peak of the utility, prices change sign and cannot be rescaled.
      if (!(scale > 0 && scale < Infinity))
        return { bound, plane: { constant: Infinity, slopes: farms.map(() => 0) } };
      const arrival = terms.price === null ? prices.price * position.liquid : 0;
      const standing = arrival + surplus(prices, scale, problem.riskAversion);
      const plane = this.planeOf(prices, scale, standing, terms.cap);
      bound = Math.min(bound, plane.constant + dot(plane.slopes, farms));
      const isSettled = bound <= Math.max(standing + this.tolerance, enough);
      if (isSettled || position.node.depth === problem.depth - 1 || this.visits > MOST_VISITS)
        return { bound, plane };

      const before = this.purchasesFrom(position);
      bound = Math.min(bound, arrival + this.searchChildren(prices, scale, capBelow, terms.richest));
      const isUnchanged = this.purchasesFrom(position).every((count, at) => count === before[at]);
      if (isUnchanged || bound <= enough || round === MOST_ROUNDS) return { bound, plane };
    }
  }

  private searchChildren(prices: Prices, scale: number, cap: number, richest: number): number {
    const { spend } = prices.position;
    let sum = -scale * prices.price * spend;
    for (const { position: child, price: ownPrice } of prices.children) {
      const price = scale * ownPrice;
      const most = (richest - spend) * Math.max(...child.node.returns) + child.income;
      sum += child.node.chance * (price * child.income + this.search(child, { price, cap, richest: most }));
    }
    return sum;
  }

  private planeOf(prices: Prices, scale: number, standing: number, cap: number): Plane {
    const { gains, plannedBelow, possibleBelow, position } = prices;
    const planned = plannedBelow + dot(gains, position.farms);
    const forgone = this.problem.capIsTotal ? possibleBelow : 0;
    return {
      constant: standing + scale * (cap * possibleBelow - planned),
      slopes: gains.map((gain) => scale * (gain - forgone)),
    };
  }

  /** The possible purchases that a plane bounds above `threshold`, and a bound on all the rest. */
  private listCandidates(
    plane: Plane,
    terms: Terms,
    threshold: number,
  ): { candidates: Candidate[]; restBound: number } {
    const { farmCosts, capIsTotal } = this.problem;
    const candidates: Candidate[] = [];
    let restBound = -Infinity;
    const extend = (farms: number[], bound: number, cap: number, money: number): void => {
      const country = farms.length;
      const mostIn = (at: number): number =>
        Math.max(0, Math.min(cap, Math.floor(money / farmCosts[at]! + ROUNDING)));
      let hope = bound;
      for (let at = country; at < farmCosts.length; at++) hope += Math.max(plane.slopes[at]!, 0) * mostIn(at);
      if (hope <= threshold || candidates.length >= MOST_CANDIDATES) restBound = Math.max(restBound, hope);
      else if (country === farmCosts.length) candidates.push({ farms, bound });
      else
        for (let count = 0; count <= mostIn(country); count++) {
          const left = capIsTotal ? cap - count : cap;
          extend(
            [...farms, count],
            bound + count * plane.slopes[country]!,
            left,
            money - count * farmCosts[country]!,
          );
        }
    };
    extend([], plane.constant, terms.cap, terms.richest);
    return { candidates, restBound };
  }

  /** Drops the purchases below that the total cap no longer allows. */
  private trimBelow(position: Position, cap: number): void {
    const { farmCosts, depth } = this.problem;
    if (position.node.depth === depth - 1) return;
    for (const child of position.children) {
      if (total(child.farms) > cap)
        child.buy(
          farmCosts.map(() => 0),
          farmCosts,
        );
      this.trimBelow(child, cap - total(child.farms));
    }
  }

  private purchasesFrom(position: Position, purchases: number[] = []): number[] {
    for (const count of position.farms) purchases.push(count);
    if (position.node.depth < this.problem.depth - 1)
      for (const child of position.children) this.purchasesFrom(child, purchases);
    return purchases;
  }

  /** Undoes `purchasesFrom`, reading from `start`, and says where it stopped. */
  private restore(position: Position, purchases: number[], start: number): number {
    const { farmCosts, depth } = this.problem;
    let next = start + farmCosts.length;
    position.buy(purchases.slice(start, next), farmCosts);
    if (position.node.depth < depth - 1)
      for (const child of position.children) next = this.restore(child, purchases, next);
    return next;
  }
}

/** The best plan that the search finds, ignoring any shortfall limit, with a proven bound. */
export function searchTree(problem: Problem, gap: number): Solution {
  return new TreeSearch(problem, gap / (4 * problem.depth)).solve();
}
