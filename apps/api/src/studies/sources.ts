import type * as studies from "@hedgerow/core/studies";

export type Study = studies.Study;
export type StudyPoint = studies.StudyPoint;
export type ExampleSweep = studies.OfferedSweep;
export type SweepSummary = studies.SweepGrid;
export type SensitivitySummary = studies.SensitivityFindings;
export type GoalSeekSummary = studies.SeekFindings;
export type FrontierSummary = studies.FrontierFindings;
export type FrontierDesign = studies.FrontierDesign;
export type RobustnessSummary = studies.RobustnessSummary;
export type OfferedRange = studies.OfferedRange;
