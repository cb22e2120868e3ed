export { compareDesigns, MOST_VARIANTS, refuseIncomparable } from "./compare";
export { measureOf, usualMeasures } from "./measure";
export { finerMethodFor, isApproximate } from "./method";
export { comparisonTables } from "./tables";
export type * from "./types";
