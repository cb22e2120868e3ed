export { accounts, apiKeys, sessions, users, verifications } from "./accounts";
export { attempts } from "./attempts";
export { briefSnapshots, briefs } from "./briefs";
export { activities, comments, presences } from "./collaboration";
export { type RunStatus, results, runs, trees } from "./runs";
export { parameterNotes, scenarios, scenarioVersions, variants, variantVersions } from "./scenarios";
export { settings } from "./settings";
export { evaluations, studies, studyPoints } from "./studies";
export { invitations, members, type Role, teams } from "./teams";
