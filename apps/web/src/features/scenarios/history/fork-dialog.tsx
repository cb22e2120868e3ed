import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useSession } from "@/kit/session/session";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { scenarioHref, useScenario } from "../scenario";

const Fork = graphql(
  `mutation ForkScenario($input: ForkScenarioInput!) { forkScenario(input: $input) { id } }`,
);

/** A viewer of the original may fork it too, into a team where they edit. */
export function useCanFork(): boolean {
  return useSession().viewer.teams.some(({ canEdit }) => canEdit);
}

export function ForkDialog({ version, onClose }: { version: number; onClose: () => void }): ReactNode {
  const router = useRouter();
  const { scenario } = useScenario();
  const teams = useSession().viewer.teams.filter(({ canEdit }) => canEdit);
  async function submit(read: (name: string) => string): Promise<void> {
    const input = { scenarioId: scenario.id, version, name: read("name"), teamId: read("team") };
    router.push(scenarioHref((await mutate(Fork, { input })).forkScenario.id));
  }
  return (
    <FormDialog
      title={`Fork version ${version}`}
      description="The fork is a scenario of its own, with copies of the variants and notes. It remembers where it came from."
      submit="Create fork"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Name">
        <Input name="name" required defaultValue={`${scenario.name} (fork)`} />
      </Field>
      <Field label="Team">
        <Select name="team" defaultValue={scenario.team.id}>
          {teams.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
    </FormDialog>
  );
}
