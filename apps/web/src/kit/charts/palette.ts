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

const BASELINE: Stroke = { colour: "#3a403b" };

/** From the colour-blind-safe palettes of Okabe and Ito and of Paul Tol, the palest darkened to show on paper. */
const VARIANTS: Stroke[] = [
  { colour: "#0072b2", dash: "8 3" },
  { colour: "#d55e00", dash: "3 3" },
  { colour: "#009e73", dash: "10 3 2 3" },
  { colour: "#aa4499", dash: "14 4" },
  { colour: "#b58500", dash: "1.5 3" },
  { colour: "#332288", dash: "6 2 2 2 2 2" },
  { colour: "#3f97cf", dash: "5 6" },
  { colour: "#882255", dash: "12 3 5 3" },
];

/** By `Variant.colour`. The baseline has 0. */
export function designStroke(colour: number): Stroke {
  return colour === 0 ? BASELINE : (VARIANTS[(colour - 1) % VARIANTS.length] ?? BASELINE);
}

/** For the parts of one result. They are earthier, so as not to be taken for designs. */
const PARTS = [ACCENT, "#c08a2b", "#5f8fb0", "#7b3f2a", "#8c8f84", "#6b5b95", "#79a05a", "#b8697a"];

export function partStroke(index: number): Stroke {
  return { colour: PARTS[index % PARTS.length] ?? ACCENT, dash: designStroke(index).dash };
}
