import type { Meaning } from "@hedgerow/parameters";

// What forms show in place of the parameters of a mean-reverting price.

export function longRunPrice(unit: string): Meaning {
  return {
    as: "exponential",
    title: "Long-run price",
    description: "The level to which the price returns. In the long run it is as often above this as below.",
    unit,
  };
}

export const HALF_LIFE: Meaning = {
  as: "halfLife",
  title: "Half-life of a price shock",
  description: "The time that the price takes to come halfway back to its long-run level.",
  unit: "years",
  atZero: "never fades",
};
