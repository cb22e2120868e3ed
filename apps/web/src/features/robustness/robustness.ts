import { formatNumber, isFraction } from "@hedgerow/parameters";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const RobustnessFields = graphql(`
  fragment RobustnessFields on RobustnessSummary {
    sentence worth worthGiven leader valueOfInformation warnings
    measure { key label unit better }
    publicCost { label unit }
    futures { planned solved failed }
    designs { name colour chanceBest meanNetBenefit meanRegret worstRegret meanGain meanAdditionalCost }
    assumptions { path label unit text valueOfInformation }
    importance { path label first total firstInterval { low high } totalInterval { low high } }
    importanceOf { text explained }
    losing { sentence coverage density limits { path above below } }
    chanceByWorth { worth chances }
    scatter { values best leaderLoses }
    failedFutures { values reason }
  }
`);

export type Robustness = ResultOf<typeof RobustnessFields>;

/** A worth as people give it. The API counts a share as a whole, and people by the percentage point. */
export interface WorthScale {
  unit: string;
  shown: (worth: number) => number;
  stored: (shown: number) => number;
}

export function worthScale(measureUnit: string, money: string): WorthScale {
  const [per, factor] = isFraction(measureUnit)
    ? ["percentage point", 100]
    : [measureUnit.replace(/^([a-z]{3,})s$/, "$1") || "unit", 1];
  const tidy = (value: number): number => Number(value.toPrecision(12));
  return {
    unit: `${money} per ${per}`,
    shown: (worth) => tidy(worth / factor),
    stored: (shown) => tidy(shown * factor),
  };
}

/** Shares of futures and of variance are not known to more than a percent, but a rare case must not read as none. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return "under 1 %";
  return share < 1 && share >= 0.995 ? "over 99 %" : `${formatNumber(Math.round(100 * share))} %`;
}
