// Optima by enumeration, for trees with one traded asset. They share no code with the solvers.

function* purchases(countries, cap, capIsTotal) {
  if (countries === 0) {
    yield [];
    return;
  }
  for (let count = 0; count <= cap; count++)
    for (const rest of purchases(countries - 1, capIsTotal ? cap - count : cap, capIsTotal))
      yield [count, ...rest];
}

const sumOf = (counts, amounts) => counts.reduce((sum, count, at) => sum + count * amounts[at], 0);
const utility = (wealth, { riskAversion }) => wealth - 1 - 0.5 * riskAversion * (wealth - 1) ** 2;

/** Every affordable purchase at a node, with what each child gets from it for a share in the asset. */
function* options(problem, node, liquid, bought) {
  const { farmCosts, cap, capIsTotal } = problem;
  const left = capIsTotal ? bought.reduce((rest, count) => rest - count, cap) : cap;
  for (const farms of purchases(farmCosts.length, left, capIsTotal)) {
    const invested = liquid - sumOf(farms, farmCosts);
    if (invested < 0) continue;
    const held = [...bought, ...farms];
    yield node.children.map((child) => {
      const cash = sumOf(held, child.farms.cash);
      const [bank, asset] = child.returns;
      const liquidAt = (share) => invested * (bank + share * (asset - bank)) + cash;
      return { child, held, liquidAt, value: sumOf(held, child.farms.value) };
    });
  }
}

function goldenMaximum(at) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [0, 1];
  let [left, right] = [at(1 - ratio), at(ratio)];
  for (let step = 0; step < 16; step++) {
    if (left < right) {
      low = high - ratio * (high - low);
      [left, right] = [right, at(low + ratio * (high - low))];
    } else {
      high = low + ratio * (high - low);
      [left, right] = [at(high - ratio * (high - low)), left];
    }
  }
  return Math.max(left, right, at(0), at(1));
}

/** Tries every purchase at every node, with a line search for the share in the asset. */
export function bruteForce(problem, node = problem.nodes[0], liquid = problem.liquid, bought = []) {
  let best = -Infinity;
  for (const outcomes of options(problem, node, liquid, bought)) {
    const expected = (share) =>
      outcomes.reduce((sum, { child, held, liquidAt, value }) => {
        const next = liquidAt(share);
        return (
          sum +
          child.chance *
            (child.children.length ? bruteForce(problem, child, next, held) : utility(next + value, problem))
        );
      }, 0);
    best = Math.max(best, goldenMaximum(expected));
  }
  return best;
}

/**
 * For two stages with equally likely leaves: the best on a grid of shares when no first-stage node,
 * and at most `mostShort` leaves, may fall below the floor.
 */
export function bruteForceWithFloor(problem, floor, mostShort, steps) {
  const shares = Array.from({ length: steps + 1 }, (_, step) => step / steps);
  const bestByShortLeaves = (node, liquid, bought) => {
    const best = new Array(mostShort + 1).fill(-Infinity);
    for (const outcomes of options(problem, node, liquid, bought))
      for (const share of shares) {
        let short = 0;
        let expected = 0;
        for (const { child, liquidAt, value } of outcomes) {
          const wealth = liquidAt(share) + value;
          if (wealth < floor) short++;
          expected += child.probability * utility(wealth, problem);
        }
        if (short <= mostShort) best[short] = Math.max(best[short], expected);
      }
    return best;
  };
  let optimum = -Infinity;
  for (const outcomes of options(problem, problem.nodes[0], problem.liquid, []))
    for (const share of shares) {
      if (outcomes.some(({ liquidAt, value }) => liquidAt(share) + value < floor)) continue;
      let totals = [0, ...new Array(mostShort).fill(-Infinity)];
      for (const { child, held, liquidAt } of outcomes) {
        const own = bestByShortLeaves(child, liquidAt(share), held);
        totals = totals.map((_, short, before) =>
          Math.max(...own.slice(0, short + 1).map((best, used) => best + before[short - used])),
        );
      }
      optimum = Math.max(optimum, ...totals);
    }
  return optimum;
}
