import { type ReactNode, useState } from "react";
import { formatMoment } from "@/kit/format/dates";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useSession, useTeam } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Muted, Row } from "@/kit/ui/layout";
import { Composer } from "./composer";
import styles from "./discussion.module.css";

export const RemarkFields = graphql(`
  fragment RemarkFields on Comment { id body createdAt editedAt removedAt author { id name } }
`);

const Edit = graphql(`mutation EditComment($input: EditCommentInput!) { editComment(input: $input) { id } }`);
const Remove = graphql(`mutation RemoveComment($id: ID!) { removeComment(id: $id) { id } }`);

/** One comment or reply. Its author can edit it, and an owner can remove it too. */
export function Remark({
  comment,
  canEdit,
}: {
  comment: ResultOf<typeof RemarkFields>;
  canEdit: boolean;
}): ReactNode {
  const { id, body, createdAt, editedAt, removedAt, author } = comment;
  const isOwn = useSession().viewer.id === author?.id;
  const isOwner = useTeam().role === "OWNER";
  const [editing, setEditing] = useState(false);
  if (removedAt) return <Muted>This comment was removed.</Muted>;
  return (
    <div>
      <Row spread>
        <p>
          <strong>{author?.name}</strong>{" "}
          <time className={styles.time} dateTime={createdAt}>
            {formatMoment(createdAt)}
            {editedAt && `, edited ${formatMoment(editedAt)}`}
          </time>
        </p>
        {canEdit && !editing && (
          <Row gap={1}>
            {isOwn && (
              <Button small tone="quiet" aria-label="Edit this comment" onClick={() => setEditing(true)}>
                Edit
              </Button>
            )}
            {(isOwn || isOwner) && (
              <ConfirmButton
                look={{ small: true, tone: "quiet" }}
                verb="Remove"
                object="this comment"
                consequence="Its text is erased for good. Any replies to it stay."
                onConfirm={() => mutate(Remove, { id })}
              />
            )}
          </Row>
        )}
      </Row>
      {editing ? (
        <Composer
          subject={`edit:${id}`}
          label="Your comment"
          submit="Save comment"
          saved={body}
          send={(edited) => mutate(Edit, { input: { commentId: id, body: edited } })}
          onClose={() => setEditing(false)}
        />
      ) : (
        <p className={styles.body}>{body}</p>
      )}
    </div>
  );
}
