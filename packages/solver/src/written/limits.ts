/** Bounds on a written model once its parameters are known. Each is met before any large array is made. */
export const WRITTEN_LIMITS = {
  steps: 100_000,
  /** Combinations of state, age, memory and regimes. */
  situations: 40_000,
  /** Situations, counted once for each step in which they can occur. */
  positions: 500_000,
  /** Operations spent on finding them. It bounds models with many moves, regimes or long formulas. */
  effort: 6_000_000,
  /** Combinations of `choose`, over all moves. */
  choices: 5000,
  gridProcesses: 2,
  processes: 6,
  megabytes: 1000,
} as const;
