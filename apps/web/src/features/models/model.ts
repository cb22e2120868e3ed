import { createContext, useContext } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { href, type PageLink } from "@/kit/ui/address";

export const SavedTextFields = graphql(`
  fragment SavedTextFields on ModelVersion { number message source author { id name } }
`);

export type SavedText = ResultOf<typeof SavedTextFields>;

/** A team's model, kept current by the frame. */
export interface OpenModel {
  id: string;
  title: string;
  latest: SavedText;
  /** The user may edit, and the model is not archived. */
  canEdit: boolean;
  /** Shows a version that the user has just saved, without waiting to read it again. */
  showSaved: (version: SavedText) => void;
}

export const ModelContext = createContext<OpenModel | undefined>(undefined);

/** For any page under /model/. */
export function useModel(): OpenModel {
  const open = useContext(ModelContext);
  if (!open) throw new Error("This page must lie under the model's frame.");
  return open;
}

/** A model's tabs. Each page takes `?id=`. */
export const MODEL_PAGES: PageLink[] = [
  { label: "Text", path: "/model/" },
  { label: "Read as a document", path: "/model/document/" },
  { label: "History", path: "/model/history/" },
  { label: "Discussion", path: "/model/discussion/" },
];

/** The text for those who write it, and the document for those who read. */
export function modelHref(id: string, canEdit = true): string {
  return href(canEdit ? "/model/" : "/model/document/", { id });
}

/** An unsaved edit of a model, with the version that it began from. */
export interface TextDraft {
  text: string;
  base: Pick<SavedText, "number" | "source">;
}

export const draftOfModel = (id: string): string => `model:${id}`;

/** Begins the subjects of the texts that are no model yet. A template's slug or a file's name follows. */
export const newDraftsOf = (teamId: string): string => `new-model:${teamId}:`;

export const newModelHref = (teamId: string, from: string): string =>
  href("/models/new/", { team: teamId, from });
