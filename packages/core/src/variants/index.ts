export { type Variant, type VariantVersion, variantLine, variantsById } from "./line";
export { getVariant, variantsByScenario } from "./lookup";
export { type VariantState, variantStates } from "./state";
export { createVariant, setVariantArchived, updateVariant } from "./variants";
export { diffVariantVersions, promoteVariant, restoreVariantVersion, saveVariant } from "./versions";
