import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/kit/ui/button";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Notice } from "@/kit/ui/feedback";
import { Input } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import styles from "./editor.module.css";

export interface Saving {
  /** The words on the button. */
  verb: string;
  /** Whether there is anything to save. */
  isWanted: boolean;
  /** Gives false where it stored nothing, and the message is still needed. */
  save: (text: string, message: string) => Promise<unknown>;
}

interface SaveBarProps extends Saving {
  text: string;
  /** Why the text cannot be saved. */
  objection?: string;
  onDiscard?: () => void;
}

export function SaveBar({ verb, isWanted, save, text, objection, onDiscard }: SaveBarProps): ReactNode {
  const [message, setMessage] = useState("");
  const saving = useAction(
    async () => {
      if ((await save(text, message)) !== false) setMessage("");
    },
    { inline: true },
  );
  const canSave = isWanted && !objection && !saving.busy;
  const submit = (event: { preventDefault: () => void }): void => {
    event.preventDefault();
    if (canSave) void saving.run();
  };
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (event.key === "s" && (event.ctrlKey || event.metaKey)) submit(event);
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  return (
    <>
      {saving.failure && isWanted && (
        <Notice tone="error">Nothing was saved, and your text is kept. {saving.failure.message}</Notice>
      )}
      <form onSubmit={submit}>
        <Row>
          <div className={styles.message}>
            <Input
              aria-label="What you changed, and why"
              placeholder="What you changed, and why"
              value={message}
              onChange={(event) => setMessage(event.target.value)}
            />
          </div>
          <Button type="submit" tone="primary" disabled={!canSave} busy={saving.busy} title={objection}>
            {verb}
          </Button>
          {onDiscard && (
            <ConfirmButton
              look={{}}
              verb="Discard"
              object="your edits"
              consequence="The text goes back to what it was."
              onConfirm={async () => onDiscard()}
            />
          )}
        </Row>
      </form>
    </>
  );
}
