import { mean, variance } from "../statistics";

/** Each group's mean, drawn towards the overall mean by as much as chance alone would scatter it (James and Stein). */
function shrunkMeans(groups: readonly number[][]): number[] {
  const centre = mean(groups.flat());
  const means = groups.map(mean);
  const byChance = mean(groups.map((group) => variance(group) / group.length));
  const trust = variance(means) > byChance ? 1 - byChance / variance(means) : 0;
  return means.map((own) => centre + trust * (own - centre));
}

/**
 * What it is worth to learn one input before choosing. `payoffs` has a row for each case and an entry for each choice.
 * Cases are sorted by the input into about √n groups, and each group takes the choice that is best on average in it.
 */
export function valueOfKnowing(input: readonly number[], payoffs: readonly (readonly number[])[]): number {
  const order = [...input.keys()].sort((first, second) => input[first]! - input[second]!);
  // A power of two, for which Sobol points balance the other inputs within each group.
  const count = 2 ** Math.round(Math.log2(order.length) / 2);
  const edge = (group: number): number => Math.round((group * order.length) / count);
  const groups = Array.from({ length: count }, (_, group) => order.slice(edge(group), edge(group + 1)));
  const expected = payoffs[0]!.map((_, choice) =>
    shrunkMeans(groups.map((cases) => cases.map((row) => payoffs[row]![choice]!))),
  );
  const informed = mean(groups.map((_, group) => Math.max(...expected.map((means) => means[group]!))));
  return Math.max(informed - Math.max(...expected.map(mean)), 0);
}
