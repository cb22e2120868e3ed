export { compareDesigns, MOST_VARIANTS } from "./compare";
export { comparisonTables } from "./tables";
export type * from "./types";
