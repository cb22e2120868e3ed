/**
 * How far each of a date's ascending values falls short of a level. A sum over the points misses the kink at the
 * level by the second Bernoulli polynomial of its place between two of them (Euler and Maclaurin). The two points
 * make that up, so the expected shortfall is as accurate as if the level were smooth.
 */
export function shortfalls(values: readonly number[], level: number): number[] {
  const short = values.map((value) => Math.max(level - value, 0));
  const above = values.findIndex((value) => value >= level);
  if (above < 1) return short;
  const spacing = Math.log(values[above]! / values[above - 1]!);
  const place = Math.log(level / values[above - 1]!) / spacing;
  const missed = (level * spacing * (place ** 2 - place + 1 / 6)) / 2;
  const nearer = place > 0.5 && missed > 0 ? above : above - 1;
  // On a grid so coarse that the series does not hold, the shortfall still stays within its bounds.
  short[nearer] = Math.min(Math.max(short[nearer]! + missed, 0), level);
  return short;
}
