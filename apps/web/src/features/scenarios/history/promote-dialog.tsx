import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { DifferenceTable } from "@/kit/parameters/differences";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input } from "@/kit/ui/inputs";
import { toast } from "@/kit/ui/toast";
import type { Design } from "../designs";
import { scenarioHref, useScenario } from "../scenario";

const Promote = graphql(`
  mutation PromoteVariant($input: PromoteVariantInput!) {
    promoteVariant(input: $input) {
      __typename
      ... on ScenarioVersion { number }
      ... on EditConflict { latestVersion conflicts { label } }
    }
  }
`);

interface PromoteProps {
  variantId: string;
  design: Design;
  onClose: () => void;
}

export function PromoteDialog({ variantId, design, onClose }: PromoteProps): ReactNode {
  const router = useRouter();
  const { scenario } = useScenario();
  const [baseVersion, setBaseVersion] = useState(scenario.latest.number);
  async function submit(read: (name: string) => string): Promise<void> {
    const input = { variantId, baseVersion, message: read("message") || undefined };
    const { promoteVariant: answer } = await mutate(Promote, { input });
    if (answer.__typename === "EditConflict") {
      setBaseVersion(answer.latestVersion);
      const labels = answer.conflicts.map(({ label }) => label).join(", ");
      throw new Error(
        `Someone saved version ${answer.latestVersion} meanwhile, which touches: ${labels}. Nothing was changed. Check the table, and promote again if it still holds.`,
      );
    }
    toast(`“${design.name}” is now the baseline, as version ${answer.number}.`);
    router.push(scenarioHref(scenario.id));
  }
  return (
    <FormDialog
      wide
      title={`Make “${design.name}” the baseline`}
      description="Its changes are saved as a new version of the scenario, which the other variants then follow. The variant itself is archived."
      submit="Promote"
      onSubmit={submit}
      onClose={onClose}
    >
      <DifferenceTable differences={design.differences} before="Baseline now" after="Afterwards" />
      <Field label="Why this change? (optional)">
        <Input name="message" />
      </Field>
    </FormDialog>
  );
}
