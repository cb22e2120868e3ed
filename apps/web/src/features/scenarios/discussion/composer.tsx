import type { ReactNode } from "react";
import { useDraft } from "@/kit/session/use-draft";
import { Form } from "@/kit/ui/form";
import { TextArea } from "@/kit/ui/inputs";

interface ComposerProps {
  /** Names the draft, which survives a reload. */
  subject: string;
  label: string;
  submit: string;
  /** The text to begin from. */
  saved?: string;
  send: (body: string) => Promise<unknown>;
  /** Given, the box takes the focus and can be closed. */
  onClose?: () => void;
}

export function Composer({ subject, label, submit, saved = "", send, onClose }: ComposerProps): ReactNode {
  const { draft, setDraft } = useDraft(`comment:${subject}`, saved);
  async function post(): Promise<void> {
    await send(draft);
    setDraft(undefined);
    onClose?.();
  }
  return (
    <Form submit={submit} onSubmit={post} onCancel={onClose}>
      <TextArea
        required
        autoFocus={onClose !== undefined}
        aria-label={label}
        placeholder={label}
        value={draft}
        onChange={(event) => setDraft(event.target.value === saved ? undefined : event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
            event.currentTarget.form?.requestSubmit();
        }}
      />
    </Form>
  );
}
