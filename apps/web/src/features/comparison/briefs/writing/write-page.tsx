"use client";

import type { ReactNode } from "react";
import { type Design, useDesigns } from "@/features/scenarios/designs";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { BLANK, sectionsBut } from "./draft";
import { Writer } from "./writer";

const LastEdition = graphql(`
  query LastEdition($id: ID!) {
    briefDraft(id: $id) { edition title headline text byline sections studyId worth }
  }
`);

function NewEdition({ briefId, designs }: { briefId: string; designs: Design[] }): ReactNode {
  const query = useLiveQuery(LastEdition, { id: briefId }, ["BRIEF"]);
  return (
    <Loaded query={query}>
      {({ briefDraft: { edition, sections, ...last } }) => {
        const start = {
          ...BLANK,
          ...last,
          omitted: sections ? sectionsBut(sections) : [],
          baseEdition: edition,
        };
        return <Writer designs={designs} briefId={briefId} start={start} />;
      }}
    </Loaded>
  );
}

/** Where a brief, or a new edition of one, is written beside its preview. */
export function WritePage(): ReactNode {
  const { scenario, canEdit } = useScenario();
  const designs = useDesigns(scenario.id);
  const briefId = useParam("brief");
  if (!canEdit)
    return (
      <EmptyState title="You cannot publish this scenario">
        Only an editor can write a brief, and only of a scenario that is not archived.
      </EmptyState>
    );
  return (
    <Loaded query={designs}>
      {(all) =>
        briefId ? (
          <NewEdition key={briefId} briefId={briefId} designs={all} />
        ) : (
          <Writer designs={all} start={{ ...BLANK, title: scenario.name }} />
        )
      }
    </Loaded>
  );
}
