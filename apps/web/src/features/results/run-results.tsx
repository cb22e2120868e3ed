import { memo, type ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Loaded, Loading } from "@/kit/ui/feedback";
import { ResultFields } from "./result";
import { ResultView } from "./result-view";

const RunResultQuery = graphql(
  `
    query RunResult($id: ID!) {
      run(id: $id) {
        id approximate
        scenario { model { id written } }
        variant { name colour }
        result { ...ResultFields tree { nodeCount } }
      }
    }
  `,
  [ResultFields],
);

function Results({ runId, besideRunId }: { runId: string; besideRunId?: string }): ReactNode {
  const own = useLiveQuery(RunResultQuery, { id: runId });
  const beside = useLiveQuery(RunResultQuery, { id: besideRunId ?? "" }, [], { pause: !besideRunId });
  if (beside.loading) return <Loading />;
  return (
    <Loaded query={own}>
      {({ run }) => (
        <ResultView
          model={run.scenario.model}
          designs={[...(beside.data ? [beside.data.run] : []), run].flatMap(
            ({ id, approximate, variant, result }) =>
              result
                ? [
                    {
                      name: variant?.name ?? "Baseline",
                      colour: variant?.colour ?? 0,
                      result,
                      approximate,
                      treeOfRun: result.tree ? id : undefined,
                      runId: id,
                    },
                  ]
                : [],
          )}
        />
      )}
    </Loaded>
  );
}

/** The result of a run that has succeeded, perhaps beside another's. Other runs' progress does not redraw it. */
export const RunResults: typeof Results = memo(Results);
