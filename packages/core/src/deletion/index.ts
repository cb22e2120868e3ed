export { deleteAccount } from "./account";
export { type Deletion, type DeletionKind, previewDeletion } from "./plan";
export { deleteForGood } from "./remove";
