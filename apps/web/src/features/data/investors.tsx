import type { ReactNode } from "react";
import { PopulationIntake, PopulationPreviewFields } from "@/features/populations/upload";
import { ConflictFields } from "@/features/scenarios/editing/conflict";
import { PopulationDownloads } from "@/features/scenarios/editing/table-tools";
import { useScenario } from "@/features/scenarios/scenario";
import { useFilePreview } from "@/kit/files/use-file-preview";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { Section } from "@/kit/ui/layout";
import { ProposalFields, useApplying } from "./proposal";

const Preview = graphql(
  `
    query ProposePopulation($input: PreviewPopulationInput!) {
      previewPopulation(input: $input) { ...PopulationPreviewFields proposal { ...ProposalFields } }
    }
  `,
  [PopulationPreviewFields, ProposalFields],
);

const Apply = graphql(
  `
    mutation ApplyPopulation($input: ApplyPopulationInput!) {
      applyPopulation(input: $input) { ... on ScenarioVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

export function Investors(): ReactNode {
  const { scenario, schema } = useScenario();
  const reading = useFilePreview(
    async (file) => (await query(Preview, { input: { scenarioId: scenario.id, file } })).previewPopulation,
  );
  const { receipt, offer } = useApplying(
    reading,
    async (input) => (await mutate(Apply, { input })).applyPopulation,
    "investors",
  );
  return (
    <Section
      title="Use your own table of investors"
      description="Get totals for a region, and see who gains. The file replaces the scenario's table, and nothing is stored until you apply it."
      actions={<PopulationDownloads />}
    >
      {receipt}
      <PopulationIntake reading={reading} schema={schema} values={scenario.latest.parameters}>
        {({ proposal }, file) => offer(proposal, file)}
      </PopulationIntake>
    </Section>
  );
}
