import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input } from "@/kit/ui/inputs";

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
