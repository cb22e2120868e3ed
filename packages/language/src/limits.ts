/** What a text may hold. They keep checking quick and every recursion shallow. */
export const TEXT_LIMITS = {
  characters: 200_000,
  /** Keys and values, with every alias written out. */
  values: 50_000,
  /** The characters of those keys and values. */
  expandedCharacters: 400_000,
  /** Of YAML's lists and mappings. */
  nesting: 20,
  /** Names, numbers and signs in one formula. */
  formulaParts: 2000,
  /** Of brackets, calls, signs and powers in one formula. */
  formulaNesting: 64,
  /** Operations inside one another, with the formulas that a formula uses written out. */
  formulaDepth: 1500,
  /** In any one list or mapping but a series. */
  entries: 500,
  seriesYears: 1000,
  nameCharacters: 64,
  labelCharacters: 200,
  helpCharacters: 2000,
  aboutCharacters: 20_000,
  /** Reported at once. */
  problems: 100,
} as const;
