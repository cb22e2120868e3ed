import type { Model } from "../contract";

/** Every model, in the order in which they are offered. */
export const models: readonly Model[] = [];
