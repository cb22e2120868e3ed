export { lackOfRoom, StorageError, type StorageLocation } from "@hedgerow/db";
export type { Core } from "./core";
export { AccessError, notFound, unauthenticated } from "./errors";
export { readQueues, startWorker } from "./jobs";
export { createLog } from "./log";
export { type CoreOptions, openCore } from "./open";
export { DEFAULT_PAGE, type Page, type PageRequest, pageOfList, sortRows } from "./pages";
export type { Batch } from "./rows";
