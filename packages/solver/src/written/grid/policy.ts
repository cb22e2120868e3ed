import { placesAt } from "@hedgerow/stochastic/grid";
import type { Policy } from "../decide";
import type { Induction, Rule } from "./backward";
import { middleOf } from "./breaks";

function choiceAt({ runs }: Rule, node: number): number {
  let low = 0;
  let high = (runs.length >> 1) - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[2 * middle]! <= node) low = middle + 1;
    else high = middle;
  }
  return runs[2 * low + 1]!;
}

/** The rules at any prices: on one axis by the breaks between the nodes, and on two by the nearest node. */
export function policyOf({ lattice, rules }: Induction): Policy {
  return (step, position, { count }, deviations, choices) => {
    const rule = rules[step]![position.index]!;
    if (position.flat || position.options.length === 1) {
      choices.fill(rule.runs[1]!, 0, count);
      return;
    }
    const { outer, inner } = placesAt(lattice, step, deviations, count);
    const [rows, length] = [lattice.outer.count[step]!, lattice.inner.count[step]!];
    for (let point = 0; point < count; point++) {
      const row = Math.round(outer[point]!);
      const place = inner[point]!;
      const column = Math.round(place);
      const isOnGrid = row >= 0 && row < rows && column >= 0 && column < length;
      let choice = -1;
      if (isOnGrid && lattice.axes === 1 && place > 0) {
        const node = Math.floor(place);
        choice = choiceAt(rule, node);
        for (const one of rule.breaks)
          if (one.node === node && place > node + middleOf(one)) choice = one.above.choice;
      } else if (isOnGrid) choice = choiceAt(rule, row * length + column);
      choices[point] = choice;
    }
  };
}
