const BASELINE = "#3a403b";

/** From the colour-blind-safe palettes of Okabe and Ito and of Paul Tol, the palest darkened to show on paper. */
const VARIANTS = ["#0072b2", "#d55e00", "#009e73", "#aa4499", "#b58500", "#332288", "#3f97cf", "#882255"];

/** For the parts of one result. They are earthier, so as not to be taken for designs. */
const PARTS = ["#2c6139", "#c08a2b", "#5f8fb0", "#7b3f2a", "#8c8f84", "#6b5b95", "#79a05a", "#b8697a"];

/** By `Variant.colour`, on pages and in files alike. The baseline has 0. */
export function designColour(colour: number): string {
  return colour === 0 ? BASELINE : (VARIANTS[(colour - 1) % VARIANTS.length] ?? BASELINE);
}

export function partColour(index: number): string {
  return PARTS[index % PARTS.length] ?? BASELINE;
}
