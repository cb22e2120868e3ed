import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const SpreadFields = graphql(
  `fragment SpreadFields on Difference { value basis methodError interval { low high } }`,
);

type Spread = ResultOf<typeof SpreadFields> | null | undefined;

export interface MixedDesign {
  at: number[];
  /** Its value of the frontier's measure, which is uptake unless the study names another. */
  uptake: number;
  publicCost: number;
  /** These two are against the cheapest design of the frontier. */
  measureChange?: Spread;
  additionalCost?: Spread;
}

export const INTERVALS =
  "the 95 % interval of the change from the cheapest design. It covers the noise of a simulation and the error of the method";

function around(level: number, change: Spread): [number, number] | undefined {
  if (!change?.interval || change.interval.low === change.interval.high) return undefined;
  return [level + change.interval.low - change.value, level + change.interval.high - change.value];
}

/** The interval of each difference, laid around the design's own figure. */
export function rangesOf(design: MixedDesign): Partial<Record<"uptake" | "publicCost", [number, number]>> {
  return {
    uptake: around(design.uptake, design.measureChange),
    publicCost: around(design.publicCost, design.additionalCost),
  };
}

export function hasIntervals(designs: MixedDesign[]): boolean {
  return designs.some((design) => Object.values(rangesOf(design)).some(Boolean));
}

/** What blurs the differences between these designs, to follow "within". */
export function nameOfError(designs: MixedDesign[]): string {
  const changes = designs.flatMap(({ measureChange, additionalCost }) => [measureChange, additionalCost]);
  if (!changes.some((change) => change?.methodError)) return "noise";
  const isSimulated = changes.some((change) => change?.basis === "PAIRED" || change?.basis === "UNPAIRED");
  return isSimulated ? "noise and the method's error" : "the method's error";
}
