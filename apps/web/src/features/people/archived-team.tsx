import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useTeam } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Row } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { DeleteButton } from "./deletion";

const Unarchive = graphql(`mutation UnarchiveTeam($id: ID!) { unarchiveTeam(id: $id) { id } }`);

export function ArchivedTeamNotice(): ReactNode {
  const { id, role } = useTeam();
  const unarchive = useAction(() => mutate(Unarchive, { id }));
  return (
    <Notice
      tone="warning"
      action={
        role === "OWNER" && (
          <Row>
            <Button small busy={unarchive.busy} onClick={() => unarchive.run()}>
              Bring back
            </Button>
            <DeleteButton kind="TEAM" id={id} teamId={id} next="/" />
          </Row>
        )
      }
    >
      This team is archived. Its work can be read, but not changed or run.
    </Notice>
  );
}
