export { type BackupSummary, checkBackup } from "./format";
export { restoreBackup } from "./restore";
export { saveBackup } from "./save";
export { createDatedBackups, type DatedBackups } from "./dated";
