import { type ReactNode, useState } from "react";
import { runHref } from "@/features/results/run";
import { formatMoment } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Button } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { Muted, Row } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useAction } from "@/kit/ui/use-action";
import { Composer } from "./composer";
import styles from "./discussion.module.css";

const RemarkFields = graphql(`fragment RemarkFields on Comment { id body createdAt author { name } }`);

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

const Reply = graphql(
  `mutation Reply($input: ReplyToCommentInput!) { replyToComment(input: $input) { id } }`,
);
const Resolve = graphql(`mutation Resolve($id: ID!) { resolveComment(id: $id) { id } }`);
const Reopen = graphql(`mutation Reopen($id: ID!) { reopenComment(id: $id) { id } }`);

function Remark({ body, createdAt, author }: ResultOf<typeof RemarkFields>): ReactNode {
  return (
    <div>
      <p>
        <strong>{author?.name}</strong>{" "}
        <time className={styles.time} dateTime={createdAt}>
          {formatMoment(createdAt)}
        </time>
      </p>
      <p className={styles.body}>{body}</p>
    </div>
  );
}

interface ThreadProps {
  thread: ResultOf<typeof ThreadFields>;
  canEdit: boolean;
  /** Says which parameter or run it is about. */
  withSubject: boolean;
}

export function Thread({ thread, canEdit, withSubject }: ThreadProps): ReactNode {
  const { id, pathLabel, run, replies, resolvedAt, resolvedBy } = thread;
  const [replying, setReplying] = useState(false);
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
      <Remark {...thread} />
      {(replies.nodes.length > 0 || replying) && (
        <div className={styles.replies}>
          {replies.nodes.map((reply) => (
            <Remark key={reply.id} {...reply} />
          ))}
          {replies.pageInfo.hasNextPage && (
            <Muted small>Only the first 100 replies are shown. The API gives them all.</Muted>
          )}
          {replying && (
            <Composer
              subject={id}
              label="Your reply"
              submit="Send reply"
              send={(body) => mutate(Reply, { input: { commentId: id, body } })}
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
