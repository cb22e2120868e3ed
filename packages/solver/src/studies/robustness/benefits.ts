import { mean } from "@hedgerow/stochastic/statistics";
import { changeBeyondRounding } from "../../comparison/rounding";
import type { SolvedFuture } from "./futures";
import type { RobustDesign, RobustnessFindings } from "./summary";

const CURVE_STEPS = 60;

export function netBenefits({ gains, costs }: SolvedFuture, worth: number): number[] {
  return gains.map((gain, design) => worth * gain - costs[design]! + 0);
}

/** A tie goes to the earlier design. */
export function bestOf(benefits: readonly number[]): number {
  let best = 0;
  for (let design = 1; design < benefits.length; design++)
    if (changeBeyondRounding(benefits[best]!, benefits[design]!) > 0) best = design;
  return best;
}

function chancesOfBest(futures: readonly SolvedFuture[], worth: number): number[] {
  const wins = futures[0]!.gains.map(() => 0);
  for (const future of futures) wins[bestOf(netBenefits(future, worth))]!++;
  return wins.map((count) => count / futures.length);
}

export function weighDesigns(
  names: readonly string[],
  futures: readonly SolvedFuture[],
  worth: number,
): RobustDesign[] {
  const benefits = futures.map((future) => netBenefits(future, worth));
  const chances = chancesOfBest(futures, worth);
  return names.map((name, design) => {
    const regrets = benefits.map((row) => changeBeyondRounding(row[design]!, Math.max(...row)));
    return {
      name,
      chanceBest: chances[design]!,
      meanNetBenefit: mean(benefits.map((row) => row[design]!)),
      meanRegret: mean(regrets),
      worstRegret: regrets.reduce((worst, regret) => Math.max(worst, regret), 0),
      meanGain: mean(futures.map(({ gains }) => gains[design]!)),
      meanAdditionalCost: mean(futures.map(({ costs }) => costs[design]!)),
    };
  });
}

const inTwoDigits = (value: number): number => Number(value.toPrecision(2));

/** What the variants that gain pay for a unit, taken together. Where none pays for a gain, any worth will do. */
export function usualWorth(futures: readonly SolvedFuture[]): number {
  let [gained, paid] = [0, 0];
  for (const design of futures[0]?.gains.keys() ?? []) {
    const gain = mean(futures.map(({ gains }) => gains[design]!));
    const cost = mean(futures.map(({ costs }) => costs[design]!));
    if (gain > 0 && cost > 0) [gained, paid] = [gained + gain, paid + cost];
  }
  return gained > 0 ? inTwoDigits(paid / gained) : 1;
}

/** From 0 to four times the usual worth, or further where that does not reach the worth that is asked for. */
export function chanceByWorth(
  futures: readonly SolvedFuture[],
  worth: number,
): RobustnessFindings["chanceByWorth"] {
  const highest = Math.max(4 * usualWorth(futures), inTwoDigits(1.25 * worth));
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const at = Number(((highest * step) / CURVE_STEPS).toPrecision(12));
    return { worth: at, chances: chancesOfBest(futures, at) };
  });
}
