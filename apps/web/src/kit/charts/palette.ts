import { designColour, partColour } from "@hedgerow/parameters";

export interface Stroke {
  colour: string;
  /** The second cue, for those who cannot tell the colours apart. */
  dash?: string;
}

/** Literal colours, since a saved chart has no style sheet. */
export const INK = "#1e2420";
export const INK_SOFT = "#565e57";
export const RULE = "#e4dfd2";
export const PAPER = "#faf7f0";
export const ACCENT = "#2c6139";
/** Where a map of decisions has none. */
export const NO_MOVE = "#dcd3bb";

const DASHES = ["8 3", "3 3", "10 3 2 3", "14 4", "1.5 3", "6 2 2 2 2 2", "5 6", "12 3 5 3"];

/** By `Variant.colour`. The baseline has 0. */
export function designStroke(colour: number): Stroke {
  return {
    colour: designColour(colour),
    dash: colour === 0 ? undefined : DASHES[(colour - 1) % DASHES.length],
  };
}

/** For the parts of one result. */
export function partStroke(index: number): Stroke {
  return { colour: partColour(index), dash: designStroke(index).dash };
}
