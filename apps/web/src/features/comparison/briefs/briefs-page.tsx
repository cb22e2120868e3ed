"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { formatMoment } from "@/kit/format/dates";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { href } from "@/kit/ui/address";
import { Button, ButtonLink } from "@/kit/ui/button";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Badge, EmptyState, Loaded } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Section } from "@/kit/ui/layout";
import { Table, useCursor } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";
import { writingHref } from "./brief";

const BriefsQuery = graphql(`
  query Briefs($id: ID!, $after: String) {
    scenario(id: $id) {
      briefs(first: 10, after: $after) {
        nodes { id title url latestEdition scenarioVersion createdAt author { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);
const LastChoices = graphql(
  `query LastChoices($id: ID!) { briefDraft(id: $id) { variantIds measure better } }`,
);
const Revoke = graphql(`mutation RevokeBrief($id: ID!) { revokeBrief(id: $id) { id } }`);

/** A scenario's briefs, and the way to a new one. */
export function BriefsPage(): ReactNode {
  const { scenario, canEdit } = useScenario();
  const router = useRouter();
  const revise = useAction(async (brief: string) => {
    const { variantIds, measure, better } = (await query(LastChoices, { id: brief })).briefDraft;
    router.push(
      writingHref(scenario.id, {
        brief,
        variantIds,
        measure: measure ?? undefined,
        better: better ?? undefined,
      }),
    );
  });
  const { after, pager } = useCursor(scenario.id);
  const listed = useLiveQuery(BriefsQuery, { id: scenario.id, after }, ["BRIEF"], { keepPrevious: true });
  const briefs = listed.data?.scenario.briefs;
  const write = canEdit && (
    <ButtonLink tone="primary" href={href("/scenario/briefs/write/", { id: scenario.id })}>
      Write a brief
    </ButtonLink>
  );
  if (!briefs) return <Loaded query={listed}>{() => null}</Loaded>;
  if (briefs.nodes.length === 0)
    return (
      <EmptyState title="No brief yet" action={write}>
        A brief puts the comparison under your own headline, at a link that needs no account. It prints, and
        it downloads for Word. <HelpLink to="briefs">About briefs</HelpLink>
      </EmptyState>
    );
  return (
    <Section
      title="Published briefs"
      actions={write}
      description="Each stays as it was published, whatever changes here. A new edition takes its place at the same link, and the old ones stay within reach."
    >
      <Table label="Published briefs" stacked>
        <thead>
          <tr>
            <th>Brief</th>
            <th>First published</th>
            <th data-numeric>Edition</th>
            <th data-numeric>Scenario version</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {briefs.nodes.map(({ id, title, url, latestEdition, scenarioVersion, createdAt, author }) => (
            <tr key={id}>
              <th scope="row">{url ? <a href={url}>{title}</a> : title}</th>
              <td data-label="First published">
                {formatMoment(createdAt)}
                <small>{author?.name}</small>
              </td>
              <td data-numeric data-label="Edition">
                {latestEdition}
              </td>
              <td data-numeric data-label="Scenario version">
                {scenarioVersion}
              </td>
              <td data-numeric>
                {!url && <Badge>Revoked</Badge>}
                {url && canEdit && (
                  <Button small aria-label={`New edition of “${title}”`} onClick={() => revise.run(id)}>
                    New edition
                  </Button>
                )}{" "}
                {url && scenario.team.canEdit && (
                  <ConfirmButton
                    verb="Revoke"
                    object={`“${title}”`}
                    consequence="Its link stops working at once, for every edition, and for good."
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
