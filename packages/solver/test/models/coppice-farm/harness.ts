import { createLocalContext, resolveParameters, solve } from "../../../src";
import { coppiceFarm } from "../../../src/models/coppice-farm";

export const context = createLocalContext({ skipMethodError: true });

export async function run(given = {}, changes = []) {
  const result = await solve(coppiceFarm, resolveParameters(coppiceFarm, given, changes), context);
  return {
    ...result,
    figures: Object.fromEntries(result.metrics.map(({ key, value }) => [key, value])),
    seriesOf: (key) => result.series.find((series) => series.key === key),
  };
}

/** A given tree with one branch. */
export function certain(prices) {
  const nodes = prices.map((price, id) => ({
    id,
    parent: id === 0 ? null : id - 1,
    year: id + 1,
    probability: 1,
    price,
  }));
  return { horizon: prices.length, uncertainty: { kind: "given", nodes } };
}
