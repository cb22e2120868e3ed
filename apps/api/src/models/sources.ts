import type * as models from "@hedgerow/core/models";

export type Model = models.Model;
export type ModelExample = models.Example;
