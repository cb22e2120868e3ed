import type * as comparisons from "@hedgerow/core/comparisons";
import type * as designs from "@hedgerow/core/designs";
import type * as models from "@hedgerow/core/models";

export type Model = models.PinnedModel;
export type ModelExample = models.Example;
export type StartingPoint = models.StartingPoint;
export type ModelVersion = models.ModelVersion;
export type ModelTemplate = models.Template;
export type ModelTrial = comparisons.Preview;
export type UpgradePreview = designs.UpgradePreview;
