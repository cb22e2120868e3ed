import type { Model, ModelResult } from "@hedgerow/core/models";
import {
  describeTree,
  inWordsOf,
  nodesByTree,
  resultDecisions,
  resultDetails,
  type StoredResult,
  type StoredTree,
  treesById,
} from "@hedgerow/core/runs";
import type { Context } from "../context";
import type { Result, Tree } from "./sources";

export function storedTree(context: Context, tree: StoredTree, resultId?: string): Tree {
  return {
    ...tree,
    nodes: () => context.load(nodesByTree, tree.id),
    decided: async () => context.loadOptional(resultDecisions, resultId),
  };
}

export function storedResult(
  context: Context,
  { id, treeId, ...summary }: StoredResult,
  model: Model | null,
): Result {
  return {
    ...inWordsOf(model, summary),
    detail: async () => inWordsOf(model, await context.load(resultDetails, id)),
    tree: async () => (treeId ? storedTree(context, await context.load(treesById, treeId), id) : null),
  };
}

/** A result that was solved while the request waited. */
export function unstoredResult(result: ModelResult): Result {
  const { tree } = result;
  return {
    ...result,
    detail: async () => result,
    tree: async () =>
      tree ? { ...describeTree(tree), nodes: async () => tree.nodes, decided: async () => tree } : null,
  };
}
