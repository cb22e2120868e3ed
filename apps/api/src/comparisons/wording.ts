export const VARIANT_IDS = "Up to eight of its variants, in order. The eight oldest in use, unless given.";
export const UNIT = 'Its unit. One that starts with "fraction" reads best as a percentage.';
