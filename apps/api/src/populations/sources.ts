import type * as files from "@hedgerow/core/files";
import type * as studies from "@hedgerow/core/studies";

export type SupplyCurve = studies.SupplyFindings;
export type PopulationPreview = files.PopulationPreview;
