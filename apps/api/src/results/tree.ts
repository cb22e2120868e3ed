import { pageOfList } from "@hedgerow/core";
import { getTree } from "@hedgerow/core/runs";
import { intArg, objectType, queryField } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { idArgs } from "../common/input";
import { storedTree } from "./stored";

export const Tree = objectType({
  name: "Tree",
  description: "A scenario tree of prices. Reached through a result, it carries that result's decisions.",
  definition(t) {
    t.id("id", { description: "A hash of its content: runs on the same tree give the same id." });
    t.int("nodeCount", { description: "How many nodes it has." });
    t.string("priceLabel", { description: "What its price is." });
    t.string("priceUnit", { description: "The unit of its price." });
    t.list.field("actions", {
      type: "TreeAction",
      description: "The legend of its decisions. The first means that nothing is done.",
      resolve: async (tree) => (await tree.decided())?.actions ?? [],
    });
    t.field("nodes", {
      type: "TreeNodeConnection",
      description: "Its nodes, parents before their children.",
      args: {
        ...pageArgs,
        first: intArg({ description: "How many nodes to return, at most 10,000.", default: 1000 }),
      },
      async resolve(tree, page) {
        const [nodes, decided] = await Promise.all([tree.nodes(), tree.decided()]);
        return pageOfList(
          nodes.map((node, index) => ({ ...node, ...decided?.decisions[index] })),
          page,
        );
      },
    });
  },
});

export const TreeAction = objectType({
  name: "TreeAction",
  description: "A kind of decision.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
  },
});

export const TreeNode = objectType({
  name: "TreeNode",
  description: "One state of the market in one year.",
  definition(t) {
    t.int("id", { description: "Its number within the tree." });
    t.nullable.int("parent", { description: "The node before it. Null at the root." });
    t.int("year", { description: "Its year." });
    t.float("probability", { description: "The chance of reaching it from the root." });
    t.float("price", { description: "Its price." });
    t.nullable.string("action", { description: "The key of the `TreeAction` that is taken here." });
    t.nullable.string("detail", { description: "The decision in words." });
  },
});

export const TreeNodeConnection = connectionOf("TreeNode");

export const tree = queryField("tree", {
  type: "Tree",
  description: "A tree that a run of one of your teams has used, without decisions.",
  args: idArgs("tree"),
  resolve: async (_, { id }, context) => storedTree(context, await getTree(context.caller, id)),
});
