import type { Brief, BriefSection } from "../brief";

/** What an author has written and chosen. It survives a reload. */
export interface Draft {
  title: string;
  headline: string;
  text: string;
  byline: string;
  /** What has changed in a new edition. */
  note: string;
  omitted: BriefSection[];
  studyId: string | null;
  /** Text, while what is typed is no number. */
  worth: number | string | null;
  /** The edition that a new one began from. */
  baseEdition: number | null;
  /** The versions for which the words were written, by the design's name. */
  writtenFor: Record<string, number> | null;
}

export const BLANK: Omit<Draft, "title"> = {
  headline: "",
  text: "",
  byline: "",
  note: "",
  omitted: [],
  studyId: null,
  worth: null,
  baseEdition: null,
  writtenFor: null,
};

/** In the order in which a brief shows them. */
export const SECTION_LABELS: Record<BriefSection, string> = {
  EFFECTS: "The comparison's sentence and ranking",
  CHARTS: "Charts",
  DECISIONS: "When the investor acts",
  POPULATION: "Who in the population gains",
  BUDGET: "Public cost by year",
  DESIGNS: "What each design changes",
  SCORECARD: "Scorecard",
  ASSUMPTIONS: "Every assumption",
};

export function sectionsBut(omitted: BriefSection[]): BriefSection[] {
  return (Object.keys(SECTION_LABELS) as BriefSection[]).filter((section) => !omitted.includes(section));
}

export function versionsOf({ designs, scenarioVersion }: Brief): Record<string, number> {
  return Object.fromEntries(
    designs.map(({ name, variantVersion }) => [name, variantVersion ?? scenarioVersion]),
  );
}

/** Whether a design has been saved anew since the author began to write. */
export function hasMoved({ writtenFor }: Draft, brief: Brief): boolean {
  const before = new Map(Object.entries(writtenFor ?? {}));
  return Object.entries(versionsOf(brief)).some(
    ([name, version]) => (before.get(name) ?? version) !== version,
  );
}
