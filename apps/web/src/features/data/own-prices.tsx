import { type ReactNode, useState } from "react";
import { ConflictFields } from "@/features/scenarios/editing/conflict";
import { useScenario } from "@/features/scenarios/scenario";
import { FileIntake, TABLE_FILES } from "@/kit/files/file-intake";
import { useFilePreview } from "@/kit/files/use-file-preview";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { Notice } from "@/kit/ui/feedback";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import { ProposalFields, useApplying } from "./proposal";

const PreviewOwnPrices = graphql(
  `
    query PreviewOwnPrices($input: PreviewOwnPricesInput!) {
      previewOwnPrices(input: $input) { summary proposal { ...ProposalFields } }
    }
  `,
  [ProposalFields],
);

const ApplyOwnPrices = graphql(
  `
    mutation ApplyOwnPrices($input: ApplyOwnPricesInput!) {
      applyOwnPrices(input: $input) { ... on ScenarioVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

const SAMPLE = "year\tLow\tMiddle\tHigh\n2027\t50\t50\t50\n2028\t44\t51\t58\n2029\t41\t52\t66\n…";

function readLeaves(typed: string): number | undefined {
  if (typed.trim() === "") return undefined;
  if (!/^\s*[1-9]\d{0,8}\s*$/.test(typed))
    throw new Error("The number of leaves must be a whole number, from 1 up.");
  return Number(typed);
}

export function OwnPrices(): ReactNode {
  const scenarioId = useScenario().scenario.id;
  const [leaves, setLeaves] = useState("");
  const reading = useFilePreview(
    async (file) =>
      (await query(PreviewOwnPrices, { input: { scenarioId, file, leaves: readLeaves(leaves) } }))
        .previewOwnPrices,
    leaves,
  );
  const { receipt, offer } = useApplying(
    reading,
    async (input) =>
      (await mutate(ApplyOwnPrices, { input: { ...input, leaves: readLeaves(leaves) } })).applyOwnPrices,
  );
  return (
    <Section
      title="Use your own tree or price paths"
      description="Replace the model's simulated prices with futures of your own, such as a market model's. Nothing is stored until you apply them."
    >
      {receipt}
      <FileIntake
        reading={reading}
        accept={TABLE_FILES}
        sample={SAMPLE}
        guide={
          <>
            <Muted>
              <strong>Paths</strong> are equally likely series of yearly prices: a column a path, a row a
              path, or the three columns path, year and price. They are reduced to a tree.
            </Muted>
            <Muted>
              <strong>A tree</strong> has a row a node, and the columns id, parent, year, probability and
              price. The root has no parent. A tree downloaded from a run reads back as it is.
            </Muted>
            <Field
              label="Leaves to reduce paths to"
              help="How many different futures the tree keeps. More are truer to the paths, and slower to solve."
            >
              <Input
                inputMode="numeric"
                placeholder="Up to 100"
                value={leaves}
                onChange={(event) => setLeaves(event.target.value)}
              />
            </Field>
          </>
        }
      >
        {({ summary, proposal }, file) => (
          <>
            <Notice>{summary}</Notice>
            {offer(proposal, file)}
          </>
        )}
      </FileIntake>
    </Section>
  );
}
