/**
 * What it is worth to learn one input before choosing. `payoffs` has a row for each case and an entry for each choice.
 * Cases are sorted by the input into √n groups, and each group takes the choice that is best on average in it.
 */
export function valueOfKnowing(input: readonly number[], payoffs: readonly (readonly number[])[]): number {
  const order = [...input.keys()].sort((first, second) => input[first]! - input[second]!);
  const bestSum = (cases: readonly number[]): number =>
    Math.max(...payoffs[0]!.map((_, choice) => cases.reduce((sum, row) => sum + payoffs[row]![choice]!, 0)));
  // A power of two, for which Sobol points balance the other inputs within each group.
  const groups = 2 ** Math.round(Math.log2(order.length) / 2);
  const edge = (group: number): number => Math.round((group * order.length) / groups);
  let informed = 0;
  for (let group = 0; group < groups; group++) informed += bestSum(order.slice(edge(group), edge(group + 1)));
  return Math.max(informed - bestSum(order), 0) / order.length;
}
