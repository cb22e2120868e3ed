import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Loaded } from "@/kit/ui/feedback";
import { Muted } from "@/kit/ui/layout";
import { useCursor } from "@/kit/ui/table";
import { Composer } from "./composer";
import { Thread, ThreadFields } from "./thread";

const ThreadsQuery = graphql(
  `
    query Threads($scenarioId: ID!, $path: String, $runId: ID, $resolved: Boolean, $after: String) {
      scenario(id: $scenarioId) {
        comments(first: 20, path: $path, runId: $runId, resolved: $resolved, after: $after) {
          nodes { ...ThreadFields }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [ThreadFields],
);
const Add = graphql(`mutation AddComment($input: AddCommentInput!) { addComment(input: $input) { id } }`);

/** A scenario, or one of its parameters or runs. */
export interface Topic {
  scenarioId: string;
  path?: string;
  runId?: string;
}

export function NewThread({ topic, label }: { topic: Topic; label: string }): ReactNode {
  const subject = Object.values(topic).join(":");
  return (
    <Composer
      key={subject}
      subject={subject}
      label={label}
      submit="Comment"
      send={(body) => mutate(Add, { input: { ...topic, body } })}
    />
  );
}

interface ThreadsProps {
  topic: Topic;
  resolved?: boolean;
  canEdit: boolean;
  empty: string;
}

export const THREAD_VIEWS: { value: string; label: string }[] = [
  { value: "", label: "Open" },
  { value: "resolved", label: "Resolved" },
];

interface ThreadListProps extends Pick<ThreadsProps, "canEdit" | "empty"> {
  threads: ResultOf<typeof ThreadFields>[];
  withSubject?: boolean;
}

export function ThreadList({ threads, canEdit, empty, withSubject = false }: ThreadListProps): ReactNode {
  if (threads.length === 0) return <Muted>{empty}</Muted>;
  return (
    <ul aria-label="Threads">
      {threads.map((thread) => (
        <Thread key={thread.id} thread={thread} canEdit={canEdit} withSubject={withSubject} />
      ))}
    </ul>
  );
}

/** A topic's threads, the newest first, kept current. */
export function Threads({ topic, resolved, canEdit, empty }: ThreadsProps): ReactNode {
  const filter = { ...topic, resolved };
  const { after, pager } = useCursor(JSON.stringify(filter));
  const query = useLiveQuery(ThreadsQuery, { ...filter, after }, ["COMMENT", "VERSION"]);
  return (
    <Loaded query={query}>
      {({ scenario: { comments } }) => (
        <>
          <ThreadList
            threads={comments.nodes}
            canEdit={canEdit}
            empty={empty}
            withSubject={!topic.path && !topic.runId}
          />
          {pager(comments.pageInfo)}
        </>
      )}
    </Loaded>
  );
}
