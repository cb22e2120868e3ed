import { useState } from "react";
import { readStored, writeStored } from "@/kit/ui/storage";
import { useSession } from "./session";

interface Drafting<Draft> {
  /** The unsaved edits or, while there are none, `saved`. */
  draft: Draft;
  exists: boolean;
  /** It was found in the browser's storage when the page opened. */
  restored: boolean;
  /** False if the browser refused to store it. */
  kept: boolean;
  /** Undefined discards it. */
  setDraft: (draft: Draft | undefined) => void;
}

/** Edits that survive a reload, apart for each user. A draft holds the version that it began from. */
export function useDraft<Draft>(subject: string, saved: Draft): Drafting<Draft> {
  const key = `draft:${useSession().viewer.id}:${subject}`;
  const [state, setState] = useState(() => {
    const draft = readStored<Draft>(key);
    return { draft, restored: draft !== undefined, kept: true };
  });
  return {
    ...state,
    draft: state.draft ?? saved,
    exists: state.draft !== undefined,
    setDraft: (draft) =>
      setState({ draft, restored: state.restored && draft !== undefined, kept: writeStored(key, draft) }),
  };
}
