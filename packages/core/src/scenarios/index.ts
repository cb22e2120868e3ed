export { type Scenario, type ScenarioVersion, scenarioLine, scenariosById } from "./line";
export { getScenario, scenariosByTeam, scenariosIfAny, tagsByTeam } from "./lookup";
export { labelOfPath, notesByScenario, type ParameterNote, setParameterNote } from "./notes";
export { setScenarioArchived, updateScenario } from "./scenarios";
export {
  type AuthoredClash,
  diffScenarioVersions,
  type EditConflict,
  restoreScenarioVersion,
  saveScenario,
} from "./versions";
