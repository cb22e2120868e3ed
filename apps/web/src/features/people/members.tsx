import type { ReactNode } from "react";
import { formatDay } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession, useTeam } from "@/kit/session/session";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Badge, Loaded } from "@/kit/ui/feedback";
import { Section } from "@/kit/ui/layout";
import { Table, useCursor } from "@/kit/ui/table";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { ROLES, type Role, RoleSelect } from "./roles";

const MembersQuery = graphql(`
  query Members($team: ID!, $after: String) {
    team(id: $team) {
      members(after: $after) { nodes { role joinedAt user { id name email } } pageInfo { hasNextPage endCursor } }
    }
  }
`);
const SetRole = graphql(`
  mutation SetRole($input: SetMemberRoleInput!) { setMemberRole(input: $input) { user { name } } }
`);
const Remove = graphql(
  `mutation RemoveMember($input: RemoveMemberInput!) { removeMember(input: $input) { role } }`,
);

export function Members(): ReactNode {
  const { viewer } = useSession();
  const { id: teamId, name: teamName, role: ownRole } = useTeam();
  const { after, pager } = useCursor(teamId);
  const query = useLiveQuery(MembersQuery, { team: teamId, after }, ["TEAM"]);
  const setRole = useAction(async (userId: string, role: Role) => {
    const { setMemberRole } = await mutate(SetRole, { input: { teamId, userId, role } });
    toast(`${setMemberRole.user.name} is now ${ROLES[role].meaning}.`);
  });
  const removal = ({ id, name }: { id: string; name: string }): ReactNode => {
    const own = id === viewer.id;
    return (
      (own || ownRole === "OWNER") && (
        <ConfirmButton
          verb={own ? "Leave" : "Remove"}
          object={own ? teamName : name}
          consequence={`${own ? "Your" : "Their"} access ends at once, for API tokens too. Versions and comments stay, and coming back takes a new invitation.`}
          onConfirm={() => mutate(Remove, { input: { teamId, userId: id } })}
        />
      )
    );
  };
  return (
    <Section
      title="Members"
      description="Viewers read. Editors also save, run, comment and publish. Owners also manage the members, and one always remains."
    >
      <Loaded query={query}>
        {({ team: { members } }) => (
          <>
            <Table label="Members">
              <thead>
                <tr>
                  <th>Member</th>
                  <th>Role</th>
                  <th data-numeric data-secondary>
                    Joined
                  </th>
                  <td />
                </tr>
              </thead>
              <tbody>
                {members.nodes.map(({ role, joinedAt, user }) => (
                  <tr key={user.id}>
                    <th scope="row">
                      <strong>{user.name}</strong> {user.id === viewer.id && <Badge>You</Badge>}
                      <small>{user.email}</small>
                    </th>
                    <td>
                      {ownRole === "OWNER" ? (
                        <RoleSelect
                          style={{ width: "7rem" }}
                          aria-label={`Role of ${user.name}`}
                          value={role}
                          onChoose={(chosen) => setRole.run(user.id, chosen)}
                        />
                      ) : (
                        ROLES[role].label
                      )}
                    </td>
                    <td data-numeric data-secondary>
                      {formatDay(joinedAt)}
                    </td>
                    <td data-numeric>{removal(user)}</td>
                  </tr>
                ))}
              </tbody>
            </Table>
            {pager(members.pageInfo)}
          </>
        )}
      </Loaded>
    </Section>
  );
}
