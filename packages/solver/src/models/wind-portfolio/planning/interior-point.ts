/** The rule `coefficients · x + constant ≥ 0`, where x holds the variables of a stage and of its ancestors. */
export class Rule {
  /** The coefficients that are not 0 lie from `from` to before `to`. */
  readonly from: number;
  readonly to: number;
  // Fields that start as fractions are stored as doubles from the outset.
  slack = 0.5;
  price = 0.5;
  /** Its left side less its slack. */
  error = 0.5;
  /** What a step is to add to slack times price, and what it adds to each. */
  aim = 0.5;
  slackStep = 0.5;
  priceStep = 0.5;

  constructor(
    readonly coefficients: Float64Array,
    public constant: number,
    /** A usual size of its slack. */
    readonly scale: number,
  ) {
    this.from = Math.max(coefficients.findIndex(Boolean), 0);
    this.to = coefficients.findLastIndex(Boolean) + 1;
  }

  times(x: Float64Array): number {
    let sum = 0;
    for (let at = this.from; at < this.to; at++) sum += this.coefficients[at]! * x[at]!;
    return sum;
  }

  addTo(sums: Float64Array, weight: number): void {
    for (let at = this.from; at < this.to; at++) sums[at]! += weight * this.coefficients[at]!;
  }
}

/** A node of a tree. It adds `constant + slope · x - x · curvature · x / 2` to the objective. */
export class Stage {
  readonly rules: Rule[] = [];
  /** The variables before this many are its ancestors'. */
  readonly shared: number;
  readonly width: number;
  constant = 0;
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
  readonly x: Float64Array;
  readonly residual: Float64Array;
  readonly step: Float64Array;
  /** The lower triangle of Newton's equations, and then their factor. */
  readonly front: Float64Array;

  constructor(
    readonly parent: Stage | undefined,
    /** Each of its own variables lies from 0 to this in any solution. */
    readonly most: number[],
    /** A usual size of slack times price, far from the optimum. */
    readonly weight: number,
  ) {
    this.shared = parent?.width ?? 0;
    this.width = this.shared + most.length;
    const row = (): Float64Array => new Float64Array(this.width);
    [this.slope, this.x, this.residual, this.step] = [row(), row(), row(), row()];
    this.curvature = new Float64Array(this.width ** 2);
    this.front = new Float64Array(this.width ** 2);
  }
}

const MOST_ITERATIONS = 60;
const TO_BOUNDARY = 0.995;

/**
 * Maximises a concave quadratic over a tree of stages, parents first, by Mehrotra's predictor and corrector.
 * Every term involves one path from the root, so Newton's equations factor from the leaves up with no fill.
 */
export class InteriorPoint {
  private readonly rules: Rule[];
  private readonly upwards: Stage[];
  private objective = 0;

  constructor(private readonly stages: Stage[]) {
    this.rules = stages.flatMap(({ rules }) => rules);
    this.upwards = stages.toReversed();
  }

