import { StalenessFields } from "@/features/results/stale-notice";
import type { ChangeKind } from "@/kit/graphql/changes";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";

export const StudyStateFields = graphql(`
  fragment StudyStateFields on Study {
    id kind name status progress expectedPoints donePoints failedPoints answer error stale archivedAt createdAt
    author { name }
    variant { id name colour }
  }
`);

export const StudyQuery = graphql(
  `
    query StudyState($id: ID!) {
      study(id: $id) { ...StudyStateFields reusedPoints staleness { ...StalenessFields } }
    }
  `,
  [StudyStateFields, StalenessFields],
);

/** What never changes, and can be large. */
export const StudySetupQuery = graphql(`
  query StudySetup($id: ID!) {
    study(id: $id) {
      description spec
      comparedVariants { id archivedAt }
      changes { path value }
      scenario { id }
      scenarioVersion { number parameters }
      downloads { format label url }
    }
  }
`);

export type StudyState = ResultOf<typeof StudyStateFields>;
export type Study = ResultOf<typeof StudyQuery>["study"] & ResultOf<typeof StudySetupQuery>["study"];
export type StudyKind = StudyState["kind"];

export interface MetricLabel {
  key: string;
  label: string;
  unit: string;
}

/** What can alter a study's state, its stale mark included. */
export const STUDY_CHANGES: ChangeKind[] = ["STUDY", "VERSION", "VARIANT"];

interface KindWords {
  slug: string;
  name: string;
  question: string;
  help: string;
  /** Its section of the manual. */
  manual: string;
}

export const KINDS: Record<StudyKind, KindWords> = {
  GOAL_SEEK: {
    slug: "goal-seek",
    name: "Goal seek",
    question: "How much support reaches a target?",
    help: "Finds the lowest value of one lever at which a result meets your target.",
    manual: "studies#goal-seek",
  },
  FRONTIER: {
    slug: "frontier",
    name: "Frontier",
    question: "Which mix does most for the money?",
    help: "Tries mixes of levers, and keeps those that no other beats on both uptake and public cost.",
    manual: "studies#frontier",
  },
  SWEEP: {
    slug: "sweep",
    name: "Sweep",
    question: "How does the result change over a range?",
    help: "Solves every combination of the values that you choose, and draws lines or a heat map.",
    manual: "studies#sweep",
  },
  SENSITIVITY: {
    slug: "sensitivity",
    name: "Sensitivity",
    question: "Which assumptions matter most?",
    help: "Moves each one down and up by itself, and ranks them by what they do to a result.",
    manual: "studies#sensitivity",
  },
  ROBUSTNESS: {
    slug: "robustness",
    name: "Robustness",
    question: "Which design holds up if we are wrong?",
    help: "Solves every design in many possible futures, and shows how often each is best and where the leader loses.",
    manual: "studies#robustness",
  },
  SUPPLY: {
    slug: "supply-curve",
    name: "Supply curve",
    question: "What could targeting save?",
    help: "Finds the lowest level of a lever that moves each investor, and sets one rate for all against what each needs.",
    manual: "populations#the-supply-curve",
  },
};

export function studiesHref(id: string): string {
  return href("/scenario/studies/", { id });
}

export function newStudyHref(id: string, kind: string): string {
  return href("/scenario/studies/new/", { id, kind });
}

export function studyHref(id: string, study: string): string {
  return href("/scenario/studies/view/", { id, study });
}
