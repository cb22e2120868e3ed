import type * as variants from "@hedgerow/core/variants";

export type Variant = variants.Variant;
export type VariantVersion = variants.VariantVersion;
