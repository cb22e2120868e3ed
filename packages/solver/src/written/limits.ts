// Bounds on a written model once its parameters are known. Each is met before any large array is made.

export const MOST_STEPS = 100_000;
/** Combinations of state, age, memory and regimes. */
export const MOST_SITUATIONS = 30_000;
/** Situations, counted once for each step in which they can occur. */
export const MOST_POSITIONS = 500_000;
/** Operations spent on finding them. It bounds models with many moves, regimes or long formulas. */
export const MOST_EFFORT = 6_000_000;
/** Combinations of `choose`, over all moves. */
export const MOST_CHOICES = 5000;
export const MOST_GRID_PROCESSES = 2;
export const MOST_PROCESSES = 6;
export const MOST_SOLVING_MEGABYTES = 1000;
