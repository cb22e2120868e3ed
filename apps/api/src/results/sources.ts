import type * as models from "@hedgerow/core/models";
import type * as runs from "@hedgerow/core/runs";

/** A result whose large parts are read only if they are asked for. It may be stored or not. */
export type Result = Omit<runs.StoredResult, "id" | "treeId"> & {
  detail(): Promise<runs.ResultDetail>;
  tree(): Promise<Tree | null>;
};

export type Tree = runs.StoredTree & {
  nodes(): Promise<models.DecidedTree["nodes"]>;
  /** Null where the tree is seen without a run. */
  decided(): Promise<runs.TreeDecisions | null>;
};

export type Metric = models.Metric;
export type Table = models.Table;