  /**
   * Gives a bound that holds by weak duality, however far the method came. It stops once that falls to `enough`,
   * as it does where the rules clash, or lies within `gap` of the solution, which is then in the stages.
   */
  solve(enough: number, gap: number): number {
    const { rules } = this;
    for (const stage of this.stages) {
      stage.x.fill(0);
      for (const rule of stage.rules) {
        rule.slack = Math.max(rule.constant, rule.scale);
        rule.price = stage.weight / rule.slack;
      }
    }
    let bound = Infinity;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const own = this.measure();
      if (Number.isNaN(own)) break;
      bound = Math.min(bound, own);
      let sum = 0;
      let worst = 0;
      for (const rule of rules) {
        rule.aim = -rule.slack * rule.price;
        sum -= rule.aim;
        worst = Math.max(worst, Math.abs(rule.error));
      }
      if (bound <= enough || sum < gap / 1000 || (worst < 1e-9 && bound - this.objective < gap)) break;

      this.factorise();
      const trial = this.findStep();
      let reached = 0;
      for (const rule of rules)
        reached += (rule.slack + trial * rule.slackStep) * (rule.price + trial * rule.priceStep);
      const share = reached / sum;
      const centre = (share * share * share * sum) / rules.length;
      for (const rule of rules) rule.aim += centre - rule.slackStep * rule.priceStep;
      const length = TO_BOUNDARY * this.findStep();
      for (const rule of rules) {
        rule.slack += length * rule.slackStep;
        rule.price += length * rule.priceStep;
      }
      for (const { x, step, width } of this.stages)
        for (let at = 0; at < width; at++) x[at]! += length * step[at]!;
    }
    return bound;
  }

  /** Sets the residuals, and gives the most that the Lagrangian's tangent reaches within the variables' ranges. */
  private measure(): number {
    let objective = 0;
    let excess = 0;
    for (const { residual, slope, width } of this.stages)
      for (let at = 0; at < width; at++) residual[at] = slope[at]!;
    for (const { x, residual, slope, curvature, constant, width, shared, most, rules, parent } of this
      .upwards) {
      objective += constant;
      for (let row = 0; row < width; row++) {
        let bend = 0;
        for (let column = 0; column < width; column++) bend += curvature[row * width + column]! * x[column]!;
        residual[row]! -= bend;
        objective += x[row]! * (slope[row]! - bend / 2);
      }
      for (const rule of rules) {
        const value = rule.times(x) + rule.constant;
        rule.error = value - rule.slack;
        rule.addTo(residual, rule.price);
        excess += rule.price * value;
      }
      for (let at = 0; at < shared; at++) parent!.residual[at]! += residual[at]!;
      for (let at = shared; at < width; at++)
        excess += residual[at]! * ((residual[at]! > 0 ? most[at - shared]! : 0) - x[at]!);
    }
    this.objective = objective;
    return objective + excess;
  }

  private factorise(): void {
    for (const { front, curvature } of this.stages) front.set(curvature);
    for (const { front, width, shared, rules, parent } of this.upwards) {
      for (const { coefficients, from, to, price, slack } of rules)
        for (let row = from; row < to; row++) {
          const weight = (price / slack) * coefficients[row]!;
          if (weight === 0) continue;
          for (let column = from; column <= row; column++)
            front[row * width + column]! += weight * coefficients[column]!;
        }
      for (let last = width - 1; last >= shared; last--) {
        const pivot = front[last * width + last]!;
        // Where rounding has eaten a pivot, its variable stays put. The diagonal keeps the inverse.
        const inverse = pivot > 0 ? 1 / pivot : 0;
        front[last * width + last] = inverse;
        for (let row = 0; row < last; row++) {
          const weight = inverse * front[last * width + row]!;
          for (let column = 0; column <= row; column++)
            front[row * width + column]! -= weight * front[last * width + column]!;
        }
      }
      for (let row = 0; row < shared; row++)
        for (let column = 0; column <= row; column++)
          parent!.front[row * shared + column]! += front[row * width + column]!;
    }
  }

  /** Newton's step towards the rules' aims, and the share of it that keeps slacks and prices positive. */
  private findStep(): number {
    for (const { step, residual, shared, width } of this.stages)
      for (let at = 0; at < width; at++) step[at] = at < shared ? 0 : residual[at]!;
    for (const { step, front, width, shared, rules, parent } of this.upwards) {
      for (const rule of rules) rule.addTo(step, (rule.aim - rule.price * rule.error) / rule.slack);
      for (let last = width - 1; last >= shared; last--) {
        const weight = step[last]! * front[last * width + last]!;
        for (let at = 0; at < last; at++) step[at]! -= weight * front[last * width + at]!;
      }
      for (let at = 0; at < shared; at++) parent!.step[at]! += step[at]!;
    }
    let length = 1;
    for (const { step, front, width, shared, rules, parent } of this.stages) {
      for (let at = 0; at < shared; at++) step[at] = parent!.step[at]!;
      for (let last = shared; last < width; last++) {
        let rest = step[last]!;
        for (let at = 0; at < last; at++) rest -= front[last * width + at]! * step[at]!;
        step[last] = rest * front[last * width + last]!;
      }
      for (const rule of rules) {
        rule.slackStep = rule.times(step) + rule.error;
        rule.priceStep = (rule.aim - rule.price * rule.slackStep) / rule.slack;
        if (rule.slack + length * rule.slackStep < 0) length = -rule.slack / rule.slackStep;
        if (rule.price + length * rule.priceStep < 0) length = -rule.price / rule.priceStep;
      }
    }
    return length;
  }
}
