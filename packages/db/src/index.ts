export { isConnectionLoss } from "./connection-loss";
export { openStorage } from "./open";
export * from "./storage";
