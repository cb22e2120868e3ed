export { presentUsersByScenario, watchScenario } from "./presence";
export { type Notice, watchTeam } from "./watch";
