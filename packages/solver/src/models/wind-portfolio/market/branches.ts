import type { WindValues } from "../parameters";

/** One way in which several quantities move in a month, each up (1), down (-1) or not at all (0). */
export interface Branch {
  chance: number;
  signs: number[];
}

export interface Branches {
  assets: Branch[];
  spot: Branch[];
  load: Branch[];
  inflation: Branch[];
}

/**
 * Every combination of up and down for the quantities that move, with the chances that give them
 * their correlations. Strong correlations between three or more can make a chance negative.
 */
function upOrDown(moves: boolean[], correlation: (later: number, earlier: number) => number): Branch[] {
  let branches = [{ chance: 1, signs: [] as number[], tilt: 1 }];
  moves.forEach((isMoving, later) => {
    const directions = isMoving ? [1, -1] : [0];
    branches = branches.flatMap(({ chance, signs, tilt }) =>
      directions.map((sign) => ({
        chance: chance / directions.length,
        signs: [...signs, sign],
        tilt: signs.reduce((sum, other, earlier) => sum + sign * other * correlation(later, earlier), tilt),
      })),
    );
  });
  return branches
    .filter(({ tilt }) => Math.abs(tilt) > 1e-12)
    .map(({ chance, signs, tilt }) => ({ chance: chance * tilt, signs }));
}

export function branchesOf({ assets, spot, countries, branching }: WindValues): Branches {
  const acrossCountries = (process: "load" | "inflation", correlation: number): Branch[] => {
    const moves = countries.map((country) => branching[process] && country[process].volatility > 0);
    if (branching.byCountry) return upOrDown(moves, () => correlation);
    return upOrDown([moves.includes(true)], () => 0).map(({ chance, signs }) => ({
      chance,
      signs: countries.map(() => signs[0]!),
    }));
  };
  return {
    assets: upOrDown(
      assets.map(({ volatility }) => volatility > 0),
      (later, earlier) => (branching.assets === "paper" ? 0 : (assets[later]!.correlations[earlier] ?? 0)),
    ),
    spot: upOrDown([spot.volatility > 0], () => 0),
    load: acrossCountries("load", branching.loadCorrelation),
    inflation: acrossCountries("inflation", branching.inflationCorrelation),
  };
}

/** The index of the branch that a uniform number picks. */
export function drawBranch(branches: readonly Branch[], uniform: number): number {
  let below = 0;
  for (let index = 0; index < branches.length - 1; index++) {
    below += branches[index]!.chance;
    if (uniform < below) return index;
  }
  return branches.length - 1;
}
