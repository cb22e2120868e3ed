export {
  getVariant,
  readVariantVersion,
  type Variant,
  type VariantVersion,
  variantsById,
  variantsByScenario,
  variantVersionsByNumber,
  versionsByVariant,
} from "./lookup";
export { type VariantState, variantStates } from "./state";
export { createVariant, setVariantArchived, updateVariant } from "./variants";
export { diffVariantVersions, promoteVariant, restoreVariantVersion, saveVariant } from "./versions";
