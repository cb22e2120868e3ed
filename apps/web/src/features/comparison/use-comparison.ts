import { useEffect, useRef } from "react";
import { DownloadFields } from "@/features/results/export/download-menu";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { type LiveQuery, useLiveQuery } from "@/kit/graphql/use-live-query";
import { type Action, useAction } from "@/kit/ui/use-action";
import { FindingsFields } from "./findings";
import { useMeasure } from "./measure";

const ComparisonQuery = graphql(
  `
    query Comparison($scenarioId: ID!, $variantIds: [ID!], $measure: String, $better: Better) {
      comparison(scenarioId: $scenarioId, variantIds: $variantIds) {
        complete needsRuns
        scenarioVersion { number }
        measures { key }
        downloads(measure: $measure, better: $better) { ...DownloadFields }
        designs { name colour state reason variant { id latest { number } } }
        findings(measure: $measure, better: $better) { ...FindingsFields }
      }
    }
  `,
  [FindingsFields, DownloadFields],
);

const Start = graphql(`
  mutation StartComparison($input: StartComparisonInput!) { startComparison(input: $input) { complete } }
`);

export type Comparison = ResultOf<typeof ComparisonQuery>["comparison"];

/** The live comparison. For an editor, it starts the runs that are missing. */
export function useComparison(variantIds: string[]): {
  query: LiveQuery<{ comparison: Comparison }>;
  start: Action<[retry: boolean]>;
} {
  const { scenario, canEdit } = useScenario();
  const choice = { scenarioId: scenario.id, variantIds };
  const query = useLiveQuery(ComparisonQuery, { ...choice, ...useMeasure() }, ["RUN", "VERSION", "VARIANT"], {
    keepPrevious: true,
  });
  const start = useAction((retry: boolean) => mutate(Start, { input: { ...choice, retry } }), {
    inline: true,
  });

  // Once for each set of inputs, so that a refusal is not repeated without end.
  const started = useRef("");
  const shown = query.loading ? undefined : query.data?.comparison;
  const inputs = JSON.stringify([shown?.scenarioVersion, shown?.designs.map(({ variant }) => variant)]);
  useEffect(() => {
    if (!canEdit || !shown?.needsRuns || started.current === inputs) return;
    started.current = inputs;
    void start.run(false);
  });
  return { query, start };
}
