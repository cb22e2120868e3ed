export { convertAtRate } from "./convert";
export { createScenario, forkScenario } from "./create";
export { previewUpgrade, type UpgradePreview, upgradeScenario } from "./upgrade";
