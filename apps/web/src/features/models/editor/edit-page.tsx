"use client";

import { diffLines, mergeLines } from "@hedgerow/parameters";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useSession } from "@/kit/session/session";
import { useDraft } from "@/kit/session/use-draft";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Stack } from "@/kit/ui/layout";
import { TextDiff } from "@/kit/ui/text-diff";
import { toast } from "@/kit/ui/toast";
import { draftOfModel, type SavedText, SavedTextFields, type TextDraft, useModel } from "../model";
import { ClashDialog } from "./clash-dialog";
import styles from "./editor.module.css";
import { useNewerVersions } from "./use-newer-versions";
import { Workbench } from "./workbench";

const Save = graphql(
  `mutation SaveModel($input: SaveModelInput!) { saveModel(input: $input) { __typename ...SavedTextFields } }`,
  [SavedTextFields],
);
const LatestQuery = graphql(
  `query LatestText($id: ID!) { model(id: $id) { latest { ...SavedTextFields } } }`,
  [SavedTextFields],
);

const reasonOf = ({ message }: SavedText): string => (message ? `: ${message}` : ".");

/** Says so when a colleague's save changes the text on show. */
function useNewsOfSaves(isShown: boolean): void {
  const { latest } = useModel();
  const { viewer } = useSession();
  const seen = useRef(latest.number);
  useEffect(() => {
    if (isShown && latest.number > seen.current && latest.author?.id !== viewer.id)
      toast(`${latest.author?.name ?? "Hedgerow"} saved version ${latest.number}${reasonOf(latest)}`);
    seen.current = latest.number;
  });
}

export function EditPage(): ReactNode {
  const { id, latest, canEdit, showSaved } = useModel();
  const drafting = useDraft<TextDraft>(draftOfModel(id), { text: latest.source, base: latest });
  const { draft, exists, setDraft } = drafting;
  /** With the message of the save that it stopped, if it stopped one. */
  const [clash, setClash] = useState<{ message?: string }>();
  const [isSaving, setSaving] = useState(false);
  const newer = useNewerVersions(draft.base);
  const onShow = useRef(draft.text);
  useEffect(() => {
    onShow.current = draft.text;
  });
  useNewsOfSaves(!exists);

  function edit(text: string, { number, source }: TextDraft["base"]): void {
    setDraft(text === source ? undefined : { text, base: { number, source } });
  }
  function takeIn(): void {
    const { text, clashes } = mergeLines({
      base: draft.base.source,
      theirs: latest.source,
      yours: draft.text,
    });
    if (clashes) setClash({});
    else edit(text, latest);
  }
  async function save(source: string, base: TextDraft["base"], message: string): Promise<boolean> {
    const before = onShow.current;
    setSaving(true);
    try {
      const input = { modelId: id, baseVersion: base.number, source, message };
      const { saveModel: saved } = await mutate(Save, { input });
      if (saved.__typename === "SourceConflict") {
        showSaved((await query(LatestQuery, { id })).model.latest ?? latest);
        setClash({ message });
        return false;
      }
      showSaved(saved);
      setClash(undefined);
      // What was typed while the save was under way stays, as a new draft.
      edit(mergeLines({ base: before, theirs: saved.source, yours: onShow.current }).text, saved);
      const isMerged = saved.number > base.number + 1;
      toast(`Saved as version ${saved.number}${isMerged ? ", merged with what was saved meanwhile" : ""}.`);
      return true;
    } finally {
      setSaving(false);
    }
  }

  const stopped = clash?.message;
  return (
    <>
      {exists && !canEdit && (
        <Notice
          tone="warning"
          action={
            <Button small onClick={() => drafting.discard("Your edits were discarded.")}>
              Discard
            </Button>
          }
        >
          This text has edits of yours that cannot be saved now. You can download it.
        </Notice>
      )}
      {latest.number > draft.base.number && !isSaving && (
        <Notice
          action={
            <Button small onClick={takeIn}>
              Bring it into my text
            </Button>
          }
        >
          <Stack gap={2}>
            <p>
              <strong>{newer.authors}</strong> saved version {latest.number} while you were editing
              {reasonOf(latest)}
            </p>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
            <div className={styles.incoming} tabIndex={0}>
              <TextDiff changes={diffLines(draft.base.source, latest.source)} />
            </div>
          </Stack>
        </Notice>
      )}
      <Workbench
        text={draft.text}
        drafting={drafting}
        onChange={(text) => edit(text, draft.base)}
        saving={
          canEdit
            ? {
                verb: "Save",
                isWanted: exists && !clash,
                save: (text, message) => save(text, draft.base, message),
              }
            : undefined
        }
      />
      {clash && (
        <ClashDialog
          key={latest.number}
          draft={draft}
          latest={latest}
          newer={newer}
          onSave={stopped === undefined ? undefined : (text) => save(text, latest, stopped)}
          onEdit={(text) => {
            edit(text, latest);
            setClash(undefined);
          }}
          onClose={() => setClash(undefined)}
        />
      )}
    </>
  );
}
