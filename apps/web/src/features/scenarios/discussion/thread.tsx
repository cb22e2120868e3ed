import { type ReactNode, useState } from "react";
import { runHref } from "@/features/results/run";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Button } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { Muted, Row } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { usePage } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";
import { Composer } from "./composer";
import styles from "./discussion.module.css";
import { Remark, RemarkFields } from "./remark";

export const ThreadFields = graphql(
  `
    fragment ThreadFields on Comment {
      ...RemarkFields
      pathLabel resolvedAt
      resolvedBy { name }
      run { id variant { name } }
      replies(first: 100) { nodes { ...RemarkFields } pageInfo { hasNextPage } }
    }
  `,
  [RemarkFields],
);

const RepliesQuery = graphql(
  `
    query Replies($id: ID!, $after: String) {
      comment(id: $id) {
        replies(first: 100, after: $after) { nodes { ...RemarkFields } pageInfo { hasNextPage endCursor } }
      }
    }
  `,
  [RemarkFields],
);
const REPLIES_A_PAGE = 20;

const Reply = graphql(
  `mutation Reply($input: ReplyToCommentInput!) { replyToComment(input: $input) { id } }`,
);
const Resolve = graphql(`mutation Resolve($id: ID!) { resolveComment(id: $id) { id } }`);
const Reopen = graphql(`mutation Reopen($id: ID!) { reopenComment(id: $id) { id } }`);

interface ThreadProps {
  thread: ResultOf<typeof ThreadFields>;
  canEdit: boolean;
  /** Says which parameter or run it is about. */
  withSubject: boolean;
}

export function Thread({ thread, canEdit, withSubject }: ThreadProps): ReactNode {
  const { id, pathLabel, run, replies, resolvedAt, resolvedBy } = thread;
  const [replying, setReplying] = useState(false);
  const long = useLiveQuery(RepliesQuery, { id }, ["COMMENT", "MODEL"], {
    pause: !replies.pageInfo.hasNextPage,
    wholeList: ({ comment }) => comment.replies,
  });
  const { shown, pager, turnTo } = usePage((long.data?.comment.replies ?? replies).nodes, REPLIES_A_PAGE);
  async function reply(body: string): Promise<void> {
    await mutate(Reply, { input: { commentId: id, body } });
    turnTo(Number.POSITIVE_INFINITY);
  }
  const toggle = useAction(() => (resolvedAt ? mutate(Reopen, { id }) : mutate(Resolve, { id })));
  return (
    <li className={styles.thread}>
      {withSubject && (pathLabel || run) && (
        <Muted small>
          On{" "}
          {run ? (
            <Link href={runHref(run.id)}>
              a run of {run.variant ? `“${run.variant.name}”` : "the baseline"}
            </Link>
          ) : (
            <strong>{pathLabel}</strong>
          )}
        </Muted>
      )}
      <Remark comment={thread} canEdit={canEdit} />
      {(replies.nodes.length > 0 || replying) && (
        <div className={styles.replies}>
          {shown.map((comment) => (
            <Remark key={comment.id} comment={comment} canEdit={canEdit} />
          ))}
          {pager}
          {replying && (
            <Composer
              subject={id}
              label="Your reply"
              submit="Send reply"
              send={reply}
              onClose={() => setReplying(false)}
            />
          )}
        </div>
      )}
      <Row>
        {canEdit && !replying && !resolvedAt && (
          <Button small onClick={() => setReplying(true)}>
            Reply
          </Button>
        )}
        {canEdit && (
          <Button small busy={toggle.busy} onClick={() => toggle.run()}>
            {resolvedAt ? "Reopen" : "Resolve"}
          </Button>
        )}
        {resolvedAt && <Badge tone="good">Resolved by {resolvedBy?.name}</Badge>}
      </Row>
    </li>
  );
}
