"use client";

import type { ReactNode } from "react";
import { Composer } from "@/features/scenarios/discussion/composer";
import { ThreadFields } from "@/features/scenarios/discussion/thread";
import { THREAD_VIEWS, ThreadList } from "@/features/scenarios/discussion/threads";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Section } from "@/kit/ui/layout";
import { useCursor } from "@/kit/ui/table";
import { useModel } from "./model";

const ThreadsQuery = graphql(
  `
    query ModelThreads($id: ID!, $resolved: Boolean, $after: String) {
      model(id: $id) {
        comments(first: 20, resolved: $resolved, after: $after) {
          nodes { ...ThreadFields }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [ThreadFields],
);
const Add = graphql(`
  mutation AddModelComment($input: AddModelCommentInput!) { addModelComment(input: $input) { id } }
`);

export function DiscussionPage(): ReactNode {
  const { id, canEdit } = useModel();
  const view = useParam("view") === "resolved" ? "resolved" : "";
  const { after, pager } = useCursor(view);
  const query = useLiveQuery(ThreadsQuery, { id, resolved: view === "resolved", after }, ["MODEL"]);
  return (
    <div style={{ maxWidth: "var(--measure)" }}>
      <Section
        title="Comments"
        actions={
          <Segments
            label="Threads shown"
            options={THREAD_VIEWS}
            value={view}
            onChange={(view) => setParams({ view })}
          />
        }
      >
        {canEdit && !view && (
          <Composer
            subject={id}
            label="Comment on the model"
            submit="Comment"
            send={(body) => mutate(Add, { input: { modelId: id, body } })}
          />
        )}
        <Loaded query={query}>
          {({ model: { comments } }) => (
            <>
              <ThreadList
                threads={comments.nodes}
                canEdit={canEdit}
                empty={view ? "No thread has been resolved." : "No thread is open."}
              />
              {pager(comments.pageInfo)}
            </>
          )}
        </Loaded>
      </Section>
    </div>
  );
}
