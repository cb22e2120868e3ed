import type * as comments from "@hedgerow/core/comments";

export type Comment = comments.Comment;
