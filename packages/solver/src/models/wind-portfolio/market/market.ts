import type { Country, WindValues } from "../parameters";
import { type Branches, branchesOf } from "./branches";

/** All that a farm's cash flow and value depend on in one month, cuts aside. Lists run by country. */
export interface MarketState {
  month: number;
  spot: number;
  loads: number[];
  inflation: number[];
  priceIndex: number[];
}

/** A month's joint move of the spot price, the load factors and inflation. */
export interface Shock {
  chance: number;
  spot: number;
  load: number[];
  inflation: number[];
}

export interface AssetMove {
  chance: number;
  /** Gross, the bank account first. */
  returns: number[];
}

/** The paper's branches are the midpoints of the two halves of three standard deviations either way. */
const PAPER_SPREAD = 1.5;

/** The paper's stochastic processes (sections 2.2 and 2.3), in two branches each. */
export class Market {
  readonly branches: Branches;
  readonly assetMoves: AssetMove[];
  readonly shocks: Shock[];
  /** By month: the path without shocks, until the last farm closes. */
  readonly calm: MarketState[];

  constructor(readonly values: WindValues) {
    const { assets, countries, branching, riskFreeRate, spot, months } = values;
    const branches = branchesOf(values);
    const spread = branching.assets === "paper" ? PAPER_SPREAD : 1;
    this.branches = branches;
    this.assetMoves = branches.assets.map(({ chance, signs }) => ({
      chance,
      returns: [
        1 + riskFreeRate,
        ...assets.map((asset, index) => 1 + asset.meanReturn + signs[index]! * spread * asset.volatility),
      ],
    }));
    this.shocks = branches.spot.flatMap((price) =>
      branches.load.flatMap((load) =>
        branches.inflation.map((inflation) => ({
          chance: price.chance * load.chance * inflation.chance,
          spot: price.signs[0]!,
          load: load.signs,
          inflation: inflation.signs,
        })),
      ),
    );

    const zeros = countries.map(() => 0);
    const loads = countries.map((country) => this.load(country, 0));
    this.calm = [{ month: 0, spot: spot.start, loads, inflation: zeros, priceIndex: countries.map(() => 1) }];
    const lastMonth = months + Math.max(0, ...countries.map(({ lifeMonths }) => lifeMonths));
    const none = { chance: 1, spot: 0, load: zeros, inflation: zeros };
    for (let month = 0; month < lastMonth; month++) this.calm.push(this.advance(this.calm[month]!, none));
  }

  /** The index in `shocks` of one branch of each process. */
  shockIndex(spot: number, load: number, inflation: number): number {
    return (spot * this.branches.load.length + load) * this.branches.inflation.length + inflation;
  }

  load({ load }: Country, month: number, sign = 0): number {
    const season = load.seasons[(this.values.startMonth - 1 + month) % 12]!;
    return Math.max(0, load.mean + season + sign * load.volatility);
  }

  advance(state: MarketState, shock: Shock): MarketState {
    const { spot, countries } = this.values;
    const month = state.month + 1;
    const inflation = countries.map(({ inflation: { level, reversion, volatility } }, index) => {
      const rate = state.inflation[index]!;
      return rate + reversion * (level - rate) + shock.inflation[index]! * volatility;
    });
    const pull = spot.reversion * (spot.level + spot.trend * state.month - state.spot);
    return {
      month,
      spot: state.spot + pull + shock.spot * spot.volatility,
      loads: countries.map((country, index) => this.load(country, month, shock.load[index])),
      inflation,
      priceIndex: inflation.map((rate, index) => state.priceIndex[index]! * Math.exp(rate)),
    };
  }
}
