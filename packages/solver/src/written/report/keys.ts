/** The percentiles of a process's fan. */
export const FAN = [5, 25, 50, 75, 95] as const;

/** The keys of a written model's series. */
export const KEYS = {
  uptake: "uptakeByYear",
  support: "publicCostByYear",
  outcome: "outcomeQuantiles",
  share: (state: string): string => `share_${state}`,
  tally: (tally: string): string => `tally_${tally}`,
  activity: (activity: string): string => `activity_${activity}`,
  shadowPrice: (plan: string, rule: string): string => `shadowPrice_${plan}_${rule}`,
  fan: (process: string, percent: number): string => `fan_${process}_${percent}`,
};
