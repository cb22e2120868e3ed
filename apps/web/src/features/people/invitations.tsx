import { countOf } from "@hedgerow/parameters";
import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatMoment, inDays } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { CopyDialog } from "@/kit/ui/copy";
import { Dialog } from "@/kit/ui/dialog";
import { Loaded } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import { Table, useCursor } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";
import { ROLES, type Role, RoleSelect } from "./roles";

const InvitationsQuery = graphql(`
  query Invitations($team: ID!, $after: String) {
    team(id: $team) {
      invitations(after: $after) { nodes { id email role expiresAt } pageInfo { hasNextPage endCursor } }
    }
  }
`);
const Invite = graphql(
  `mutation Invite($input: CreateInvitationInput!) { createInvitation(input: $input) { url } }`,
);
const Withdraw = graphql(`mutation Withdraw($id: ID!) { revokeInvitation(id: $id) { id } }`);

function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const team = useTeam();
  const [role, setRole] = useState<Role>("EDITOR");
  const [url, setUrl] = useState<string>();
  async function submit(read: (name: string) => string): Promise<void> {
    const limits = { email: read("email") || undefined, expiresAt: inDays(Number(read("days"))) };
    setUrl((await mutate(Invite, { input: { teamId: team.id, role, ...limits } })).createInvitation.url);
  }
  if (url)
    return (
      <CopyDialog
        title="Send this link to your colleague"
        description="It works once, and is shown only now. Hedgerow sends no mail."
        label="Invitation link"
        value={url}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      title="Invite a colleague"
      description={`You get a link that lets one person join ${team.name}.`}
      onClose={onClose}
    >
      <Form submit="Make the link" onSubmit={submit} onCancel={onClose}>
        <Field label="Role" help={`They join as ${ROLES[role].meaning}.`}>
          <RoleSelect value={role} onChoose={setRole} />
        </Field>
        <Field label="Email address (optional)" help="If given, only that address can use the link.">
          <Input name="email" type="email" />
        </Field>
        <Field label="Valid for">
          <Select name="days" defaultValue={7}>
            {[1, 7, 30].map((days) => (
              <option key={days} value={days}>
                {countOf(days, "day")}
              </option>
            ))}
          </Select>
        </Field>
      </Form>
    </Dialog>
  );
}

/** For owners. */
export function Invitations(): ReactNode {
  const team = useTeam();
  const [inviting, setInviting] = useState(false);
  const { after, pager } = useCursor(team.id);
  const query = useLiveQuery(InvitationsQuery, { team: team.id, after }, ["TEAM"]);
  const withdraw = useAction((id: string) => mutate(Withdraw, { id }));
  return (
    <Section
      title="Invitations"
      description="Nobody gets in without one."
      actions={
        <Button tone="primary" onClick={() => setInviting(true)}>
          <UserPlus /> Invite a colleague
        </Button>
      }
    >
      <Loaded query={query}>
        {({ team: { invitations } }) => (
          <>
            {invitations?.nodes.length ? (
              <Table label="Open invitations">
                <thead>
                  <tr>
                    <th>For</th>
                    <th>Role</th>
                    <th>Expires</th>
                    <td />
                  </tr>
                </thead>
                <tbody>
                  {invitations.nodes.map(({ id, email, role, expiresAt }) => (
                    <tr key={id}>
                      <th scope="row">{email ?? "Whoever has the link"}</th>
                      <td>{ROLES[role].label}</td>
                      <td>{formatMoment(expiresAt)}</td>
                      <td data-numeric>
                        <Button small busy={withdraw.busy} onClick={() => withdraw.run(id)}>
                          Withdraw
                        </Button>
                      </td>
                    </tr>
                  ))}
                </tbody>
              </Table>
            ) : (
              <Muted>No invitation is open.</Muted>
            )}
            {invitations && pager(invitations.pageInfo)}
          </>
        )}
      </Loaded>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </Section>
  );
}
