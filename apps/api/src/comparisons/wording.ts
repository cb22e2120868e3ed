export const VARIANT_IDS = "Up to eight of its variants, in order. The eight oldest in use, unless given.";
export const UNIT = 'Its unit. One that starts with "fraction" reads best as a percentage.';
export const MEASURE =
  "The key of the metric that public money is to buy, such as a tally. Uptake, unless given.";
export const BETTER = "Which way the measure should move. As the model declares, unless given.";
