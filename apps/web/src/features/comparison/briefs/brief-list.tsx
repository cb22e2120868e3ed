import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { formatMoment } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Badge } from "@/kit/ui/feedback";
import { Section } from "@/kit/ui/layout";
import { Table, useCursor } from "@/kit/ui/table";

const BriefsQuery = graphql(`
  query Briefs($id: ID!, $after: String) {
    scenario(id: $id) {
      briefs(first: 10, after: $after) {
        nodes { id title url scenarioVersion createdAt author { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);
const Revoke = graphql(`mutation RevokeBrief($id: ID!) { revokeBrief(id: $id) { id } }`);

export function BriefList(): ReactNode {
  const { scenario } = useScenario();
  const { after, pager } = useCursor(scenario.id);
  const briefs = useLiveQuery(BriefsQuery, { id: scenario.id, after }, ["BRIEF"], { keepPrevious: true }).data
    ?.scenario.briefs;
  if (!briefs?.nodes.length) return null;
  return (
    <Section title="Published briefs" description="Each stays as it was published, whatever changes here.">
      <Table label="Published briefs">
        <thead>
          <tr>
            <th>Brief</th>
            <th>Published</th>
            <th data-numeric>Scenario version</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {briefs.nodes.map(({ id, title, url, scenarioVersion, createdAt, author }) => (
            <tr key={id}>
              <th scope="row">{url ? <a href={url}>{title}</a> : title}</th>
              <td>
                {formatMoment(createdAt)}
                <small>{author?.name}</small>
              </td>
              <td data-numeric>{scenarioVersion}</td>
              <td data-numeric>
                {!url && <Badge>Revoked</Badge>}
                {url && scenario.team.canEdit && (
                  <ConfirmButton
                    verb="Revoke"
                    object={`“${title}”`}
                    consequence="Its link stops working at once, and for good."
                    onConfirm={() => mutate(Revoke, { id })}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {pager(briefs.pageInfo)}
    </Section>
  );
}
