import { createStream } from "../random";
import { type JointLaw, meanShift, shockLoadings } from "./diffusion";

/** The values of the processes, `[process][point]`, where their levels have these deviations. */
export function valuesAt(
  law: JointLaw,
  step: number,
  deviations: readonly Float64Array[],
  count: number,
  values: Float64Array[] = deviations.map(() => new Float64Array(count)),
): Float64Array[] {
  for (const [index, diffusion] of law.diffusions.entries()) {
    const [start, shift] = [diffusion.start, meanShift(diffusion, step * law.stepLength)];
    const [from, to] = [deviations[index]!, values[index]!];
    if (diffusion.logarithmic)
      for (let at = 0; at < count; at++) to[at] = start * Math.exp(shift + from[at]!);
    else for (let at = 0; at < count; at++) to[at] = start + (shift + from[at]!);
  }
  return values;
}

/**
 * Paths that move on together by the exact law, one step at a time. The n-th path takes the n-th draw of a
 * stream for each name and step, so more paths, steps or processes change no other draw.
 */
export class Walk {
  /** From each level's mean, `[process][path]`. */
  readonly deviations: Float64Array[];
  /** The independent standard normal shocks of the last step. */
  readonly shocks: Float64Array[];
  private readonly loadings: number[][];
  private step = 0;

  constructor(
    private readonly law: JointLaw,
    readonly paths: number,
    private readonly seed: number,
    private readonly names: readonly string[],
  ) {
    this.deviations = names.map(() => new Float64Array(paths));
    this.shocks = names.map(() => new Float64Array(paths));
    this.loadings = shockLoadings(law, law.stepLength);
  }

  advance(): void {
    const { law, paths } = this;
    this.step++;
    for (const [index, deviations] of this.deviations.entries()) {
      createStream(this.seed, this.names[index]!, this.step).normals(this.shocks[index]!);
      const persistence = Math.exp(-law.diffusions[index]!.reversion * law.stepLength);
      if (persistence !== 1) for (let path = 0; path < paths; path++) deviations[path]! *= persistence;
      for (const [source, loading] of this.loadings[index]!.entries()) {
        const shocks = this.shocks[source]!;
        if (loading !== 0)
          for (let path = 0; path < paths; path++) deviations[path]! += loading * shocks[path]!;
      }
    }
  }
}
