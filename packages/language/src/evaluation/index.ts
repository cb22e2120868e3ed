export { COMPARISONS, floorOfFraction } from "./arithmetic";
export * from "./faults";
export * from "./linear";
export * from "./pieces";
export * from "./rows";
export * from "./scope";
export * from "./table";
export * from "./term";
