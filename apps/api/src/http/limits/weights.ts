/** What a field costs, where that is more than 1: one is about the work of writing a plain value. */
const WEIGHTS: Record<string, number> = {
  // These hash a password.
  "Mutation.acceptInvitation": 100_000,
  "Mutation.changePassword": 100_000,
  // These solve while the request waits, or compare many results.
  "Query.whatIf": 50_000,
  "Query.tryModel": 50_000,
  "Query.previewUpgrade": 50_000,
  "Query.comparison": 20_000,
  "Query.metricRows": 10_000,
  "Query.brief": 10_000,
  "Study.robustness": 2000,
  "Query.briefDraft": 10_000,
  "Query.previewBrief": 20_000,
  "Mutation.startComparison": 20_000,
  "Mutation.publishBrief": 20_000,
  // These read a file.
  "Query.previewCalibration": 50_000,
  "Query.previewImport": 50_000,
  "Query.previewOwnPrices": 50_000,
  "Query.previewPopulation": 50_000,
  "Mutation.applyPopulation": 50_000,
  "Mutation.applyCalibration": 50_000,
  "Mutation.applyOwnPrices": 50_000,
  "Mutation.importScenario": 50_000,
  // This reads all that a team owns.
  "Query.previewDeletion": 10_000,
  // These check a text.
  "Mutation.createModel": 50_000,
  "Mutation.saveModel": 50_000,
  "Model.diff": 2000,
  "ModelVersion.model": 200,
  // These validate or compare whole sets of parameters.
  "Query.checkParameters": 10_000,
  "Model.startingPoint": 2000,
  "Scenario.diff": 500,
  "Variant.diff": 500,
  "Variant.differences": 20,
  "Variant.issues": 20,
  "Variant.parameters": 20,
  "Scenario.exampleSweeps": 100,
  "Scenario.offeredRanges": 2000,
  "Scenario.metricRows": 100,
  "PopulationPreview.proposal": 10_000,
  "Run.investors": 5000,
  "Run.stale": 20,
  "Run.staleness": 20,
};
const MUTATION_WEIGHT = 2000;

export function weightOf(type: string, field: string): number {
  return WEIGHTS[`${type}.${field}`] ?? (type === "Mutation" ? MUTATION_WEIGHT : 1);
}

/** The length to expect of a list that has no `first`. */
const LENGTHS: Record<string, number> = { "Viewer.teams": 3, "__Schema.types": 200, "__Field.args": 2 };
const USUAL_LENGTH = 10;

export function expectedLength(type: string, field: string): number {
  return LENGTHS[`${type}.${field}`] ?? USUAL_LENGTH;
}
