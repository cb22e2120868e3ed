import type { ModelDefinition } from "@hedgerow/language";
import { attempt, type JsonObject } from "../../parameters";
import { namesIn } from "../formulas";
import { FLOW, poseProblem } from "../problem/problem";
import { findReach, waysAt } from "../problem/reach";
import { type Situation, Situations } from "../problem/situations";
import { QUICK_BUDGET } from "./estimate";

function longestRoute(situations: Situations): number | undefined {
  const { steps } = situations.problem;
  const { layers, complete } = findReach(situations, QUICK_BUDGET);
  if (!complete) return undefined;
  let later = new Map<Situation, number>();
  for (let step = steps; step >= 0; step--) {
    const most = new Map<Situation, number>();
    for (const situation of layers[step]!) {
      const routes = waysAt(situations, situation, step).ways.map(({ flows, target }) => {
        const uptake = flows?.operands[FLOW.uptake] ?? 0;
        const successors = step < steps ? situations.successorsOf(target, step).situations : [];
        const rest = successors.reduce((best, successor) => Math.max(best, later.get(successor)!), 0);
        return (typeof uptake === "number" ? uptake : Number.NaN) + rest;
      });
      most.set(situation, Math.max(0, ...routes));
    }
    later = most;
  }
  return later.get(situations.start) || undefined;
}

/** The most uptake on any route through the moves. It is not known where a price or a plan sets the uptake. */
export function possibleUptake(definition: ModelDefinition, values: JsonObject): number | undefined {
  const names = namesIn(
    definition,
    definition.moves.flatMap(({ uptake, set }) => [uptake, ...set.map(({ formula }) => formula)]),
  );
  if (definition.plans.some((plan) => [plan, ...plan.activities].some(({ name }) => names.has(name))))
    return undefined;
  return attempt(() => longestRoute(new Situations(poseProblem(definition, values)))).value ?? undefined;
}
