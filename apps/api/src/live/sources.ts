import type { Notice } from "@hedgerow/core/live";

export type Change = Pick<Notice, "kind" | "teamId"> & {
  scenarioId?: string;
  subjectId?: string;
  authorId?: string | null;
};
