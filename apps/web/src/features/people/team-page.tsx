"use client";

import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useTeam } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { ConfirmButton } from "@/kit/ui/confirm";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input } from "@/kit/ui/inputs";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { Invitations } from "./invitations";
import { Members } from "./members";
import { ROLES } from "./roles";

const Rename = graphql(`mutation RenameTeam($input: RenameTeamInput!) { renameTeam(input: $input) { id } }`);
const Archive = graphql(`mutation ArchiveTeam($id: ID!) { archiveTeam(id: $id) { id } }`);

export function TeamPage(): ReactNode {
  const team = useTeam();
  const [renaming, setRenaming] = useState(false);
  const owns = team.role === "OWNER";
  return (
    <Stack key={team.id} gap={6}>
      <PageHeader
        title={team.name}
        description={`You are ${ROLES[team.role].meaning}.`}
        actions={
          owns && (
            <>
              <Button onClick={() => setRenaming(true)}>Rename</Button>
              {!team.archivedAt && (
                <ConfirmButton
                  verb="Archive"
                  object="this team"
                  look={{}}
                  consequence="Its members can still read its work, and its briefs stay open, but nothing can be changed or run. You can then bring it back, or delete it for good."
                  onConfirm={() => mutate(Archive, { id: team.id })}
                />
              )}
            </>
          )
        }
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
