import type { Stepper } from "./stepper";

/** Sums chance × exp(-aversion × value) from the worst value so far, so that nothing overflows. */
export class CertaintyEquivalent {
  private worst = Number.POSITIVE_INFINITY;
  private mass = 0;
  private sum = 0;
  /** `sum` less `mass`, kept apart for its digits when the aversion is slight. */
  private excess = 0;

  constructor(private readonly aversion: number) {}

  add(value: number, chance: number): void {
    if (chance <= 0) return;
    if (value < this.worst && this.mass > 0) {
      const change = -this.aversion * (this.worst - value);
      this.excess += this.sum * Math.expm1(change);
      this.sum *= Math.exp(change);
    }
    this.worst = Math.min(this.worst, value);
    const exponent = -this.aversion * (value - this.worst);
    this.mass += chance;
    this.sum += chance * Math.exp(exponent);
    this.excess += chance * Math.expm1(exponent);
  }

  /** The answer, after which it starts anew. */
  take(): number {
    const { worst, mass, sum, excess } = this;
    [this.worst, this.mass, this.sum, this.excess] = [Number.POSITIVE_INFINITY, 0, 0, 0];
    return worst - (sum > mass / 2 ? Math.log1p(excess / mass) : Math.log(sum / mass)) / this.aversion;
  }
}

/** Below this, an expectation has lost digits to underflow. */
const TINY = 1e-280;

/** As `stepper.expect`, but -ln E[exp(-aversion × later)] / aversion. The stepper must be cautious. */
export function expectWithAversion(
  stepper: Stepper,
  step: number,
  later: Float64Array,
  expected: Float64Array,
  aversion: number,
): void {
  let [worst, best] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of later) [worst, best] = [Math.min(worst, value), Math.max(best, value)];
  const isSlight = aversion * (best - worst) < 1;
  const pain = new Float64Array(later.length);
  for (let node = 0; node < later.length; node++) {
    const exponent = -aversion * (later[node]! - worst);
    pain[node] = isSlight ? Math.expm1(exponent) : Math.exp(exponent);
  }
  stepper.expect(step, pain, expected);
  const local = new CertaintyEquivalent(aversion);
  for (let node = 0; node < expected.length; node++) {
    const mean = expected[node]!;
    if (isSlight || mean > TINY) {
      expected[node] = worst - (isSlight ? Math.log1p(mean) : Math.log(mean)) / aversion;
    } else {
      stepper.follow(step, node, (to, chance) => local.add(later[to]!, chance));
      expected[node] = local.take();
    }
  }
}
