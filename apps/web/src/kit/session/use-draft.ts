import { useEffect, useState, useSyncExternalStore } from "react";
import { storedKeys } from "@/kit/ui/storage";
import { toast } from "@/kit/ui/toast";
import { flushDrafts, readDraft, writeDraft } from "./draft-store";
import { useSession } from "./session";

interface Drafting<Draft> {
  /** The unsaved edits or, while there are none, `saved`. */
  draft: Draft;
  exists: boolean;
  /** It was found in the browser's storage when the page opened. */
  restored: boolean;
  /** False if the browser refused to store it. */
  kept: boolean;
  /** Undefined removes it. */
  setDraft: (draft: Draft | undefined) => void;
  /** Throws it away at the user's wish, with a message from which that can be undone. */
  discard: (message: string) => void;
}

/** Carries the key of a draft that was brought back, perhaps on a page that has opened since. */
const UNDONE = "hedgerow:draft-undone";

const keyOf = (userId: string, subject: string): string => `draft:${userId}:${subject}`;

/** Leaves a draft for a page that is about to open. Returns whether the browser stored it. */
export function storeDraft(userId: string, subject: string, draft: unknown): boolean {
  let isKept = false;
  writeDraft(keyOf(userId, subject), draft, (kept) => {
    isKept = kept;
  });
  flushDrafts();
  return isKept;
}

/** Edits that survive a reload, apart for each user. A draft holds the version that it began from. */
export function useDraft<Draft>(subject: string, saved: Draft): Drafting<Draft> {
  const key = keyOf(useSession().viewer.id, subject);
  const [state, setState] = useState(() => {
    const draft = readDraft<Draft>(key);
    return { draft, restored: draft !== undefined, kept: true };
  });
  useEffect(() => {
    function bringBack(event: Event): void {
      const { detail } = event as CustomEvent<{ key: string; draft: Draft; kept: boolean }>;
      if (detail.key === key) setState({ draft: detail.draft, kept: detail.kept, restored: false });
    }
    addEventListener(UNDONE, bringBack);
    return () => {
      removeEventListener(UNDONE, bringBack);
      flushDrafts();
    };
  }, [key]);

  function setDraft(draft: Draft | undefined): void {
    setState((last) => ({ ...last, draft, restored: last.restored && draft !== undefined }));
    writeDraft(key, draft, (kept) => setState((last) => (last.kept === kept ? last : { ...last, kept })));
  }
  function discard(message: string): void {
    const { draft } = state;
    setDraft(undefined);
    toast(message, "info", () => {
      writeDraft(key, draft, (kept) =>
        dispatchEvent(new CustomEvent(UNDONE, { detail: { key, draft, kept } })),
      );
      flushDrafts();
    });
  }
  return { ...state, draft: state.draft ?? saved, exists: state.draft !== undefined, setDraft, discard };
}

function onDraftsChange(listener: () => void): () => void {
  const events = ["storage", UNDONE];
  for (const event of events) addEventListener(event, listener);
  return () => {
    for (const event of events) removeEventListener(event, listener);
  };
}

/** The user's drafts whose subject begins with `prefix`, from any tab. `rest` is what follows the prefix. */
export function useDrafts<Draft>(prefix: string): { rest: string; draft: Draft }[] {
  const start = keyOf(useSession().viewer.id, prefix);
  const keys = useSyncExternalStore(onDraftsChange, () => storedKeys(start).join("\n"));
  return keys.split("\n").flatMap((key) => {
    const draft = key ? readDraft<Draft>(key) : undefined;
    return draft === undefined ? [] : [{ rest: key.slice(start.length), draft }];
  });
}
