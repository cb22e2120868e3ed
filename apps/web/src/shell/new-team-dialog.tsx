import type { ReactNode } from "react";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { href } from "@/ui/address";
import { FormDialog } from "@/ui/dialog";
import { Field, Input } from "@/ui/inputs";

const CreateTeam = graphql(`
  mutation CreateTeam($name: String!) { createTeam(input: { name: $name }) { id } }
`);

export function NewTeamDialog({ onClose }: { onClose: () => void }): ReactNode {
  async function submit(read: (name: string) => string): Promise<void> {
    const { createTeam } = await mutate(CreateTeam, { name: read("name") });
    location.assign(href("/", { team: createTeam.id }));
  }
  return (
    <FormDialog
      title="New team"
      description="A team owns its scenarios, and only its members see them."
      submit="Create team"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Team name">
        <Input name="name" required />
      </Field>
    </FormDialog>
  );
}
