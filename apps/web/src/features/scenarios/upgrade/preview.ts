import { MetricFields } from "@/features/results/result";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

/** Asked without changes, so that what there is to decide stays on show while it is decided. */
export const DifferencesQuery = graphql(`
  query UpgradeDifferences($scenarioId: ID!, $modelId: ID!, $version: Int!) {
    model(id: $modelId, version: $version) { parameterSchema }
    previewUpgrade(input: { scenarioId: $scenarioId, modelVersion: $version }) {
      parameters
      text { beforeLine before afterLine after }
      added { path label text }
      removed { path label text }
      newDefaults { path label after beforeText afterText }
      issues { path message }
    }
  }
`);

export const OutcomeQuery = graphql(
  `
    query UpgradeOutcome($input: PreviewUpgradeInput!) {
      previewUpgrade(input: $input) {
        reason
        issues { path message }
        variants { variant { id name } issues { message } }
        before { answer metrics { ...MetricFields } outcomes { key label valueLabel } }
        after { answer metrics { ...MetricFields } outcomes { key label valueLabel } }
      }
    }
  `,
  [MetricFields],
);

export type Differences = ResultOf<typeof DifferencesQuery>;
export type Outcome = ResultOf<typeof OutcomeQuery>["previewUpgrade"];
