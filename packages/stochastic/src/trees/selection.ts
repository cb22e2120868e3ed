/**
 * Greedy forward selection among one cluster's prices, by squared distance. In one dimension a candidate
 * takes a run of neighbours from the representatives on either side, so one pass rates every candidate.
 */
export class Selection {
  /** How much the best candidate would cut the sum of squared distances: 0 if none is left. */
  saving = 0;
  private candidate = -1;
  private readonly prices: Float64Array;
  private readonly sums: Float64Array;
  /** Positions in `prices`, ascending. */
  private readonly chosen: number[];

  /** Sorts `prices` in place, and starts with the one nearest to their mean. */
  constructor(prices: Float64Array) {
    this.prices = prices.sort();
    this.sums = new Float64Array(prices.length + 1);
    for (let at = 0; at < prices.length; at++) this.sums[at + 1] = this.sums[at]! + prices[at]!;
    const mean = this.sums[prices.length]! / prices.length;
    let nearest = 0;
    for (let at = 1; at < prices.length; at++)
      if (Math.abs(prices[at]! - mean) < Math.abs(prices[nearest]! - mean)) nearest = at;
    this.chosen = [nearest];
    this.rateCandidates();
  }

  takeBest(): void {
    this.chosen.push(this.candidate);
    this.chosen.sort((a, b) => a - b);
    this.rateCandidates();
  }

  get representatives(): number[] {
    return this.chosen.map((at) => this.prices[at]!);
  }

  private rateCandidates(): void {
    this.saving = 0;
    for (let gap = 0; gap <= this.chosen.length; gap++)
      this.rateBetween(gap === 0 ? -1 : this.chosen[gap - 1]!, this.chosen[gap] ?? this.prices.length);
  }

  private rateBetween(left: number, right: number): void {
    const { prices, sums } = this;
    const low = left < 0 ? -Infinity : prices[left]!;
    const high = right < prices.length ? prices[right]! : Infinity;
    let divide = left + 1;
    while (divide < right && prices[divide]! - low <= high - prices[divide]!) divide++;
    let from = left + 1;
    let to = left + 1;
    for (let at = left + 1; at < right; at++) {
      const price = prices[at]!;
      if (price === low || price === high) continue;
      while (prices[from]! - low <= price - prices[from]!) from++;
      while (to < right && prices[to]! - price < high - prices[to]!) to++;
      let saving = 0;
      if (from < divide)
        saving += (price - low) * (2 * (sums[divide]! - sums[from]!) - (divide - from) * (price + low));
      if (divide < to)
        saving += (price - high) * (2 * (sums[to]! - sums[divide]!) - (to - divide) * (price + high));
      if (saving > this.saving) {
        this.saving = saving;
        this.candidate = at;
      }
    }
  }
}
