export { createScenario, forkScenario } from "./create";
