export { readInvestorTable } from "./investors";
export { getRun, type Run, runsById, runsByScenario, runsByTeam, watchRun } from "./lookup";
export {
  describeTree,
  getTree,
  nodesByTree,
  type ResultDetail,
  resultDecisions,
  resultDetails,
  resultsById,
  type StoredResult,
  type StoredTree,
  type TreeDecisions,
  treesById,
} from "./results";
export { type Staleness, stalenessOfRuns } from "./staleness";
export { cancelRun, retryRun, startRun } from "./start";
export { inWordsOf, wordingOfRuns } from "./wording";
