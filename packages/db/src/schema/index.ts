export { accounts, apiKeys, sessions, users, verifications } from "./accounts";
export { attempts } from "./attempts";
export { activities, comments, presences } from "./collaboration";
export { type RunStatus, results, runs, trees } from "./runs";
export { parameterNotes, scenarios, scenarioVersions, variants, variantVersions } from "./scenarios";
export { settings } from "./settings";
export { invitations, members, type Role, teams } from "./teams";
