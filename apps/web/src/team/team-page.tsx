"use client";

import { type ReactNode, useState } from "react";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { useTeam } from "@/session/session";
import { Button } from "@/ui/button";
import { FormDialog } from "@/ui/dialog";
import { Field, Input } from "@/ui/inputs";
import { PageHeader, Stack } from "@/ui/layout";
import { Invitations } from "./invitations";
import { Members } from "./members";
import { ROLES } from "./roles";

const Rename = graphql(`mutation RenameTeam($input: RenameTeamInput!) { renameTeam(input: $input) { id } }`);

export function TeamPage(): ReactNode {
  const team = useTeam();
  const [renaming, setRenaming] = useState(false);
  const owns = team.role === "OWNER";
  return (
    <Stack key={team.id} gap={6}>
      <PageHeader
        title={team.name}
        description={`You are ${ROLES[team.role].meaning}.`}
        actions={owns && <Button onClick={() => setRenaming(true)}>Rename</Button>}
      />
      <Members />
      {owns && <Invitations />}
      {renaming && (
        <FormDialog
          title="Rename the team"
          description="Links and ids stay as they are."
          submit="Rename"
          onSubmit={(read) => mutate(Rename, { input: { teamId: team.id, name: read("name") } })}
          onClose={() => setRenaming(false)}
        >
          <Field label="Team name">
            <Input name="name" required defaultValue={team.name} />
          </Field>
        </FormDialog>
      )}
    </Stack>
  );
}
