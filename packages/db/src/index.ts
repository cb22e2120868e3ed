export { DEFAULT_RESERVE_MEGABYTES } from "./embedded/disk";
export { createTidier, keepSpareLog } from "./embedded/tidy";
export { isConnectionLoss, lackOfRoom } from "./failures";
export { HeldCommit } from "./held";
export { openStorage } from "./open";
export { type Prepared, placeholders, prepared } from "./prepared";
export * from "./storage";
