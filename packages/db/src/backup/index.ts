export { createDatedBackups, type DatedBackups } from "./dated";
export { type BackupSummary, checkBackup } from "./format";
export { restoreBackup } from "./restore";
export { saveBackup } from "./save";
