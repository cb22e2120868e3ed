export {
  getScenario,
  modelOf,
  readVersion,
  type Scenario,
  type ScenarioVersion,
  scenariosById,
  scenariosByTeam,
  scenarioVersionsByNumber,
  tagsByTeam,
  versionsByScenario,
} from "./lookup";
export type { Clash, EditConflict } from "./merge";
export { labelOfPath, notesByScenario, type ParameterNote, setParameterNote } from "./notes";
export { setScenarioArchived, updateScenario } from "./scenarios";
export { diffScenarioVersions, restoreScenarioVersion, saveScenario } from "./versions";
