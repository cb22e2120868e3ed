import type { Issue, ParameterChange } from "@hedgerow/parameters";
import { MetricFields } from "@/features/results/result";
import { RUN_CHANGES, RunStateFields } from "@/features/results/run";
import { StalenessFields } from "@/features/results/stale-notice";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { type LiveQuery, useLiveQuery } from "@/kit/graphql/use-live-query";
import { type Difference, DifferenceFields } from "@/kit/parameters/differences";

const LatestRunFields = graphql(
  `
    fragment LatestRunFields on Run {
      ...RunStateFields
      staleness { ...StalenessFields }
      result { metrics { ...MetricFields } }
    }
  `,
  [RunStateFields, StalenessFields, MetricFields],
);

const DesignsQuery = graphql(
  `
    query Designs($id: ID!, $after: String) {
      scenario(id: $id) {
        latestRun { ...LatestRunFields }
        variants(first: 100, after: $after) {
          pageInfo { hasNextPage endCursor }
          nodes {
            id name description colour
            changes { path value }
            issues { path message }
            differences { ...DifferenceFields }
            latestRun { ...LatestRunFields }
          }
        }
      }
    }
  `,
  [LatestRunFields, DifferenceFields],
);

/** The baseline, which has no id, or a variant. */
export interface Design {
  id?: string;
  name: string;
  description: string;
  colour: number;
  /** Why it no longer fits its scenario. */
  issues: Issue[];
  changes: ParameterChange[];
  differences: Difference[];
  latestRun: ResultOf<typeof LatestRunFields> | null;
}

const BASELINE = { name: "Baseline", description: "", colour: 0, issues: [], changes: [], differences: [] };

/** The baseline and then the variants, kept current. */
export function useDesigns(scenarioId: string): LiveQuery<[Design, ...Design[]]> {
  const query = useLiveQuery(DesignsQuery, { id: scenarioId }, RUN_CHANGES, {
    wholeList: ({ scenario }) => scenario.variants,
  });
  const scenario = query.data?.scenario;
  return {
    ...query,
    data: scenario && [{ ...BASELINE, latestRun: scenario.latestRun }, ...scenario.variants.nodes],
  };
}
