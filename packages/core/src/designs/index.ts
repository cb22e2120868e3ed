export { convertAtRate } from "./convert";
export { createScenario, forkScenario } from "./create";
