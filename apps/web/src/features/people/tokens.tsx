import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatMoment, inDays } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { ConfirmButton } from "@/kit/ui/confirm";
import { CopyDialog } from "@/kit/ui/copy";
import { Dialog } from "@/kit/ui/dialog";
import { Badge, Loaded } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";

const TokensQuery = graphql(`
  query Tokens { viewer { apiTokens { id name start readOnly teamId expiresAt lastUsedAt } } }
`);
const Create = graphql(`
  mutation CreateToken($input: CreateApiTokenInput!) { createApiToken(input: $input) { secret } }
`);
const Revoke = graphql(`mutation RevokeToken($id: ID!) { revokeApiToken(id: $id) { id } }`);

function NewTokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { viewer } = useSession();
  const [secret, setSecret] = useState<string>();
  async function submit(read: (name: string) => string): Promise<void> {
    const expiresAt = read("days") ? inDays(Number(read("days"))) : undefined;
    const input = {
      name: read("name"),
      readOnly: read("access") === "read",
      teamId: read("team") || undefined,
      expiresAt,
    };
    setSecret((await mutate(Create, { input })).createApiToken.secret);
  }
  if (secret)
    return (
      <CopyDialog
        title="Copy your token now"
        description="It is shown only once. Put it in the environment variable HEDGEROW_TOKEN, where the code under “Query this” looks for it."
        label="API token"
        value={secret}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      title="New API token"
      description="It acts as you. Give it no more than the script needs."
      onClose={onClose}
    >
      <Form submit="Create token" onSubmit={submit} onCancel={onClose}>
        <Field label="What it is for">
          <Input name="name" required placeholder="Notebook on my laptop" />
        </Field>
        <Field label="Access">
          <Select name="access">
            <option value="read">Read only</option>
            <option value="write">Read and write</option>
          </Select>
        </Field>
        <Field label="Works in">
          <Select name="team">
            <option value="">All your teams</option>
            {viewer.teams.map(({ id, name }) => (
              <option key={id} value={id}>
                Only {name}
              </option>
            ))}
          </Select>
        </Field>
        <Field label="Expires">
          <Select name="days" defaultValue={90}>
            {[7, 30, 90, 365].map((days) => (
              <option key={days} value={days}>
                In {days} days
              </option>
            ))}
            <option value="">Never</option>
          </Select>
        </Field>
      </Form>
    </Dialog>
  );
}

function Expiry({ at }: { at: string | null }): ReactNode {
  if (!at) return "Never";
  return Date.parse(at) < Date.now() ? <Badge tone="warning">Expired</Badge> : formatMoment(at);
}

export function Tokens(): ReactNode {
  const { teams } = useSession().viewer;
  const reachOf = (teamId: string | null): string =>
    teamId
      ? `Only ${teams.find(({ id }) => id === teamId)?.name ?? "a team that you have left"}`
      : "All your teams";
  const [creating, setCreating] = useState(false);
  const query = useLiveQuery(TokensQuery, {}, ["CATCH_UP"]);
  return (
    <Section
      title="API tokens"
      description={`A script sends one to ${location.origin}/graphql, in the header “Authorization: Bearer …”.`}
      actions={
        <Button tone="primary" onClick={() => setCreating(true)}>
          <Plus /> New token
        </Button>
      }
    >
      <Loaded query={query}>
        {({ viewer: { apiTokens } }) =>
          apiTokens.length === 0 ? (
            <Muted>You have no token yet.</Muted>
          ) : (
            <Table label="API tokens">
              <thead>
                <tr>
                  <th>Token</th>
                  <th>Access</th>
                  <th data-numeric data-secondary>
                    Last used
                  </th>
                  <th data-numeric>Expires</th>
                  <td />
                </tr>
              </thead>
              <tbody>
                {apiTokens.map(({ id, name, start, readOnly, teamId, expiresAt, lastUsedAt }) => (
                  <tr key={id}>
                    <th scope="row">
                      <strong>{name}</strong>
                      <small>{start}…</small>
                    </th>
                    <td>
                      {readOnly ? "Read only" : "Read and write"}
                      <small>{reachOf(teamId)}</small>
                    </td>
                    <td data-numeric data-secondary>
                      {lastUsedAt ? formatMoment(lastUsedAt) : "Not yet"}
                    </td>
                    <td data-numeric>
                      <Expiry at={expiresAt} />
                    </td>
                    <td data-numeric>
                      <ConfirmButton
                        verb="Revoke"
                        object={`“${name}”`}
                        consequence="Scripts that use it lose their access at once."
                        onConfirm={() => mutate(Revoke, { id })}
                      />
                    </td>
                  </tr>
                ))}
              </tbody>
            </Table>
          )
        }
      </Loaded>
      {creating && <NewTokenDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
