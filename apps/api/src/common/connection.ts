import { DEFAULT_PAGE } from "@hedgerow/core";
import { type core, intArg, objectType, stringArg } from "nexus";

export const pageArgs = {
  first: intArg({ description: "How many items to return.", default: DEFAULT_PAGE }),
  after: stringArg({ description: "The `endCursor` of the page before." }),
};

/** Declares `<Node>Connection`, a page of a list that can grow. */
export function connectionOf(node: core.GetGen<"objectNames">): core.NexusObjectTypeDef<string> {
  return objectType<string>({
    name: `${node}Connection`,
    description: `A page of a list of ${node}.`,
    definition(t) {
      t.list.field("nodes", { type: node, description: "The items of this page." });
      t.field("pageInfo", { type: "PageInfo", description: "How to get the next page." });
    },
  });
}
