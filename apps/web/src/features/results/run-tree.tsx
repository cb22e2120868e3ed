import { type ReactNode, useEffect, useState } from "react";
import { type DecidedTree, TreeChart } from "@/kit/charts/tree-chart";
import { query } from "@/kit/graphql/client";
import { describeError, type Failure } from "@/kit/graphql/errors";
import { graphql } from "@/kit/graphql/graphql";
import { Loaded } from "@/kit/ui/feedback";

const TreeQuery = graphql(`
  query RunTree($id: ID!, $after: String) {
    run(id: $id) {
      result {
        tree {
          priceLabel priceUnit
          actions { key label }
          nodes(first: 10000, after: $after) {
            nodes { id parent year price probability action detail }
            pageInfo { hasNextPage endCursor }
          }
        }
      }
    }
  }
`);

async function readTree(id: string, after?: string | null): Promise<DecidedTree> {
  const tree = (await query(TreeQuery, { id, after })).run.result?.tree;
  if (!tree) throw new Error("This run has no tree.");
  const { nodes, pageInfo } = tree.nodes;
  const later = pageInfo.hasNextPage ? (await readTree(id, pageInfo.endCursor)).nodes : [];
  return { ...tree, nodes: nodes.concat(later) };
}

export function RunTree({ runId, title }: { runId: string; title: string }): ReactNode {
  const [attempt, setAttempt] = useState({ runId });
  const [answer, setAnswer] = useState<{ data?: DecidedTree; failure?: Failure }>({});
  if (attempt.runId !== runId) {
    setAttempt({ runId });
    setAnswer({});
  }
  useEffect(() => {
    let current = true;
    readTree(attempt.runId).then(
      (data) => current && setAnswer({ data }),
      (error) => current && setAnswer({ failure: describeError(error) }),
    );
    return () => {
      current = false;
    };
  }, [attempt]);
  return (
    <Loaded query={{ ...answer, loading: !answer.data, refresh: () => setAttempt({ runId }) }}>
      {(tree) => <TreeChart title={title} tree={tree} />}
    </Loaded>
  );
}
