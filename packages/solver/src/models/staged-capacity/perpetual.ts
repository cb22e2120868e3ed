import type { Values } from "./parameters";
import type { Project } from "./project";

/** The paper's section 3: one stage of any capacity, at any moment, with a permit that never lapses. */
export interface PerpetualOption {
  /** Infinite if profitability is certain never to rise. */
  beta: number;
  trigger: number;
  /** At the trigger, or today if profitability is already above it. */
  capacity: number;
  value: number;
}

/** The root of eq. 6 above 1, in whichever form keeps its digits as volatility vanishes. */
function betaOf({ profit, discountRate }: Values): number {
  const variance = profit.volatility ** 2;
  const logDrift = profit.drift - variance / 2;
  const root = Math.sqrt(logDrift ** 2 + 2 * variance * discountRate);
  if (logDrift > 0) return (2 * discountRate) / (root + logDrift);
  return variance === 0 ? Number.POSITIVE_INFINITY : (root - logDrift) / variance;
}

/** Eq. 7, with the case of eq. 9. That inequality presumes β > 1/(1 - b); otherwise the site is filled. */
function buildingPoint(project: Project, beta: number): { trigger: number; capacity: number } {
  const { capacityLimit, exponent } = project.values.site;
  const { unitCost, firstFixed, gamma } = project;
  const slack = unitCost * (1 - exponent - 1 / beta);
  if (slack * capacityLimit > firstFixed * exponent) {
    const capacity = (firstFixed * exponent) / slack;
    return { trigger: project.profitabilityFor(capacity), capacity };
  }
  const breakEven = (unitCost * capacityLimit + firstFixed) / (gamma * capacityLimit ** exponent);
  return { trigger: breakEven / (1 - 1 / beta), capacity: capacityLimit };
}

/**
 * Undefined where no single trigger exists: growth that matches the discount rate rewards waiting
 * for ever, and a grant above the fixed cost rewards a token stage when profitability is low.
 */
export function solvePerpetual(project: Project): PerpetualOption | undefined {
  const { profit, discountRate } = project.values;
  if (discountRate <= profit.drift || project.firstFixed < 0) return undefined;
  const beta = betaOf(project.values);
  const { trigger, capacity } = buildingPoint(project, beta);
  if (beta <= 1 || !Number.isFinite(trigger)) return undefined;
  const payoff = (profitability: number): number => project.bestMargin(profitability) - project.firstFixed;
  return profit.start >= trigger
    ? { beta, trigger, capacity: project.bestCapacity(profit.start), value: payoff(profit.start) }
    : { beta, trigger, capacity, value: (profit.start / trigger) ** beta * Math.max(0, payoff(trigger)) };
}
